package org.lightyield.internal.policy;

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
      case FEWEST_CHANNELS -> new FewestChannels();
      case FIRST_FIT -> new FirstRoute(WavelengthRule.first(), false);
      case LAST_FIT -> new FirstRoute(WavelengthRule.last(), false);
      case RANDOM_FIT -> new FirstRoute(WavelengthRule.random(), false);
      case MOST_USED -> new FirstRoute(WavelengthRule.mostUsed(), false);
      case LEAST_LOADED -> new FirstRoute(WavelengthRule.first(), true);
      case LOOK_AHEAD -> new LookAhead();
      case BATCH -> (request, state) -> null;
    };
  }
}
