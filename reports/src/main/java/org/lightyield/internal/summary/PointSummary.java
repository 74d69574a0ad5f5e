package org.lightyield.internal.summary;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lightyield.internal.results.Estimate;
import org.lightyield.internal.results.Metric;
import org.lightyield.internal.results.Totals;
import org.lightyield.internal.store.PointInfo;
import org.lightyield.plan.ServiceClass;

/**
 * The finished runs of one point.
 *
 * @param runs by replication
 */
public record PointSummary(PointInfo info, SortedMap<Integer, Totals> runs) {
  /** A metric of all classes together, or (not null) of one. */
  public Estimate estimate(Metric metric, @Nullable ServiceClass serviceClass) {
    return Estimate.of(
        runs.values().stream()
            .mapToDouble(totals -> value(totals, metric, serviceClass))
            .toArray());
  }

  public Estimate estimate(Metric metric) {
    return estimate(metric, null);
  }

  /** This point less another, replication by replication, so that common luck cancels. */
  public Estimate difference(
      PointSummary other, Metric metric, @Nullable ServiceClass serviceClass) {
    return Estimate.of(
        runs.entrySet().stream()
            .filter(run -> other.runs.containsKey(run.getKey()))
            .mapToDouble(
                run ->
                    value(run.getValue(), metric, serviceClass)
                        - other.value(
                            requireNonNull(other.runs.get(run.getKey())), metric, serviceClass))
            .toArray());
  }

  /** A metric of one run or interval of this point. */
  public double value(Totals totals, Metric metric, @Nullable ServiceClass serviceClass) {
    return metric.of(serviceClass == null ? totals : totals.only(serviceClass), info.channels());
  }

  /** The metrics that all classes together (null), or one class, have. */
  public static List<Metric> metrics(@Nullable ServiceClass serviceClass) {
    return Stream.of(Metric.values())
        .filter(metric -> serviceClass == null || metric.perClass())
        .toList();
  }
}
