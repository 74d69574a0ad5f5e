package org.lightyield.internal.admission;

import java.util.function.Supplier;
import org.lightyield.sim.AdmissionPolicy;

/** The policies that need no plug-in. They hold no state and take no options. */
public enum BuiltInPolicy implements Supplier<AdmissionPolicy> {
  FEWEST_CHANNELS,
  FIRST_FIT,
  /** Leaves every request to the planner, as the paper does. */
  BATCH;

  @Override
  public AdmissionPolicy get() {
    return switch (this) {
      case FEWEST_CHANNELS -> new FewestChannels();
      case FIRST_FIT -> new FirstFit();
      case BATCH -> (request, state) -> null;
    };
  }
}
