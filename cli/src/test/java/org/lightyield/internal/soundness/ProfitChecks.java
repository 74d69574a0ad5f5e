package org.lightyield.internal.soundness;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.lightyield.internal.results.Metric;
import org.lightyield.internal.results.Totals;

/** The checks that one variant of a scenario makes no less profit than another. */
record ProfitChecks(Check check, Simulator simulator) {
  /** The share of the profit that may be lost where the property allows no loss. */
  private static final double TOLERANCE = 0.001;

  /** The share by which {@code auto} may fall short of the best fixed beta. */
  private static final double BEST_BETA_TOLERANCE = 0.005;

  private static final List<Object> BETAS = List.of(0, 0.25, 1, 4, "never");

  CheckResult lookAheadAgainstFirstFit(GeneratedScenario scenario) {
    GeneratedScenario online = scenario.withoutPlanner();
    return judge(
        new Comparison(
            "first-fit", online.withPolicy("first-fit"),
            "look-ahead", online.withPolicy("look-ahead")),
        TOLERANCE);
  }

  CheckResult autoAgainstNoPlanner(GeneratedScenario scenario) {
    GeneratedScenario auto = scenario.withSearch("auto");
    CheckResult result = againstNoPlanner(auto);
    // A planner comes with a waiting room, which may be what loses.
    boolean waitingLoses =
        result.verdict() == Verdict.FAILED
            && !auto.tree().at("/online/retry").asBoolean()
            && againstNoPlanner(auto.with("online", "retry", true)).verdict() != Verdict.FAILED;
    return waitingLoses
        ? result.exceptedFor("the loss is gone when both let requests wait")
        : result;
  }

  private CheckResult againstNoPlanner(GeneratedScenario auto) {
    return judge(new Comparison("no-planner", auto.withoutPlanner(), "auto", auto), TOLERANCE);
  }

  CheckResult autoAgainstBestBeta(GeneratedScenario scenario) {
    Object best = bestBeta(scenario);
    return judge(
        new Comparison(
            "beta-" + best.toString().replace('.', '_'),
            scenario.withSearch(best),
            "auto",
            scenario.withSearch("auto")),
        BEST_BETA_TOLERANCE);
  }

  /** The run has a duration here, as more traffic would reach a number of arrivals sooner. */
  CheckResult moreOptionalTraffic(GeneratedScenario scenario) {
    Dimensions dimensions = scenario.dimensions();
    GeneratedScenario less =
        scenario
            .withSearch("auto")
            .withPolicy("look-ahead")
            .without("run", "arrivals")
            .with("run", "duration", Json.hours(dimensions.times().duration()));
    GeneratedScenario more =
        less.edited(
            tree ->
                TrafficTopic.appendOptional(
                    new RandomSection(scenario.seed(), "", tree), dimensions));
    return judge(new Comparison("less-traffic", less, "more-traffic", more), TOLERANCE);
  }

  /**
   * One replication picks the two best betas, and a second decides between them. Neither is used to
   * judge the winner, whose luck would count against {@code auto}.
   */
  private Object bestBeta(GeneratedScenario scenario) {
    return BETAS.stream()
        .sorted(Comparator.comparingDouble(beta -> -choosingProfit(scenario.withSearch(beta), 1)))
        .limit(2)
        .max(Comparator.comparingDouble(beta -> choosingProfit(scenario.withSearch(beta), 2)))
        .orElseThrow();
  }

  private double choosingProfit(GeneratedScenario scenario, int replications) {
    return IntStream.range(0, replications)
        .mapToObj(index -> simulator.run(scenario, SequentialTTest.FIRST_UNUSED + index))
        .mapToDouble(totals -> Simulator.figure(totals, Metric.PROFIT))
        .sum();
  }

  CheckResult judge(Comparison comparison, double tolerance) {
    SequentialTTest.Result result =
        SequentialTTest.judge(replication -> pair(comparison, replication), tolerance);
    PairedSample sample = result.last();
    String detail =
        String.format(
            Locale.ROOT,
            "%s %,.0f, %s %,.0f, difference %,.0f (%,.0f to %,.0f), %+.2f%%, %d replications",
            comparison.candidateName(),
            sample.candidate(),
            comparison.referenceName(),
            sample.reference(),
            sample.gain(),
            sample.lowerLimit(SequentialTTest.LEVEL),
            sample.upperLimit(SequentialTTest.LEVEL),
            100 * sample.gainShare(),
            sample.size());
    return new CheckResult(
        check,
        result.verdict(),
        result.screening().gainShare(),
        comparison.study(sample.size()),
        detail);
  }

  private PairedSample.Pair pair(Comparison comparison, int replication) {
    Totals reference = simulator.run(comparison.reference(), replication);
    Totals candidate = simulator.run(comparison.candidate(), replication);
    return new PairedSample.Pair(
        Simulator.figure(reference, Metric.PROFIT),
        Simulator.figure(candidate, Metric.PROFIT),
        Math.max(
            Simulator.figure(reference, Metric.GROSS_REVENUE),
            Simulator.figure(candidate, Metric.GROSS_REVENUE)));
  }
}
