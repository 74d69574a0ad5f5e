package org.lightyield.internal.terminal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.lightyield.internal.results.Metric;
import org.lightyield.internal.statistics.PointSummary;
import org.lightyield.internal.summary.StudySummary;
import org.lightyield.plan.ServiceClass;

/** A study's finding and its headline figures: by class for one point, and by point for several. */
public final class StudyOutline {
  /** Of more points than this, which may not all fit, those that earn most come first. */
  private static final int MOST_IN_ORDER = 12;

  private StudyOutline() {}

  /** Of a study with at least one finished run. */
  public static Outline of(StudySummary study) {
    Findings findings = new Findings(study);
    List<String> sentences = new ArrayList<>(findings.sentences());
    study.comparability().note().ifPresent(sentences::add);
    sentences.add(StudyText.heading(study));
    PointSummary first = study.points().get(0);
    return new Outline(
        sentences,
        study.points().size() == 1
            ? List.of(byClass(first, findings), outcomes(first))
            : List.of(byPoint(study, findings)),
        () -> StudyText.of(study));
  }

  private static TextTable byClass(PointSummary point, Findings findings) {
    List<Metric> metrics = findings.headline();
    TextTable table = new TextTable(1, row("class", metrics.stream().map(StudyOutline::heading)));
    table.add(row("all", metrics.stream().map(metric -> Findings.text(point, metric))));
    List<ServiceClass> classes = point.info().classes();
    for (ServiceClass each : classes.size() > 1 ? classes : List.<ServiceClass>of()) {
      table.add(
          row(
              each.key(),
              metrics.stream()
                  .map(metric -> Figures.estimate(point.estimate(metric, each), metric.unit()))));
    }
    return table;
  }

  /** What became of the connections that failures hit. */
  private static TextTable outcomes(PointSummary point) {
    TextTable table =
        new TextTable(1, List.of(Metric.AFFECTED.label(), Findings.text(point, Metric.AFFECTED)));
    Stream.of(
            Metric.RECOVERED,
            Metric.ENDPOINT_LOST,
            Metric.LOST_NO_BACKUP,
            Metric.OUT_OF_RETRIES,
            Metric.OVERTAKEN,
            Metric.UNFINISHED)
        .filter(metric -> point.estimate(metric).mean() > 0)
        .forEach(metric -> table.add(List.of(metric.label(), Findings.text(point, metric))));
    return table;
  }

  private static TextTable byPoint(StudySummary study, Findings findings) {
    List<String> keys = study.parameterKeys();
    List<Metric> others =
        findings.headline().stream()
            .filter(metric -> metric != findings.revenue())
            .sorted(Comparator.comparing(metric -> metric != Metric.AVAILABILITY))
            .toList();
    List<String> header = new ArrayList<>(keys);
    header.addAll(List.of(heading(findings.revenue()), StudyText.overBaseline(study)));
    others.forEach(metric -> header.add(heading(metric)));
    TextTable table = new TextTable(keys.size(), header);
    List<Integer> order = new ArrayList<>(findings.finished());
    if (order.size() > MOST_IN_ORDER) {
      order.sort(study.byRevenue().reversed());
    }
    for (int index : order) {
      PointSummary point = study.points().get(index);
      List<String> row =
          new ArrayList<>(StudyText.values(keys, point.info().parameters()).toList());
      row.add(Findings.text(point, findings.revenue()));
      row.add(StudyText.overBaseline(study, index));
      others.forEach(metric -> row.add(Findings.text(point, metric)));
      table.add(row);
    }
    return table;
  }

  private static String heading(Metric metric) {
    return metric.label().toLowerCase(Locale.ROOT);
  }

  private static List<String> row(String name, Stream<String> cells) {
    return Stream.concat(Stream.of(name), cells).toList();
  }
}
