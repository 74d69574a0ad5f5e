package org.lightyield.internal.statistics;

import org.apache.commons.math3.distribution.GammaDistribution;

/**
 * Fay and Feuer's 95% interval (Statistics in Medicine, 1997) for a sum of events of unequal size.
 * The lower end takes the sum for gamma-distributed. The upper end does so after adding one event
 * that might have happened, so it lies above 0 even if none did.
 */
final class GammaInterval {
  private static final double TAIL = 0.025;

  private GammaInterval() {}

  static double low(double sum, double variance) {
    return sum == 0 ? 0 : quantile(sum, variance, TAIL);
  }

  /** {@code unseen} is the size of the event that is added. */
  static double high(double sum, double variance, double unseen) {
    return sum == 0
        ? -Math.log(TAIL) * unseen
        : quantile(sum + unseen, variance + unseen * unseen, 1 - TAIL);
  }

  private static double quantile(double mean, double variance, double share) {
    double shape = mean * mean / variance;
    // Beyond this the distribution is normal, and its own quantile slow.
    if (!(shape < 1e4)) {
      return mean + Math.signum(share - 0.5) * 1.96 * Math.sqrt(variance);
    }
    return variance
        / mean
        * new GammaDistribution(null, shape, 1).inverseCumulativeProbability(share);
  }
}
