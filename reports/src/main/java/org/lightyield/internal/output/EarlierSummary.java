package org.lightyield.internal.output;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lightyield.internal.results.Estimate;
import org.lightyield.internal.results.Metric;
import org.lightyield.internal.statistics.PointSummary;
import org.lightyield.internal.statistics.ReplicationTable;
import org.lightyield.internal.summary.StudySummary;
import org.lightyield.plan.ServiceClass;

/**
 * Checks a summary as releases 1 to 3 published it, where every figure was the mean of the
 * replications' own values. Their limits for rare events are not worked out again.
 */
record EarlierSummary(StudySummary study, JsonNode stated) {
  private static final double TOLERANCE = 1e-9;

  /** The first figure that the runs do not give, in words. */
  Optional<String> firstDifference() {
    JsonNode points = stated.path("points");
    if (points.size() != study.points().size()) {
      return Optional.of(
          "points has " + points.size() + " entries, but the runs give " + study.points().size());
    }
    return IntStream.range(0, points.size())
        .boxed()
        .flatMap(
            index -> {
              String path = "points[" + index + "]";
              PointSummary point = study.points().get(index);
              return Stream.concat(
                  ofPoint(path, points.get(index), point, null),
                  study.baseline(index).stream()
                      .flatMap(
                          baseline ->
                              ofPoint(
                                  path + ".difference",
                                  points.get(index).path("difference"),
                                  point,
                                  baseline)));
            })
        .findFirst();
  }

  private static Stream<String> ofPoint(
      String path, JsonNode node, PointSummary point, @Nullable PointSummary baseline) {
    return Stream.concat(
        ofClass(
            path + ".metrics",
            node.path("metrics"),
            metric -> plain(metric, null, point, baseline)),
        point.info().classes().stream()
            .flatMap(
                each ->
                    ofClass(
                        path + ".classes." + each.key(),
                        node.path("classes").path(each.key()),
                        metric -> plain(metric, each, point, baseline))));
  }

  private static Stream<String> ofClass(
      String path, JsonNode figures, Function<Metric, Estimate> derived) {
    return Stream.of(Metric.values())
        .filter(metric -> figures.has(metric.key()))
        .flatMap(
            metric ->
                ofFigure(
                    path + "." + metric.key(),
                    figures.get(metric.key()),
                    derived.apply(metric),
                    metric));
  }

  private static Estimate plain(
      Metric metric,
      @Nullable ServiceClass serviceClass,
      PointSummary point,
      @Nullable PointSummary baseline) {
    if (metric.pooling() == Metric.Pooling.GREATEST) {
      return baseline == null
          ? point.estimate(metric, serviceClass)
          : point.difference(baseline, metric, serviceClass);
    }
    double[] values = point.table().values(metric, serviceClass);
    if (baseline != null) {
      Map<Integer, Double> others = new HashMap<>();
      ReplicationTable table = baseline.table();
      IntStream.range(0, table.size())
          .forEach(
              row -> others.put(table.replication(row), table.value(row, metric, serviceClass)));
      Arrays.setAll(
          values,
          row -> values[row] - others.getOrDefault(point.table().replication(row), Double.NaN));
    }
    return Estimate.of(values);
  }

  private static Stream<String> ofFigure(
      String path, JsonNode figure, Estimate derived, Metric metric) {
    double size = Math.abs(derived.mean()) + (derived.hasInterval() ? derived.halfWidth() : 0);
    Stream<String> mean = compared(path + ".mean", figure.path("mean"), derived.mean(), size);
    if (figure.has("tooFewEvents") || !derived.hasInterval()) {
      return mean;
    }
    Stream<String> limits =
        Stream.of(0, 1)
            .flatMap(
                end -> {
                  JsonNode limit = figure.path("ci95").path(end);
                  double student = end == 0 ? derived.low() : derived.high();
                  // From release 3 on, the limits of a share stopped at the ends of its range.
                  boolean clipped =
                      metric.unit() == Metric.Unit.SHARE
                          && (end == 0
                              ? student < limit.asDouble()
                                  && (limit.asDouble() == 0 || limit.asDouble() == -1)
                              : student > 1 && limit.asDouble() == 1);
                  return clipped
                      ? Stream.empty()
                      : compared(path + ".ci95[" + end + "]", limit, student, size);
                });
    return Stream.concat(mean, limits);
  }

  private static Stream<String> compared(
      String path, JsonNode stated, double derived, double size) {
    boolean same =
        Double.isNaN(derived)
            ? stated.isNull()
            : stated.isNumber()
                && Math.abs(stated.asDouble() - derived) <= TOLERANCE * size + 1e-14;
    return same
        ? Stream.empty()
        : Stream.of(path + " is " + stated + ", but the runs give " + JsonFigures.number(derived));
  }
}
