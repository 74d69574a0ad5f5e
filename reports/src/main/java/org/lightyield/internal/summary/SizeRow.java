package org.lightyield.internal.summary;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lightyield.internal.scenario.Point;
import org.lightyield.internal.sizing.DemandSize;
import org.lightyield.internal.sizing.Found;
import org.lightyield.internal.sizing.Sizing;
import org.lightyield.internal.sizing.TrafficSize;
import org.lightyield.internal.store.PointInfo;

/**
 * The answer of a sizing for one point. A figure that it lacks is NaN.
 *
 * @param whyNone null if it has a value
 * @param traffic null if the point has only demands
 * @param demands null if it has traffic
 * @param gain of its load over its baseline's
 */
public record SizeRow(
    Point point,
    double value,
    double low,
    double high,
    @Nullable String whyNone,
    @Nullable TrafficSize traffic,
    @Nullable DemandSize demands,
    Optional<Found.Gain> gain) {
  static SizeRow of(TrafficSize size, Optional<Found.Gain> gain) {
    Optional<Found> found = size.found();
    return new SizeRow(
        size.point(),
        found.map(Found::value).orElse(Double.NaN),
        found.map(Found::low).orElse(Double.NaN),
        found.map(Found::high).orElse(Double.NaN),
        size.whyNone(),
        size,
        null,
        gain);
  }

  static SizeRow of(DemandSize size) {
    double count = size.fit().count().stream().asDoubleStream().findFirst().orElse(Double.NaN);
    return new SizeRow(
        size.point(),
        count,
        size.impossible() ? Double.NaN : size.fit().floor().count(),
        count,
        size.plan().isPresent() ? null : FitWords.whyNone(size),
        null,
        size,
        Optional.empty());
  }

  public Map<String, JsonNode> parameters() {
    return Sizing.parameters(point);
  }

  public String title() {
    return PointInfo.title(parameters());
  }
}
