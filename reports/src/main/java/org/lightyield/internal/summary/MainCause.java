package org.lightyield.internal.summary;

import java.util.Collections;
import java.util.Comparator;
import java.util.Optional;
import org.lightyield.internal.results.Metric;
import org.lightyield.internal.statistics.PointSummary;

/** The cause for which most of a point's blocked requests were blocked, and its share of them. */
public record MainCause(Metric cause, double share) {
  /** Empty if nothing was blocked. */
  public static Optional<MainCause> of(PointSummary point) {
    double blocked = point.estimate(Metric.BLOCKED).mean();
    Metric most =
        Collections.max(
            Metric.CAUSES, Comparator.comparingDouble(cause -> point.estimate(cause).mean()));
    return blocked > 0
        ? Optional.of(new MainCause(most, point.estimate(most).mean() / blocked))
        : Optional.empty();
  }

  /** Such as "no wavelength (93%)". */
  public String text() {
    return cause.label().substring(cause.label().indexOf(':') + 2)
        + " ("
        + Math.round(100 * share)
        + "%)";
  }
}
