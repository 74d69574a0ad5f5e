package org.lightyield.internal.workload;

import java.util.function.DoubleSupplier;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * A random length of time, given by its mean in seconds. StrictMath keeps the draws the same on
 * every machine.
 *
 * @param shape the coefficient of variation for lognormal, the shape for Weibull and Pareto
 */
public record Distribution(Kind kind, double mean, double shape) {
  /** The families of distribution. */
  public enum Kind {
    EXPONENTIAL,
    FIXED,
    LOGNORMAL,
    WEIBULL,
    PARETO
  }

  public static Distribution exponential(double mean) {
    return new Distribution(Kind.EXPONENTIAL, mean, 1);
  }

  /** Draws from this distribution with a stream. */
  public DoubleSupplier sampler(UniformRandomProvider stream) {
    ZigguratSampler.Exponential unit = ZigguratSampler.Exponential.of(stream);
    return switch (kind) {
      case EXPONENTIAL -> () -> mean * unit.sample();
      case FIXED -> () -> mean;
      case LOGNORMAL -> {
        ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(stream);
        double variance = StrictMath.log1p(shape * shape);
        yield () -> mean * StrictMath.exp(Math.sqrt(variance) * normal.sample() - variance / 2);
      }
      case WEIBULL -> {
        double scale = mean / Gamma.gamma(1 + 1 / shape);
        yield () -> scale * StrictMath.pow(unit.sample(), 1 / shape);
      }
      case PARETO -> () -> mean * (shape - 1) / shape * StrictMath.exp(unit.sample() / shape);
    };
  }
}
