package org.lightyield.internal.summary;

import org.jspecify.annotations.Nullable;

/** How far a plan may be from the best. */
public final class Gap {
  private Gap() {}

  /** The distance to the bound as a share of the bound; NaN without one. */
  public static double of(double objective, @Nullable Double bound) {
    if (bound == null) {
      return Double.NaN;
    }
    return bound <= objective
        ? 0
        : (bound - objective) / Math.max(Math.abs(bound), Math.abs(objective));
  }
}
