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
      case FEWEST_CHANNELS -> new InCheapestModes(new FewestChannels(), WavelengthRule.first());
      case FIRST_FIT -> FirstRoute.inCheapestModes(WavelengthRule.first(), false);
      case LAST_FIT -> FirstRoute.inCheapestModes(WavelengthRule.last(), false);
      case RANDOM_FIT -> FirstRoute.inCheapestModes(WavelengthRule.random(), false);
      case MOST_USED -> FirstRoute.inCheapestModes(WavelengthRule.mostUsed(), false);
      case LEAST_LOADED -> FirstRoute.inCheapestModes(WavelengthRule.first(), true);
      case LOOK_AHEAD -> new LookAhead(LookAhead.Calibration.NONE);
      case BATCH -> {
        // A steady start fills the network before any re-plan.
        AdmissionPolicy filling = FEWEST_CHANNELS.get();
        yield (request, state) -> request.predatesRun() ? filling.admit(request, state) : null;
      }
    };
  }
}
