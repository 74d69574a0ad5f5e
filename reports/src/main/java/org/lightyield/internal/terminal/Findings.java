package org.lightyield.internal.terminal;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lightyield.internal.results.Estimate;
import org.lightyield.internal.results.Metric;
import org.lightyield.internal.statistics.PointSummary;
import org.lightyield.internal.store.PointInfo;
import org.lightyield.internal.summary.BetaAnswer;
import org.lightyield.internal.summary.Comparability;
import org.lightyield.internal.summary.MainCause;
import org.lightyield.internal.summary.StudySummary;

/** What a study found: the sentences and the figures that open its page and its output. */
public final class Findings {
  private static final int MOST_VERDICTS = 3;

  private final StudySummary study;
  private final List<Integer> finished;
  private final Metric revenue;

  public Findings(StudySummary study) {
    this.study = study;
    finished = study.finished();
    revenue = study.comparableRevenue();
  }

  /** The points that have a finished run. */
  public List<Integer> finished() {
    return finished;
  }

  /** See {@link StudySummary#comparableRevenue}. */
  public Metric revenue() {
    return revenue;
  }

  /** The point that the page opens with. */
  public int leader() {
    return Collections.max(finished, study.byRevenue());
  }

  /** The metrics that sum a point up, as far as the study has them. */
  public List<Metric> headline() {
    return Stream.of(
            revenue,
            Metric.BLOCKING,
            Metric.BANDWIDTH_BLOCKING,
            Metric.DENIED,
            Metric.PROTECTED_SHARE,
            Metric.DISRUPTIONS,
            Metric.AVAILABILITY,
            Metric.SLA_MISSED,
            Metric.DEADLINE_MISSED,
            Metric.RESTORATION_MEAN_MS)
        .filter(metric -> study.points().stream().anyMatch(point -> tells(point, metric)))
        .toList();
  }

  /** How much was simulated. */
  public String extent() {
    IntSummaryStatistics runs =
        finished.stream().mapToInt(index -> point(index).runs().size()).summaryStatistics();
    return (study.points().size() > 1 ? Figures.count(study.points().size(), "point") + " · " : "")
        + (runs.getMin() < runs.getMax() ? "up to " : "")
        + Figures.count(runs.getMax(), "replication")
        + " of "
        + study.measuredTime();
  }

  public List<String> sentences() {
    PointSummary leader = point(leader());
    List<String> sentences =
        new ArrayList<>(
            !study.betaAnswers().isEmpty()
                ? beta()
                : finished.size() == 1 ? single(leader) : sweep());
    if (leader.hasCosts()) {
      sentences.add(
          "Equipment without a limit is paid for only while in use; %sthe nodes' peaks add up to %s transponders and %s regenerators."
              .formatted(
                  finished.size() > 1 ? "with " + leader.info().title() + ", " : "",
                  peak(leader, Metric.PEAK_TRANSPONDERS),
                  peak(leader, Metric.PEAK_REGENERATORS)));
    }
    return sentences;
  }

  private static String peak(PointSummary point, Metric metric) {
    return Figures.count(Math.round(point.estimate(metric).mean()));
  }

  private List<String> single(PointSummary point) {
    String earning =
        point.hasCosts()
            ? "The network makes a profit of %s in %s"
                .formatted(text(point, Metric.PROFIT), study.measuredTime())
            : "The network earns %s net in %s"
                .formatted(text(point, Metric.NET_REVENUE), study.measuredTime());
    if (tells(point, Metric.BLOCKING)) {
      earning +=
          " and blocks "
              + text(point, Metric.BLOCKING)
              + " of the requests"
              + MainCause.of(point).map(main -> "; the main cause is " + main.text()).orElse("");
    }
    // No backup can help a connection whose end node failed.
    double atEnds = point.estimate(Metric.ENDPOINT_LOST).mean();
    double hit = point.estimate(Metric.AFFECTED).mean() - atEnds;
    if (!(hit > 0)) {
      return List.of(earning + ".");
    }
    return List.of(
        earning + ".",
        "%s %s of the connections that failures hit%s, and availability is %s."
            .formatted(
                point.estimate(Metric.RECOVERED_DYNAMICALLY).mean() > 0
                    ? "Backups and new routes recover"
                    : "Backups recover",
                Figures.percent(point.estimate(Metric.RECOVERED).mean() / hit),
                atEnds > 0 ? " between their end nodes" : "",
                text(point, Metric.AVAILABILITY)));
  }

  private List<String> beta() {
    List<BetaAnswer> answers = study.betaAnswers();
    List<String> sentences = new ArrayList<>();
    for (BetaAnswer answer :
        answers.subList(0, answers.size() > MOST_VERDICTS ? 1 : answers.size())) {
      String setting = BetaFinding.setting(study, answer);
      sentences.add(
          (setting.isEmpty() ? "" : "With " + setting + ": ")
              + (answer.best().isPresent() ? BetaFinding.verdict(study, answer) : ranges(answer)));
    }
    if (answers.size() > MOST_VERDICTS) {
      sentences.add("The other " + (answers.size() - 1) + " settings have answers of their own.");
    }

    if (answers.size() == 1) {
      BetaFinding.automatic(study, answers.get(0)).ifPresent(sentences::add);
      answers.get(0).best().ifPresent(best -> gain(best).ifPresent(sentences::add));
    }
    return sentences;
  }

  private String ranges(BetaAnswer answer) {
    return answer.ranges().stream()
        .map(
            range ->
                study.candidate(range.point())
                    + (Double.isFinite(range.to())
                        ? " up to " + Figures.number(range.to())
                        : range.from() > 0 ? " beyond" : " throughout"))
        .collect(
            Collectors.joining(", ", "By the true cost of a disruption, the best mean is ", "."));
  }

  private List<String> sweep() {
    int best = leader();
    int least = Collections.min(finished, study.byRevenue());
    String highest = text(point(best), revenue);
    if (study.byRevenue().compare(least, best) == 0) {
      return List.of("%s is the same at every point: %s.".formatted(revenue.label(), highest));
    }
    return List.of(
        "%s is highest with %s, at %s."
            .formatted(revenue.label(), point(best).info().title(), highest),
        gain(best)
            .orElse(
                "It is lowest with %s, at %s."
                    .formatted(point(least).info().title(), text(point(least), revenue))));
  }

  /** The paired difference between the best point and its baseline, if it has one. */
  private Optional<String> gain(int best) {
    PointSummary point = point(best);
    return study
        .baseline(best)
        .filter(baseline -> point.difference(baseline, revenue, null).count() > 0)
        .map(
            baseline -> {
              Estimate gain = point.difference(baseline, revenue, null);
              Map<String, JsonNode> apart = new LinkedHashMap<>(baseline.info().parameters());
              apart.entrySet().removeAll(point.info().parameters().entrySet());
              return (gain.mean() < 0
                      ? "Even the best earns less, by %s%s, than %s%s.%s"
                      : "The best gains %s%s over %s%s.%s")
                  .formatted(
                      Figures.estimate(
                          gain.mean() < 0 ? baseline.difference(point, revenue, null) : gain,
                          revenue.unit()),
                      study.comparability().sameDisruptionCost() ? "" : " gross",
                      apart.isEmpty() ? "its baseline" : "its baseline, " + PointInfo.label(apart),
                      gain.hasInterval() && !gain.differsFromZero() ? ", which may be chance" : "",
                      Comparability.unlikePatience(List.of(point, baseline)).isPresent()
                          ? " Their requests do not wait equally long, which may explain all of that."
                          : "");
            });
  }

  public static String text(PointSummary point, Metric metric) {
    return Figures.estimate(point.estimate(metric), metric.unit());
  }

  private PointSummary point(int index) {
    return study.points().get(index);
  }

  /** Whether a metric says something about a point. Zero does only where it is news. */
  public static boolean tells(PointSummary point, Metric metric) {
    Estimate estimate = point.estimate(metric);
    return switch (metric) {
      case NET_REVENUE, GROSS_REVENUE, BLOCKING, PROTECTED_SHARE, DEADLINE_MISSED, SLA_MISSED ->
          estimate.count() > 0;
      case PROFIT, GROSS_PROFIT -> point.hasCosts();
      case BANDWIDTH_BLOCKING -> point.hasSizes() && estimate.count() > 0;
      case DENIED -> point.estimate(Metric.DROPPED).mean() > 0;
      case DISRUPTIONS -> point.estimate(Metric.REPLANS).mean() > 0;
      case AVAILABILITY ->
          point.estimate(Metric.FAILURES).mean() > 0
              || estimate.mean() < 1
              || estimate.scarcity() != null;
      default -> Math.abs(estimate.mean()) > 0;
    };
  }
}
