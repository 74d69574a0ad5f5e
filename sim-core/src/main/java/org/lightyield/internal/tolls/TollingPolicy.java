package org.lightyield.internal.tolls;

import org.lightyield.sim.AdmissionPolicy;
import org.lightyield.sim.Terms;

/** A policy that admits an optional request only if it earns its {@link ShadowPrices}. */
public interface TollingPolicy extends AdmissionPolicy {
  /**
   * What a request on these terms must earn if its shadow prices add up to so much; infinite if
   * such requests are never admitted.
   */
  double due(Terms terms, double shadowPrices);

  default boolean refusesAll(Terms terms) {
    return !terms.guaranteed() && Double.isInfinite(due(terms, 0));
  }
}
