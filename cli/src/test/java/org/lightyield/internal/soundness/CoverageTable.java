package org.lightyield.internal.soundness;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.lightyield.internal.results.Metric;

/** For each metric, how often the intervals of short studies held the long run's figure. */
record CoverageTable(List<IntervalCheck.Finding> findings) {
  private static final double LEAST_COVERAGE = 0.9;

  /** With fewer intervals, a true coverage of 95% would often look like less than 90%. */
  private static final int ENOUGH = 50;

  private static final String ROW = "%-20s %9s %8s %13s %11s %7s %8s%n";

  /** Whether every metric with intervals enough is covered often enough. */
  boolean holds() {
    return Stream.of(Metric.values())
        .map(metric -> of(metric, false))
        .allMatch(own -> own.size() < ENOUGH || coverage(own) >= LEAST_COVERAGE);
  }

  private List<IntervalCheck.Finding> of(Metric metric, boolean warned) {
    return findings.stream()
        .filter(each -> each.metric() == metric && each.warned() == warned)
        .toList();
  }

  private static double coverage(List<IntervalCheck.Finding> some) {
    return (double) some.stream().filter(IntervalCheck.Finding::covers).count() / some.size();
  }

  String text() {
    StringBuilder text =
        new StringBuilder(
            ROW.formatted(
                "metric", "unwarned", "covered", "median width", "90th pct.", "warned", "covered"));
    for (Metric metric : Metric.values()) {
      List<IntervalCheck.Finding> unwarned = of(metric, false);
      List<IntervalCheck.Finding> warned = of(metric, true);
      double[] widths =
          unwarned.stream()
              .mapToDouble(IntervalCheck.Finding::width)
              .filter(Double::isFinite)
              .toArray();
      if (unwarned.size() + warned.size() > 0) {
        text.append(
            ROW.formatted(
                metric.key(),
                unwarned.size(),
                percent("", coverage(unwarned)),
                percent("± ", StatUtils.percentile(widths, 50)),
                percent("± ", StatUtils.percentile(widths, 90)),
                warned.size(),
                percent("", coverage(warned))));
      }
    }
    return text.toString();
  }

  private static String percent(String sign, double share) {
    return Double.isNaN(share) ? "-" : String.format(Locale.ROOT, "%s%.1f%%", sign, 100 * share);
  }
}
