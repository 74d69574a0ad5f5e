package org.lightyield.internal.terminal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.lightyield.internal.results.Metric;
import org.lightyield.internal.scenario.Catalog;
import org.lightyield.internal.statistics.PointSummary;
import org.lightyield.internal.summary.BetaAnswer;
import org.lightyield.internal.summary.MainCause;
import org.lightyield.internal.summary.Ranking;
import org.lightyield.internal.summary.RunWarnings;
import org.lightyield.internal.summary.StudySummary;

/** What a study found: the sentences that open its page and its output. */
public final class Findings {
  private static final int MOST_VERDICTS = 3;

  private final StudySummary study;
  private final List<Integer> finished;

  public Findings(StudySummary study) {
    this.study = study;
    finished = study.finished();
  }

  public List<Integer> finished() {
    return finished;
  }

  /** The point that the page opens with. */
  public int leader() {
    return isOneAndItsBaseline() ? 0 : Collections.max(finished, study.byRevenue());
  }

  /** Whether the scenario has a baseline and no sweep. */
  private boolean isOneAndItsBaseline() {
    return finished.equals(List.of(0, 1))
        && study.points().size() == 2
        && point(0).info().parameters().isEmpty();
  }

  /** Returns the study's warnings, without that on few outages if availability was computed. */
  public List<String> warnings() {
    Headline headline = new Headline(study);
    boolean answered =
        finished.stream()
            .map(this::point)
            .allMatch(
                point ->
                    point.estimatesAvailability(null)
                        || headline.computed(point, null).isPresent());
    return study.warnings().stream()
        .filter(warning -> !(answered && warning.equals(RunWarnings.FEW_OUTAGES)))
        .toList();
  }

  /** How much was simulated. */
  public String extent() {
    IntSummaryStatistics runs =
        finished.stream().mapToInt(index -> point(index).replications()).summaryStatistics();
    return (study.points().size() > 1 ? Figures.count(study.points().size(), "point") + " · " : "")
        + (runs.getMin() < runs.getMax() ? "up to " : "")
        + Figures.count(runs.getMax(), "replication")
        + " of "
        + study.measuredTime();
  }

  /** Returns the findings, the most important first. */
  public List<String> sentences() {
    PointSummary leader = point(leader());
    List<String> sentences = new ArrayList<>(verdict());
    sentences.addAll(new MoneyFinding(study).sentences(leader()));
    Assumptions.of(finished.stream().map(this::point).toList()).ifPresent(sentences::add);
    FailureFinding failures = new FailureFinding(study, leader);
    List<String> ofLeader = new ArrayList<>();
    FillFinding.of(study, leader).ifPresent(ofLeader::add);
    Stream.of(failures.recovery(), failures.availability(), risk(leader), equipment(leader))
        .flatMap(Optional::stream)
        .forEach(ofLeader::add);
    boolean oneOfSeveral = finished.size() > 1 && !isOneAndItsBaseline();
    String opening = "With " + leader.info().title() + ": ";
    for (String sentence : ofLeader) {
      sentences.add(oneOfSeveral ? opening + StringUtils.uncapitalize(sentence) : sentence);
      opening = "At that point, ";
    }
    return sentences;
  }

  private List<String> verdict() {
    SweepFinding sweep = new SweepFinding(study);
    if (isOneAndItsBaseline()) {
      boolean replans = point(1).info().label().equals("planner.name=" + Catalog.NO_PLANNER);
      return Stream.concat(
              Stream.of(earnings(point(0))), sweep.gain(0, replans ? "Re-planning" : "It").stream())
          .toList();
    }
    List<BetaAnswer> answers = study.betaAnswers();
    boolean byLoad =
        answers.size() > MOST_VERDICTS
            && study.comparability().sameDisruptionCost()
            && sweep.comparesAtEachLoad();
    if (!answers.isEmpty() && !byLoad) {
      return beta(sweep);
    }
    return finished.size() == 1 ? List.of(earnings(point(finished.get(0)))) : sweep.sentences();
  }

  private String earnings(PointSummary point) {
    String earning =
        (point.hasCosts()
                ? "The network makes a profit of %s in %s"
                : "The network earns %s net in %s")
            .formatted(
                Headline.text(point, point.hasCosts() ? Metric.PROFIT : Metric.NET_REVENUE),
                study.measuredTime());
    if (Headline.isInformative(point, Metric.BLOCKING)) {
      earning +=
          " and blocks "
              + Headline.text(point, Metric.BLOCKING)
              + " of the requests"
              + MainCause.of(point).map(main -> "; the main cause is " + main.text()).orElse("");
    }
    return earning + ".";
  }

  /** Gives the 5th and 95th percentiles of the earnings, if there are enough replications. */
  private Optional<String> risk(PointSummary point) {
    Metric earned = point.earnings();
    double bad = point.percentile(earned, null, 5);
    double good = point.percentile(earned, null, 95);
    if (!(bad < good)) {
      return Optional.empty();
    }
    DoubleFunction<String> money = amount -> Figures.toTwoDigitsOf(good - bad, amount);
    double penalties = point.percentile(Metric.SLA_PENALTIES, null, 95);
    return Optional.of(
        "From the 5th to the 95th percentile of the replications, %s runs from %s to %s%s."
            .formatted(
                earned.label().toLowerCase(Locale.ROOT),
                money.apply(bad),
                money.apply(good),
                penalties > 0
                    ? ", and SLA penalties from %s to %s"
                        .formatted(
                            Figures.rough(point.percentile(Metric.SLA_PENALTIES, null, 5)),
                            Figures.rough(penalties))
                    : ""));
  }

  private static Optional<String> equipment(PointSummary point) {
    boolean bought = point.finance().purchase();
    return point.hasCosts() || bought
        ? Optional.of(
            "Equipment without a limit is %s; the peak needs of the nodes add up to %s and %s."
                .formatted(
                    bought ? "bought as it is first needed" : "paid for only while in use",
                    peak(point, Metric.PEAK_TRANSPONDERS, "transponder"),
                    peak(point, Metric.PEAK_REGENERATORS, "regenerator")))
        : Optional.empty();
  }

  private static String peak(PointSummary point, Metric metric, String noun) {
    return Figures.count(Math.round(point.estimate(metric).mean()), noun);
  }

  private List<String> beta(SweepFinding sweep) {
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
      sentences.add("The other " + (answers.size() - 1) + " settings each have their own best β.");
    }
    if (answers.size() == 1) {
      BetaFinding.automatic(study, answers.get(0)).ifPresent(sentences::add);
      answers
          .get(0)
          .best()
          .ifPresent(
              best ->
                  sweep.gain(new Ranking(best, answers.get(0).tied())).ifPresent(sentences::add));
    }
    return sentences;
  }

  private String ranges(BetaAnswer answer) {
    return answer.ranges().stream()
        .map(
            range ->
                study.candidate(range.point())
                    + (Double.isFinite(range.to())
                        ? " up to " + Figures.rough(range.to())
                        : range.from() > 0 ? " above that" : " at any cost"))
        .collect(
            Collectors.joining(", ", "By the true cost of a disruption, the best mean is ", "."));
  }

  private PointSummary point(int index) {
    return study.points().get(index);
  }
}
