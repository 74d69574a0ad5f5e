package org.lightyield.internal.soundness;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/** The profits of two variants in the same replications. */
record PairedSample(List<Pair> pairs) {
  /** Where profit is below this share of the gross revenue, that share is the scale. */
  private static final double LEAST_MARGIN = 0.02;

  /**
   * A sample that has missed a long tail does not show it, so at least the skewness of an
   * exponential distribution is assumed.
   */
  private static final double LEAST_SKEWNESS = 2;

  /** One replication, with the greater of its two gross revenues. */
  record Pair(double reference, double candidate, double grossRevenue) {}

  int size() {
    return pairs.size();
  }

  double reference() {
    return statistics(Pair::reference).getMean();
  }

  double candidate() {
    return statistics(Pair::candidate).getMean();
  }

  /** The mean of the candidate's profit less the reference's. */
  double gain() {
    return differences().getMean();
  }

  /** The money of which gains and tolerances are shares: the greater absolute mean profit. */
  double scale() {
    return Math.max(
        Math.max(Math.abs(reference()), Math.abs(candidate())),
        LEAST_MARGIN * statistics(Pair::grossRevenue).getMean());
  }

  double gainShare() {
    return scale() == 0 ? 0 : gain() / scale();
  }

  double standardError() {
    return differences().getStandardDeviation() / Math.sqrt(size());
  }

  /** A limit that the true gain exceeds with this probability. */
  double upperLimit(double probability) {
    return gain() + margin(probability, skewness());
  }

  /** A limit that the true gain is below with this probability. */
  double lowerLimit(double probability) {
    return gain() - margin(probability, -skewness());
  }

  /**
   * Student's margin is too small on the side of a long tail, so it is widened by the first term of
   * the Cornish-Fisher expansion of the t statistic.
   */
  private double margin(double probability, double skewness) {
    double t = new TDistribution(null, size() - 1).inverseCumulativeProbability(1 - probability);
    double widening =
        Math.max(LEAST_SKEWNESS, skewness) * (2 * t * t + 1) / (6 * Math.sqrt(size()));
    return (t + widening) * standardError();
  }

  private double skewness() {
    double skewness = differences().getSkewness();
    return Double.isNaN(skewness) ? 0 : skewness;
  }

  private DescriptiveStatistics differences() {
    return statistics(pair -> pair.candidate() - pair.reference());
  }

  private DescriptiveStatistics statistics(ToDoubleFunction<Pair> value) {
    return new DescriptiveStatistics(pairs.stream().mapToDouble(value).toArray());
  }
}
