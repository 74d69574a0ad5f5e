package org.lightyield.internal.planner;

import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import org.lightyield.plan.Planner;
import org.lightyield.plugin.Options;
import org.lightyield.plugin.PlannerPlugin;

/** Finds planners the way a scenario does. */
final class Planners {
  static final List<String> NAMES = List.of("search", "hybrid", "exact", "multistage");

  private Planners() {}

  static Planner named(String name) {
    return named(name, Map.of());
  }

  static Planner named(String name, Map<String, Double> settings) {
    Options options =
        new Options() {
          @Override
          public double number(String key, double fallback, double least, double most) {
            return settings.getOrDefault(key, fallback);
          }

          @Override
          public int count(String key, int fallback, int least, int most) {
            return (int) number(key, fallback, least, most);
          }

          @Override
          public boolean flag(String key, boolean fallback) {
            return fallback;
          }

          @Override
          public double seconds(String key, double fallback) {
            return settings.getOrDefault(key, fallback);
          }

          @Override
          public String text(String key, String fallback, String... allowed) {
            return fallback;
          }
        };
    return ServiceLoader.load(PlannerPlugin.class).stream()
        .map(ServiceLoader.Provider::get)
        .filter(plugin -> plugin.name().equals(name))
        .findFirst()
        .orElseThrow()
        .create(options);
  }
}
