package org.lightyield.internal.scenario;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.lightyield.internal.input.Place;
import org.lightyield.internal.input.Suggestions;

/** Finds the files that a scenario names, and keeps what was made of them for all its points. */
final class Inputs {
  private final Path scenario;
  private final Map<String, String> redirects;
  private final Map<List<?>, Object> cache = new HashMap<>();

  /** {@code redirects} is the scenario's {@code files}: where a result folder keeps its copies. */
  Inputs(Path scenario, Map<String, String> redirects) {
    this.scenario = scenario;
    this.redirects = redirects;
  }

  boolean redirects(String name) {
    return redirects.containsKey(name);
  }

  boolean exists(String name) {
    try {
      return Files.isRegularFile(resolve(name));
    } catch (InvalidPathException e) {
      return false;
    }
  }

  Path locate(String name, Place place) {
    if (!exists(name)) {
      throw place.error(
          "there is no file "
              + Suggestions.quote(redirects.getOrDefault(name, name))
              + "; paths count from the scenario's folder, "
              + scenario.toAbsolutePath().normalize().getParent());
    }
    return resolve(name);
  }

  private Path resolve(String name) {
    return scenario.resolveSibling(redirects.getOrDefault(name, name));
  }

  <T> T cached(List<?> key, Class<T> type, Supplier<T> maker) {
    Object known = cache.get(key);
    if (known == null) {
      known = maker.get();
      cache.put(key, known);
    }
    return type.cast(known);
  }
}
