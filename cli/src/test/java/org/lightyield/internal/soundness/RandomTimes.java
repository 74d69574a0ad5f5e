package org.lightyield.internal.soundness;

import java.util.ArrayList;
import java.util.List;

/** Draws the distribution of a holding time or of a time to repair. */
final class RandomTimes {
  private RandomTimes() {}

  static void draw(RandomSection parent, String key, double mean, TimeScale times) {
    if (parent.chance(key + " is bare", 0.35)) {
      parent.set(key, Json.hours(mean));
      return;
    }
    List<String> kinds = new ArrayList<>(List.of("exponential", "fixed"));
    if (times.allowsHeavyTail(mean)) {
      kinds.addAll(List.of("lognormal", "weibull", "pareto"));
    }
    RandomSection time = parent.section(key);
    time.oneOf("distribution", kinds.toArray()).set("mean", Json.hours(mean));
    time.maybe(0.25, "below", Json.hours(2 * mean), Json.hours(6 * mean));
    switch (time.get("distribution").asText()) {
      case "lognormal" -> time.oneOf("cv", 0.5, 1.5);
      case "weibull" -> time.oneOf("shape", 0.7, 2);
      case "pareto" -> time.oneOf("shape", time.has("below") ? 1.3 : 2.2, 3);
      default -> {}
    }
  }
}
