package org.lightyield.internal.workload;

import java.util.function.DoubleSupplier;
import org.apache.commons.math3.special.Erf;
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

  /**
   * Of the lengths that are under way at a random instant, the share that began at most so long
   * ago. It is the mean of a length cut off at {@code age}, over the whole mean.
   */
  public double shareYoungerThan(double age) {
    if (age == 0 || Double.isInfinite(age)) {
      return Math.min(age, 1);
    }
    return switch (kind) {
      case EXPONENTIAL -> -StrictMath.expm1(-age / mean);
      case FIXED -> Math.min(1, age / mean);
      case LOGNORMAL -> {
        double sigma = Math.sqrt(StrictMath.log1p(shape * shape));
        double score = StrictMath.log(age / mean) / sigma;
        yield normalAbove(sigma / 2 - score) + age / mean * normalAbove(score + sigma / 2);
      }
      case WEIBULL -> {
        double reach = StrictMath.pow(age * Gamma.gamma(1 + 1 / shape) / mean, shape);
        yield reach > 1e4 ? 1 : Gamma.regularizedGammaP(1 / shape, reach);
      }
      case PARETO -> {
        double least = mean * (shape - 1) / shape;
        yield age < least ? age / mean : 1 - StrictMath.pow(least / age, shape - 1) / shape;
      }
    };
  }

  private static double normalAbove(double score) {
    return Erf.erfc(score / Math.sqrt(2)) / 2;
  }

  /** The variance over the square of the mean; infinite for a very heavy tail. */
  public double relativeVariance() {
    return switch (kind) {
      case EXPONENTIAL -> 1;
      case FIXED -> 0;
      case LOGNORMAL -> shape * shape;
      case WEIBULL ->
          Gamma.gamma(1 + 2 / shape) / StrictMath.pow(Gamma.gamma(1 + 1 / shape), 2) - 1;
      case PARETO -> shape > 2 ? 1 / (shape * (shape - 2)) : Double.POSITIVE_INFINITY;
    };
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
