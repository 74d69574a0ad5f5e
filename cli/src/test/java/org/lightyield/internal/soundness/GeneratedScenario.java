package org.lightyield.internal.soundness;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * A drawn scenario. Each change returns a copy.
 *
 * @param files the text of each input file, by its name
 */
record GeneratedScenario(
    long seed, ObjectNode tree, Map<String, String> files, Dimensions dimensions) {

  GeneratedScenario edited(Consumer<ObjectNode> edit) {
    ObjectNode copy = tree.deepCopy();
    edit.accept(copy);
    return new GeneratedScenario(seed, copy, files, dimensions);
  }

  GeneratedScenario with(String section, String key, Object value) {
    return edited(copy -> copy.withObjectProperty(section).set(key, Json.of(value)));
  }

  GeneratedScenario without(String section, String... keys) {
    return edited(copy -> copy.withObjectProperty(section).remove(List.of(keys)));
  }

  GeneratedScenario withPolicy(String policy) {
    return with("online", "policy", policy);
  }

  /** The period stays, as it is also the default patience. */
  GeneratedScenario withoutPlanner() {
    return with("planner", "name", "none").without("planner", "options");
  }

  /**
   * Under {@code search} with one beta for all, except for connections that are pinned by their
   * own. The policy {@code batch} gives way to another, since it cannot run without the planner.
   */
  GeneratedScenario withSearch(Object beta) {
    String policy = tree.at("/online/policy").asText();
    return withPolicy(policy.equals("batch") ? "fewest-channels" : policy)
        .with("planner", "name", "search")
        .without("planner", "options")
        .with("pricing", "beta", beta)
        .edited(
            copy ->
                entries(copy).stream()
                    .filter(entry -> !entry.path("beta").asText().equals("never"))
                    .forEach(entry -> entry.remove("beta")));
  }

  /** The traffic entries and the demands of a tree. */
  static List<ObjectNode> entries(JsonNode tree) {
    List<ObjectNode> entries = new ArrayList<>();
    tree.path("traffic").forEach(entry -> entries.add((ObjectNode) entry));
    tree.path("demands").forEach(entry -> entries.add((ObjectNode) entry));
    return entries;
  }

  /** Writes the scenario and its input files into a folder, and returns the scenario's file. */
  Path write(Path folder, String name) {
    try {
      Files.createDirectories(folder);
      for (Map.Entry<String, String> file : files.entrySet()) {
        Files.writeString(folder.resolve(file.getKey()), file.getValue());
      }
      return Files.writeString(folder.resolve(name + ".yaml"), Json.yaml(tree));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
