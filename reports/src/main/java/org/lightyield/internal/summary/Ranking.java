package org.lightyield.internal.summary;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.lightyield.internal.results.Estimate;
import org.lightyield.internal.results.Metric;
import org.lightyield.internal.statistics.PointSummary;

/**
 * Which of some points has the highest mean of a metric, and whether the runs bear that out.
 *
 * @param best an index into the study's points
 * @param tied the others whose paired difference from the best may be chance
 */
public record Ranking(int best, List<Integer> tied) {
  /** Sums of the same amounts in another order differ by less than this share. */
  private static final double ROUNDING = 1e-11;

  public static Ranking of(List<PointSummary> study, List<Integer> group, Metric metric) {
    int best =
        Collections.max(
            group, Comparator.comparingDouble(index -> study.get(index).estimate(metric).mean()));
    return new Ranking(
        best,
        group.stream()
            .filter(index -> index != best && !differ(study.get(best), study.get(index), metric))
            .toList());
  }

  /** One replication shows a difference only where nothing is left to chance. */
  public static boolean differ(PointSummary one, PointSummary other, Metric metric) {
    Estimate gain = one.difference(other, metric, null);
    return Math.abs(gain.mean()) > ROUNDING * Math.abs(one.estimate(metric).mean())
        && (gain.hasInterval() ? gain.differsFromZero() : !one.isRandom() && !other.isRandom());
  }

  /** Whether the best is ahead of each of the others. */
  public boolean isClear() {
    return tied.isEmpty();
  }
}
