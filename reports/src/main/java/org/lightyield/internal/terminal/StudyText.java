package org.lightyield.internal.terminal;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lightyield.internal.keys.Times;
import org.lightyield.internal.results.Metric;
import org.lightyield.internal.statistics.PointSummary;
import org.lightyield.internal.statistics.SizeBlocking;
import org.lightyield.internal.store.PointInfo;
import org.lightyield.internal.summary.BetaAnswer;
import org.lightyield.internal.summary.MainCause;
import org.lightyield.internal.summary.RevenuePart;
import org.lightyield.internal.summary.StudySummary;
import org.lightyield.plan.ServiceClass;

/** A study's results for the terminal: one point in detail, or several side by side. */
final class StudyText {
  private static final int MOST_ROWS = 60;
  private static final int MOST_SIZES = 8;

  private static final Pattern LIMITS = Pattern.compile("\\([-\\d][^()]* to [^()]*\\)");

  private static final Set<Metric> SHOWN_IF_ANY =
      Set.of(
          Metric.RECOVERED_DYNAMICALLY, Metric.OUT_OF_RETRIES, Metric.OVERTAKEN, Metric.UNFINISHED);

  private static final List<Metric> PROMISES = List.of(Metric.DEADLINE_MISSED, Metric.SLA_MISSED);

  private StudyText() {}

  static String of(StudySummary study) {
    StringBuilder text = new StringBuilder();
    text.append(
        study.points().size() == 1
            ? detail(study) + bySize(study.points().get(0))
            : several(study));
    boolean limits =
        text.chars().anyMatch(letter -> letter == '≤' || letter == '≥')
            || LIMITS.matcher(text).find();
    return text.append(
            limits
                ? "\nFigures that rest on too few events for ± have their 95% limits: (low to high), ≤ or ≥.\n"
                : "")
        .toString();
  }

  private static String several(StudySummary study) {
    StringBuilder text = new StringBuilder();
    boolean comparable = study.comparability().sameDisruptionCost();
    if (!comparable && !study.betaAnswers().isEmpty()) {
      text.append(answers(study).stripLeading()).append('\n');
    }
    text.append(sideBySide(study, comparable));
    text.append(gain(study));
    return text.append(comparable ? answers(study) : "").toString();
  }

  static String heading(StudySummary study) {
    IntSummaryStatistics runs =
        study.points().stream().mapToInt(point -> point.replications()).summaryStatistics();
    return TextTable.printable(study.manifest().name())
        + ": "
        + (study.points().size() > 1 ? Figures.count(study.points().size(), "point") + ", " : "")
        + (runs.getMin() < runs.getMax() ? "up to " : "")
        + Figures.count(runs.getMax(), "replication")
        + " of "
        + study.measuredTime()
        + warmup(study.warmups())
        + (runs.getMax() > 1 ? "; means with 95% intervals." : ".");
  }

  private static String warmup(DoubleSummaryStatistics warmups) {
    return warmups.getMax() > 0
        ? " after a warm-up of "
            + (warmups.getMin() < warmups.getMax() ? "up to " : "")
            + Times.format(warmups.getMax())
        : "";
  }

  /** Where the revenue went at the best point that has a baseline, and at that baseline. */
  private static String gain(StudySummary study) {
    Optional<Integer> best =
        study.finished().stream()
            .filter(index -> study.baseline(index).isPresent())
            .max(study.byRevenue());
    List<RevenuePart> parts = best.map(index -> RevenuePart.of(study, index)).orElse(List.of());
    if (parts.isEmpty() || parts.get(0).gain() == null) {
      return "";
    }
    PointSummary baseline = study.baseline(best.orElseThrow()).orElseThrow();
    TextTable table =
        new TextTable(
            1,
            List.of(
                "Where the revenue went",
                study.points().get(best.orElseThrow()).info().title(),
                "its baseline",
                "gain"));
    for (RevenuePart part : parts) {
      table.add(
          Stream.concat(
                  Stream.of(part.metric().label()),
                  Stream.of(
                          part.amount(),
                          baseline.estimate(part.metric()),
                          requireNonNull(part.gain()))
                      .map(each -> Figures.estimate(each, Metric.Unit.MONEY)))
              .toList());
    }
    return "\n" + table;
  }

  private static TextTable detail(StudySummary study) {
    PointSummary point = study.points().get(0);
    List<ServiceClass> classes =
        point.info().classes().size() > 1 ? point.info().classes() : List.of();
    TextTable table =
        new TextTable(
            1,
            Stream.concat(Stream.of("", "all classes"), classes.stream().map(ServiceClass::key))
                .toList());
    List<List<Metric>> blocks = blocks(point, RevenuePart.of(study, 0));
    for (List<Metric> block : blocks) {
      if (!block.equals(blocks.get(0))) {
        table.addGap();
      }
      for (Metric metric : block) {
        List<String> row =
            new ArrayList<>(
                List.of(metric.label(), Figures.estimate(point.estimate(metric), metric)));
        classes.stream()
            .filter(each -> metric.perClass())
            .forEach(each -> row.add(Figures.estimate(point.estimate(metric, each), metric)));
        table.add(row);
      }
    }
    return table;
  }

  private static String bySize(PointSummary point) {
    List<SizeBlocking> sizes = point.blockingBySize(MOST_SIZES);
    TextTable table = new TextTable(1, List.of("Requests of", "blocking"));
    sizes.forEach(
        size ->
            table.add(List.of(size.label(), Figures.estimate(size.blocking(), Metric.Unit.SHARE))));
    return sizes.size() > 1 ? "\n" + table : "";
  }

  /** The metrics that say something about a point, in groups. */
  private static List<List<Metric>> blocks(PointSummary point, List<RevenuePart> parts) {
    Predicate<Metric> occurs = metric -> point.estimate(metric).mean() > 0;
    List<Metric> money = new ArrayList<>(parts.stream().map(RevenuePart::metric).toList());
    if (money.isEmpty()) {
      Stream.of(Metric.DISRUPTION_PENALTIES, Metric.SLA_PENALTIES)
          .filter(occurs)
          .forEach(money::add);
      money.add(Metric.NET_REVENUE);
    }
    Set<Metric> afterGross =
        Set.of(
            Metric.DISRUPTION_PENALTIES,
            Metric.MIGRATION_PENALTIES,
            Metric.SLA_PENALTIES,
            Metric.NET_REVENUE);
    money.add(
        (int) money.stream().takeWhile(metric -> !afterGross.contains(metric)).count(),
        Metric.GROSS_REVENUE);
    List<Metric> service = new ArrayList<>();
    if (occurs.test(Metric.ARRIVALS)) {
      service.addAll(List.of(Metric.ARRIVALS, Metric.BLOCKING));
      service.addAll(point.hasSizes() ? List.of(Metric.BANDWIDTH_BLOCKING) : List.of());
      Metric.CAUSES.stream().filter(occurs).forEach(service::add);
      service.addAll(occurs.test(Metric.DROPPED) ? List.of(Metric.DENIED) : List.of());
    }
    service.addAll(List.of(Metric.CONNECTIONS, Metric.PROTECTED_SHARE));
    Stream.of(Metric.PARTLY_PROTECTED_SHARE).filter(occurs).forEach(service::add);
    service.addAll(point.flexible() ? List.of(Metric.FRAGMENTATION) : List.of());
    Stream.of(Metric.REGENERATORS, Metric.PEAK_REGENERATORS, Metric.PEAK_TRANSPONDERS)
        .filter(occurs)
        .forEach(service::add);
    List<Metric> churn =
        new ArrayList<>(
            occurs.test(Metric.REPLANS) ? List.of(Metric.REPLANS, Metric.DISRUPTIONS) : List.of());
    Stream.of(Metric.INTERRUPTED, Metric.DROPPED, Metric.CUT_OFF_HOURS, Metric.BACKUP_MOVES)
        .filter(occurs)
        .forEach(churn::add);
    List<Metric> failures =
        occurs.test(Metric.FAILURES) || point.info().conditions().chance().longestRepair() > 0
            ? Stream.of(
                    Metric.FAILURES,
                    Metric.AFFECTED,
                    Metric.RECOVERED,
                    Metric.RECOVERED_SHARE,
                    Metric.RECOVERED_DYNAMICALLY,
                    Metric.ENDPOINT_LOST,
                    Metric.LOST_NO_BACKUP,
                    Metric.OUT_OF_RETRIES,
                    Metric.OVERTAKEN,
                    Metric.UNFINISHED,
                    Metric.RESTORATION_MEAN_MS,
                    Metric.RESTORATION_WORST_OF_ALL_MS,
                    Metric.DEADLINE_MISSED,
                    Metric.AVAILABILITY,
                    Metric.SLA_MISSED)
                .filter(metric -> !SHOWN_IF_ANY.contains(metric) || occurs.test(metric))
                .filter(metric -> !PROMISES.contains(metric) || Headline.tells(point, metric))
                .toList()
            : Stream.of(Metric.DOWNTIME_HOURS, Metric.SLA_MISSED).filter(occurs).toList();
    return Stream.of(money, service, churn, failures).filter(block -> !block.isEmpty()).toList();
  }

  /** One column of the comparison; {@code cell} is given the index of a point. */
  private record Figure(String heading, IntFunction<String> cell) {}

  private static Figure figure(
      StudySummary study, String heading, Metric metric, @Nullable ServiceClass serviceClass) {
    return new Figure(
        heading,
        point ->
            Figures.estimate(study.points().get(point).estimate(metric, serviceClass), metric));
  }

  private static String sideBySide(StudySummary study, boolean comparable) {
    Predicate<Metric> occurs =
        metric -> study.points().stream().anyMatch(point -> point.estimate(metric).mean() > 0);
    List<Figure> money =
        new ArrayList<>(List.of(figure(study, "gross revenue", Metric.GROSS_REVENUE, null)));
    if (occurs.test(Metric.REPLANS)) {
      money.add(figure(study, "moved", Metric.MOVED, null));
      if (occurs.test(Metric.INTERRUPTED)) {
        money.add(figure(study, "with a break", Metric.INTERRUPTED, null));
      }
      money.add(figure(study, "dropped", Metric.DROPPED, null));
    }
    // A cost that the user gave is a true one, even where it is not the same at every point.
    boolean net =
        comparable
            || study.points().stream().allMatch(point -> point.info().disruptionCost() != null);
    if (net) {
      money.add(figure(study, "net revenue", Metric.NET_REVENUE, null));
    }
    if (study.hasCosts()) {
      money.add(figure(study, "equipment", Metric.EQUIPMENT_COST, null));
      money.add(
          net
              ? figure(study, "profit", Metric.PROFIT, null)
              : figure(study, "gross profit", Metric.GROSS_PROFIT, null));
    }
    money.add(new Figure(overBaseline(study), point -> overBaseline(study, point)));

    List<Figure> suffering = new ArrayList<>();
    if (occurs.test(Metric.DROPPED)) {
      suffering.add(figure(study, "denied", Metric.DENIED, null));
      suffering.add(figure(study, "cut off by drops", Metric.CUT_OFF_HOURS, null));
    }
    if (occurs.test(Metric.BACKUP_MOVES)) {
      suffering.add(figure(study, "backups moved", Metric.BACKUP_MOVES, null));
    }
    suffering.add(figure(study, "protected", Metric.PROTECTED_SHARE, null));
    if (occurs.test(Metric.FAILURES)) {
      suffering.add(figure(study, "spare channels", Metric.SPARE_UTILISATION, null));
      suffering.add(figure(study, "recovery", Metric.RESTORATION_MEAN_MS, null));
      if (occurs.test(Metric.OUT_OF_RETRIES)) {
        suffering.add(figure(study, "out of retries", Metric.OUT_OF_RETRIES, null));
      }
      suffering.add(figure(study, "availability", Metric.AVAILABILITY, null));
      PROMISES.stream()
          .filter(
              metric -> study.points().stream().anyMatch(point -> Headline.tells(point, metric)))
          .forEach(
              metric ->
                  suffering.add(
                      figure(
                          study,
                          metric == Metric.SLA_MISSED ? "SLA missed" : "deadline missed",
                          metric,
                          null)));
    }
    int hidden = study.points().size() - MOST_ROWS;
    return Stream.of(money, service(study, occurs), suffering)
            .filter(figures -> !figures.isEmpty())
            .map(figures -> table(study, figures).toString())
            .collect(Collectors.joining("\n"))
        + (hidden > 0
            ? "... and " + Figures.count(hidden, "more point") + " in summary.csv\n"
            : "");
  }

  /** The heading of the gains. */
  static String overBaseline(StudySummary study) {
    return study.comparableRevenue().label().toLowerCase(Locale.ROOT).replace(" revenue", "")
        + " over baseline";
  }

  /** A point's gain in the revenue that can be compared. */
  static String overBaseline(StudySummary study, int point) {
    Metric compared = study.comparableRevenue();
    return study
        .baseline(point)
        .map(
            baseline ->
                Headline.text(
                    baseline,
                    study.points().get(point).difference(baseline, compared, null),
                    compared))
        .orElse("baseline");
  }

  /** A point's cells under the keys of a sweep. */
  static Stream<String> values(List<String> keys, Map<String, JsonNode> parameters) {
    return keys.stream()
        .map(key -> Optional.ofNullable(parameters.get(key)).map(PointInfo::text).orElse(""));
  }

  private static List<Figure> service(StudySummary study, Predicate<Metric> occurs) {
    List<Figure> service = new ArrayList<>();
    if (occurs.test(Metric.ARRIVALS)) {
      study
          .classes()
          .forEach(
              each -> service.add(figure(study, "blocking " + each.key(), Metric.BLOCKING, each)));
    }
    if (study.points().stream().anyMatch(PointSummary::hasSizes)) {
      service.add(figure(study, "bandwidth blocking", Metric.BANDWIDTH_BLOCKING, null));
    }
    if (study.points().stream().anyMatch(PointSummary::flexible)) {
      service.add(figure(study, "fragmentation", Metric.FRAGMENTATION, null));
    }
    if (occurs.test(Metric.REGENERATORS)) {
      service.add(figure(study, "regenerators", Metric.REGENERATORS, null));
      service.add(figure(study, "at the peaks", Metric.PEAK_REGENERATORS, null));
    }
    if (occurs.test(Metric.BLOCKED)) {
      service.add(
          new Figure(
              "main cause",
              point -> MainCause.of(study.points().get(point)).map(MainCause::text).orElse("-")));
    }
    return service;
  }

  private static TextTable table(StudySummary study, List<Figure> figures) {
    List<String> keys = study.parameterKeys();
    TextTable table =
        new TextTable(
            keys.size(),
            Stream.concat(keys.stream(), figures.stream().map(Figure::heading)).toList());
    for (int index = 0; index < Math.min(MOST_ROWS, study.points().size()); index++) {
      Map<String, JsonNode> parameters = study.points().get(index).info().parameters();
      List<String> row = new ArrayList<>(values(keys, parameters).toList());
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
          .append(BetaFinding.automatic(study, answer).map("\n"::concat).orElse(""))
          .append("\n\n")
          .append(BetaFinding.ranges(study, answer));
    }
    return text.toString();
  }
}
