package org.lightyield.internal.terminal;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lightyield.internal.results.Metric;
import org.lightyield.internal.scenario.Times;
import org.lightyield.internal.store.PointInfo;
import org.lightyield.internal.summary.BetaAnswer;
import org.lightyield.internal.summary.PointSummary;
import org.lightyield.internal.summary.StudySummary;
import org.lightyield.plan.ServiceClass;

/** A study's results for the terminal: one point in detail, or several side by side. */
public final class StudyText {
  private static final int MOST_ROWS = 60;

  private StudyText() {}

  public static String of(StudySummary study) {
    StringBuilder text = new StringBuilder(heading(study)).append("\n\n");
    if (study.points().size() == 1) {
      return text.append(detail(study.points().get(0))).toString();
    }
    boolean comparable = study.comparableRevenue() == Metric.NET_REVENUE;
    if (!comparable && !study.betaAnswers().isEmpty()) {
      text.append(answers(study).stripLeading()).append('\n');
    }
    text.append(sideBySide(study, comparable));
    return text.append(comparable ? answers(study) : "").toString();
  }

  private static String heading(StudySummary study) {
    IntSummaryStatistics runs =
        study.points().stream().mapToInt(point -> point.runs().size()).summaryStatistics();
    return TextTable.printable(study.manifest().name())
        + ": "
        + (study.points().size() > 1 ? Figures.count(study.points().size(), "point") + ", " : "")
        + (runs.getMin() < runs.getMax() ? "up to " : "")
        + Figures.count(runs.getMax(), "replication")
        + " of "
        + study.measuredTime()
        + (study.warmup() > 0 ? " after a warm-up of " + Times.format(study.warmup()) : "")
        + (runs.getMax() > 1
            ? "\nFigures are the mean of a replication ± its 95% confidence interval."
            : "");
  }

  private static TextTable detail(PointSummary point) {
    List<ServiceClass> classes =
        point.info().classes().size() > 1 ? point.info().classes() : List.of();
    TextTable table =
        new TextTable(
            1,
            Stream.concat(Stream.of("", "all classes"), classes.stream().map(ServiceClass::key))
                .toList());
    Predicate<Metric> occurs = metric -> point.estimate(metric).mean() > 0;
    List<List<Metric>> blocks = new ArrayList<>();
    blocks.add(
        Stream.of(
                Metric.GROSS_REVENUE,
                Metric.DISRUPTION_PENALTIES,
                Metric.SLA_PENALTIES,
                Metric.NET_REVENUE)
            .filter(
                occurs.or(metric -> metric == Metric.GROSS_REVENUE || metric == Metric.NET_REVENUE))
            .toList());
    blocks.add(
        occurs.test(Metric.ARRIVALS)
            ? List.of(Metric.ARRIVALS, Metric.BLOCKING, Metric.CONNECTIONS, Metric.PROTECTED_SHARE)
            : List.of(Metric.CONNECTIONS, Metric.PROTECTED_SHARE));
    if (occurs.test(Metric.REPLANS)) {
      blocks.add(List.of(Metric.REPLANS, Metric.DISRUPTIONS));
    }
    if (occurs.test(Metric.FAILURES)) {
      blocks.add(
          List.of(
              Metric.FAILURES,
              Metric.AFFECTED,
              Metric.RECOVERED,
              Metric.ENDPOINT_LOST,
              Metric.LOST_NO_BACKUP,
              Metric.RESTORATION_MEAN_MS,
              Metric.AVAILABILITY));
    }
    for (List<Metric> block : blocks) {
      if (!block.equals(blocks.get(0))) {
        table.addGap();
      }
      for (Metric metric : block) {
        List<String> row =
            new ArrayList<>(
                List.of(metric.label(), Figures.estimate(point.estimate(metric), metric.unit())));
        classes.stream()
            .filter(each -> metric.perClass())
            .forEach(
                each -> row.add(Figures.estimate(point.estimate(metric, each), metric.unit())));
        table.add(row);
      }
    }
    return table;
  }

  /** One column of the comparison; {@code cell} is given the index of a point. */
  private record Figure(String heading, IntFunction<String> cell) {}

  private static Figure figure(
      StudySummary study, String heading, Metric metric, @Nullable ServiceClass serviceClass) {
    return new Figure(
        heading,
        point ->
            Figures.estimate(
                study.points().get(point).estimate(metric, serviceClass), metric.unit()));
  }

  private static String sideBySide(StudySummary study, boolean comparable) {
    Predicate<Metric> occurs =
        metric -> study.points().stream().anyMatch(point -> point.estimate(metric).mean() > 0);
    List<Figure> money =
        new ArrayList<>(List.of(figure(study, "gross revenue", Metric.GROSS_REVENUE, null)));
    if (occurs.test(Metric.REPLANS)) {
      money.add(figure(study, "moved", Metric.MOVED, null));
      money.add(figure(study, "dropped", Metric.DROPPED, null));
    }
    Metric compared = comparable ? Metric.NET_REVENUE : Metric.GROSS_REVENUE;
    if (comparable) {
      money.add(figure(study, "net revenue", Metric.NET_REVENUE, null));
    }
    money.add(
        new Figure(
            (comparable ? "net" : "gross") + " over baseline",
            point ->
                study
                    .baseline(point)
                    .map(
                        baseline ->
                            Figures.estimate(
                                study.points().get(point).difference(baseline, compared, null),
                                compared.unit()))
                    .orElse("baseline")));
    List<Figure> service = new ArrayList<>();
    if (occurs.test(Metric.ARRIVALS)) {
      study
          .classes()
          .forEach(
              each -> service.add(figure(study, "blocking " + each.key(), Metric.BLOCKING, each)));
    }
    service.add(figure(study, "protected", Metric.PROTECTED_SHARE, null));
    if (occurs.test(Metric.FAILURES)) {
      service.add(figure(study, "availability", Metric.AVAILABILITY, null));
    }
    int hidden = study.points().size() - MOST_ROWS;
    return table(study, money)
        + "\n"
        + table(study, service)
        + (hidden > 0
            ? "... and " + Figures.count(hidden, "more point") + " in summary.csv\n"
            : "");
  }

  private static TextTable table(StudySummary study, List<Figure> figures) {
    List<String> keys = study.parameterKeys();
    TextTable table =
        new TextTable(
            keys.size(),
            Stream.concat(keys.stream(), figures.stream().map(Figure::heading)).toList());
    for (int index = 0; index < Math.min(MOST_ROWS, study.points().size()); index++) {
      Map<String, JsonNode> parameters = study.points().get(index).info().parameters();
      List<String> row = new ArrayList<>();
      keys.forEach(
          key -> row.add(Optional.ofNullable(parameters.get(key)).map(PointInfo::text).orElse("")));
      for (Figure figure : figures) {
        row.add(figure.cell().apply(index));
      }
      table.add(row);
    }
    return table;
  }

  private static String answers(StudySummary study) {
    StringBuilder text = new StringBuilder();
    for (BetaAnswer answer : study.betaAnswers().stream().limit(MOST_ROWS).toList()) {
      String setting = TextTable.printable(BetaFinding.setting(study, answer));
      text.append('\n').append(setting.isEmpty() ? "" : "With " + setting + ":\n");
      text.append(BetaFinding.verdict(study, answer))
          .append("\n\n")
          .append(BetaFinding.ranges(study, answer));
    }
    return text.toString();
  }
}
