package org.lightyield.internal.results;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The mean of independent replications, with Student's 95% interval.
 *
 * @param count the replications that had a value
 * @param mean NaN if there were none
 * @param halfWidth NaN if there were fewer than two
 */
public record Estimate(int count, double mean, double halfWidth) {
  private static final Map<Integer, Double> QUANTILES = new ConcurrentHashMap<>();

  /** Estimates from one value for each replication; NaN stands for "does not apply". */
  public static Estimate of(double... values) {
    double[] known = Arrays.stream(values).filter(value -> !Double.isNaN(value)).toArray();
    int count = known.length;
    double mean = count == 0 ? Double.NaN : StatUtils.mean(known);
    if (count < 2) {
      return new Estimate(count, mean, Double.NaN);
    }
    double quantile =
        QUANTILES.computeIfAbsent(
            count - 1, freedom -> new TDistribution(freedom).inverseCumulativeProbability(0.975));
    return new Estimate(count, mean, quantile * Math.sqrt(StatUtils.variance(known, mean) / count));
  }

  public boolean hasInterval() {
    return count > 1;
  }

  public double low() {
    return mean - halfWidth;
  }

  public double high() {
    return mean + halfWidth;
  }

  /** Whether the interval lies wholly on one side of zero. */
  public boolean differsFromZero() {
    return low() > 0 || high() < 0;
  }
}
