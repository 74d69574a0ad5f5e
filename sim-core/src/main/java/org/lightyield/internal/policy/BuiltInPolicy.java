package org.lightyield.internal.policy;

import java.util.Map;
import java.util.function.Supplier;
import org.lightyield.sim.AdmissionPolicy;

/** The policies that need no plug-in. They take no options. */
public enum BuiltInPolicy implements Supplier<AdmissionPolicy> {
  FEWEST_CHANNELS,
  FIRST_FIT,
  LAST_FIT,
  RANDOM_FIT,
  MOST_USED,
  LEAST_LOADED,
  LOOK_AHEAD,
  /** Leaves every request to the planner, as the paper does. */
  BATCH;

  @Override
  public AdmissionPolicy get() {
    return switch (this) {
      case FEWEST_CHANNELS -> new InCheapestModes(new FewestChannels(), WavelengthRule.first());
      case FIRST_FIT -> firstRoute(WavelengthRule.first(), false);
      case LAST_FIT -> firstRoute(WavelengthRule.last(), false);
      case RANDOM_FIT -> firstRoute(WavelengthRule.random(), false);
      case MOST_USED -> firstRoute(WavelengthRule.mostUsed(), false);
      case LEAST_LOADED -> firstRoute(WavelengthRule.first(), true);
      case LOOK_AHEAD -> new LookAhead(Map.of());
      case BATCH -> (request, state) -> null;
    };
  }

  private static AdmissionPolicy firstRoute(WavelengthRule rule, boolean leastLoaded) {
    return new InCheapestModes(new FirstRoute(rule, leastLoaded), rule);
  }
}
