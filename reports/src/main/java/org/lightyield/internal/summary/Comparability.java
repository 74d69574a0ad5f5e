package org.lightyield.internal.summary;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.lightyield.internal.results.Metric;
import org.lightyield.internal.results.Totals;

/** Finds what makes the totals of a study's points unfit to be compared. */
final class Comparability {
  private Comparability() {}

  static List<String> warnings(List<PointSummary> points, List<BetaAnswer> answers) {
    List<String> warnings = new ArrayList<>();
    if (chargesDiffer(points, answers)) {
      warnings.add(
          answers.isEmpty()
              ? "pricing.disruptionCost is not set in every study, so they may charge disruptions differently; gross revenue is compared"
              : "pricing.disruptionCost is not set, so each beta charges itself a different cost and the net revenues are not comparable; read the ranges of true cost, or set it");
    }
    if (lengthsDiffer(points)) {
      warnings.add(
          "the points were measured for different lengths of time, so their totals, such as revenue, are not comparable");
    }
    return warnings;
  }

  static boolean isComparison(List<PointSummary> points) {
    return points.stream().anyMatch(point -> point.info().parameters().containsKey("study"));
  }

  static boolean chargesDiffer(List<PointSummary> points, List<BetaAnswer> answers) {
    return answers.stream().anyMatch(answer -> answer.best().isEmpty())
        || (isComparison(points) && points.stream().anyMatch(Comparability::chargesItself));
  }

  private static boolean chargesItself(PointSummary point) {
    return point.info().disruptionCost() == null && point.estimate(Metric.DISRUPTIONS).mean() > 0;
  }

  /** Of each point that has a finished run, the mean measured time. */
  static DoubleSummaryStatistics lengths(List<PointSummary> points) {
    return points.stream()
        .flatMapToDouble(
            point -> point.runs().values().stream().mapToDouble(Totals::seconds).average().stream())
        .summaryStatistics();
  }

  static boolean lengthsDiffer(List<PointSummary> points) {
    DoubleSummaryStatistics lengths = lengths(points);
    return lengths.getMax() > 1.001 * lengths.getMin();
  }
}
