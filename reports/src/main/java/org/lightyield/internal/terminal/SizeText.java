package org.lightyield.internal.terminal;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lightyield.internal.results.Metric;
import org.lightyield.internal.scenario.Point;
import org.lightyield.internal.sizing.DemandSize;
import org.lightyield.internal.sizing.Question;
import org.lightyield.internal.sizing.Sizing;
import org.lightyield.internal.sizing.TrafficSize;
import org.lightyield.internal.sizing.Trial;
import org.lightyield.internal.store.PointInfo;
import org.lightyield.internal.summary.SizeRow;
import org.lightyield.internal.summary.SizeSummary;

/** A sizing's answers in words and as a table. */
public final class SizeText {
  private static final String NONE = "-";

  private SizeText() {}

  public static String of(SizeSummary summary) {
    StringBuilder text = new StringBuilder();
    DemandSize only = summary.rows().size() == 1 ? summary.rows().get(0).demands() : null;
    if (only != null) {
      only.plan().ifPresent(plan -> text.append(PlanText.lightpaths(plan)));
    }
    List<String> keys = summary.parameterKeys();
    TextTable table =
        new TextTable(keys.size(), Stream.concat(keys.stream(), header(summary).stream()).toList());
    for (SizeRow row : summary.rows()) {
      Stream<String> values =
          keys.stream()
              .map(
                  key ->
                      Optional.ofNullable(row.parameters().get(key))
                          .map(PointInfo::text)
                          .orElse(""));
      table.add(Stream.concat(values, cells(summary, row).stream()).toList());
    }
    text.append(summary.title()).append(":\n\n").append(table);
    summary
        .notes()
        .forEach(note -> text.append('\n').append(TextTable.printable(note)).append('\n'));
    return text.toString();
  }

  /** A line for each point that has no answer. */
  public static String failures(SizeSummary summary) {
    return summary.failures().stream().map(TextTable::printable).collect(Collectors.joining("\n"));
  }

  /** The columns after a point's parameters. */
  public static List<String> header(SizeSummary summary) {
    if (!summary.sizing().hasTraffic()) {
      return List.of(summary.unit(), "proved bound", "bound on any route");
    }
    List<String> header =
        new ArrayList<>(
            List.of(
                summary.unit(),
                "95% interval",
                summary.findsLoad() ? "Erlang" : summary.sizing().question().subject()));
    if (comparesLoads(summary)) {
      header.add("over baseline");
    }
    header.addAll(List.of("replications", "arrivals"));
    return header;
  }

  public static List<String> cells(SizeSummary summary, SizeRow row) {
    TrafficSize traffic = row.traffic();
    if (traffic == null) {
      return List.of(
          Figures.number(row.value()),
          Figures.number(row.low()),
          Double.isNaN(row.low())
              ? NONE
              : Figures.count(requireNonNull(row.demands()).fit().onAnyRoute()));
    }
    DoubleFunction<String> shown =
        summary.findsLoad() ? value -> load(value, row) : Figures::number;
    List<String> cells = new ArrayList<>(List.of(shown.apply(row.value())));
    cells.add(
        Double.isNaN(row.low()) && Double.isNaN(row.high())
            ? NONE
            : shown.apply(row.low()) + " to " + shown.apply(row.high()));
    cells.add(
        summary.findsLoad()
            ? load(summary.erlangs(row), row)
            : traffic.trials().stream()
                .filter(trial -> trial.value() == row.value())
                .findFirst()
                .map(SizeText::blocking)
                .orElse(NONE));
    if (comparesLoads(summary)) {
      cells.add(
          row.gain()
              .map(
                  gain ->
                      String.format(
                          Locale.ROOT,
                          "%+.1f%% (%+.1f to %+.1f)",
                          100 * gain.share(),
                          100 * gain.low(),
                          100 * gain.high()))
              .orElse(summary.rows().get(row.point().baseline()).equals(row) ? "baseline" : NONE));
    }
    cells.add(traffic.found().map(found -> Figures.count(found.replications())).orElse(NONE));
    cells.add(Figures.count(traffic.arrivals()));
    return cells;
  }

  private static boolean comparesLoads(SizeSummary summary) {
    return summary.findsLoad() && summary.rows().size() > 1;
  }

  /** To four digits, or five where the interval is very narrow. */
  private static String load(double load, SizeRow row) {
    int digits = row.high() - row.low() < 0.005 * row.value() ? 5 : 4;
    return Double.isNaN(load)
        ? NONE
        : String.format(
            Locale.ROOT,
            "%,." + Math.max(0, digits - 1 - (int) Math.floor(Math.log10(load))) + "f",
            load);
  }

  private static String blocking(Trial trial) {
    return Figures.estimate(trial.estimate(), Metric.Unit.SHARE);
  }

  /** A line of progress. */
  public static String progress(Point point, Trial trial) {
    return progress(
        point,
        trial.question().find().key(point.scenario())
            + " "
            + BigDecimal.valueOf(trial.value()).stripTrailingZeros().toPlainString()
            + ": "
            + trial.question().subject()
            + " "
            + blocking(trial)
            + " in "
            + Figures.count(trial.replications(), "replication"));
  }

  /** The same, of a try to fit the demands. */
  public static String progress(Point point, int count, int lacking) {
    return progress(
        point,
        Question.Find.WAVELENGTHS.key(point.scenario())
            + " "
            + count
            + ": "
            + (lacking == 0 ? "all fit" : Figures.count(lacking, "demand") + " left out"));
  }

  private static String progress(Point point, String news) {
    return TextTable.printable(
        (point.parameters().isEmpty() ? "" : PointInfo.label(Sizing.parameters(point)) + ", ")
            + news);
  }
}
