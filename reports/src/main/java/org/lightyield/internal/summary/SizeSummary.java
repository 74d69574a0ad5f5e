package org.lightyield.internal.summary;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.lightyield.internal.sizing.DemandSize;
import org.lightyield.internal.sizing.Question;
import org.lightyield.internal.sizing.Sizing;
import org.lightyield.internal.sizing.TrafficSize;
import org.lightyield.internal.statistics.PointSummary;
import org.lightyield.internal.store.PointInfo;
import org.lightyield.internal.store.ResultFolder;
import org.lightyield.internal.store.RunId;

/**
 * The answers of a sizing.
 *
 * @param warnings about how far they can be trusted
 */
public record SizeSummary(Sizing sizing, List<SizeRow> rows, List<String> warnings) {
  public static SizeSummary ofTraffic(Sizing sizing, List<TrafficSize> sizes, ResultFolder folder) {
    List<SizeRow> rows = new ArrayList<>();
    Set<String> warnings = new LinkedHashSet<>();
    List<PointSummary> near = new ArrayList<>();
    for (TrafficSize size : sizes) {
      int baseline = size.point().baseline();
      SizeRow row =
          SizeRow.of(
              size, baseline == rows.size() ? Optional.empty() : size.over(sizes.get(baseline)));
      rows.add(row);
      size.found()
          .ifPresent(
              found -> {
                found.warnings().forEach(warning -> warnings.add(about(sizing, row, warning)));
                near.add(found.near().summary());
                warnings.addAll(doubts(found.near().summary(), folder));
              });
    }
    Comparability.unlikePatience(near).ifPresent(warnings::add);
    return new SizeSummary(sizing, rows, List.copyOf(warnings));
  }

  private static List<String> doubts(PointSummary point, ResultFolder folder) {
    PointInfo info = point.info();
    List<String> doubts =
        new ArrayList<>(
            Doubts.of(
                point,
                point.runs().keySet().stream()
                    .map(run -> folder.result(new RunId(info.key(), run)))
                    .toList(),
                false));
    if (!info.steady() && info.longestHolding() > 0) {
      doubts.add(
          "the load varies over time, and the target is met on average over the measured time; the busiest hours block more");
    }
    return doubts;
  }

  public static SizeSummary ofDemands(Sizing sizing, List<DemandSize> sizes) {
    List<SizeRow> rows = sizes.stream().map(SizeRow::of).toList();
    return new SizeSummary(
        sizing,
        rows,
        rows.stream()
            .flatMap(
                row ->
                    FitWords.warnings(requireNonNull(row.demands())).stream()
                        .map(warning -> about(sizing, row, warning)))
            .toList());
  }

  private static String about(Sizing sizing, SizeRow row, String text) {
    return sizing.points().size() > 1 ? row.title() + ": " + text : text;
  }

  public boolean findsLoad() {
    return sizing.question().find() == Question.Find.LOAD;
  }

  /** The offered load at a point's answer; NaN without traffic. */
  public double erlangs(SizeRow row) {
    TrafficSize traffic = row.traffic();
    return traffic == null || traffic.erlangs() == 0
        ? Double.NaN
        : traffic.erlangs() * (findsLoad() ? row.value() : 1);
  }

  /** What a value counts: loadFactor, wavelengths or slots. */
  public String unit() {
    return findsLoad()
        ? "loadFactor"
        : rows.stream()
            .map(row -> Question.unit(row.point().scenario()))
            .distinct()
            .collect(Collectors.joining(" or "));
  }

  /** The question, as a heading. */
  public String title() {
    Question question = sizing.question();
    return (findsLoad() ? "The highest load" : "The fewest " + unit())
        + (sizing.hasTraffic()
            ? " at which "
                + question.subject()
                + " is at most "
                + Question.percent(question.target())
            : " found to hold all demands");
  }

  /** Why each point that has no answer has none. */
  public List<String> failures() {
    return rows.stream()
        .filter(row -> row.whyNone() != null)
        .map(row -> about(sizing, row, requireNonNull(row.whyNone())))
        .toList();
  }

  /** How to read the figures; for demands, what is proved at each point. */
  public List<String> notes() {
    if (!sizing.hasTraffic()) {
      return rows.stream()
          .filter(row -> row.whyNone() == null)
          .map(
              row ->
                  about(sizing, row, String.join(" ", FitWords.of(requireNonNull(row.demands())))))
          .toList();
    }
    if (rows.stream().allMatch(row -> Double.isNaN(row.low()) && Double.isNaN(row.high()))) {
      return List.of();
    }
    return List.of(
        findsLoad()
            ? "The load is where the mean meets the target exactly, so it is as likely to be too high as too low; to be safe, take the lower end of the interval."
            : "With 95% confidence, the upper end of the interval meets the target, and one fewer than its lower end does not.");
  }

  /** The keys that any point has as parameters, in order. */
  public List<String> parameterKeys() {
    return rows.stream()
        .flatMap(row -> row.point().parameters().keySet().stream())
        .distinct()
        .toList();
  }
}
