package org.lightyield.internal.soundness;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.lightyield.internal.results.Metric;
import org.lightyield.internal.results.Totals;
import org.lightyield.internal.soundness.EquivalentForms.Forms;

/**
 * The check that two forms of the same economics give the same decisions. It is exact: one
 * replication of each must agree in every count, and in its profit but for rounding.
 */
record EquivalenceCheck(Check check, Simulator simulator) {
  private static final double ROUNDING = 1e-9;

  /** Tries {@code look-ahead} alone, and then the drawn policy with a planner. */
  CheckResult of(Function<GeneratedScenario, Optional<Forms>> restate, GeneratedScenario scenario) {
    GeneratedScenario planned = scenario.withSearch("auto");
    CheckResult result = CheckResult.notApplicable(check, scenario);
    for (GeneratedScenario variant :
        List.of(planned.withoutPlanner().withPolicy("look-ahead"), planned)) {
      if (result.verdict() != Verdict.FAILED) {
        result = restate.apply(variant).map(this::compare).orElse(result);
      }
    }
    return result;
  }

  CheckResult compare(Forms forms) {
    Comparison comparison = forms.comparison();
    Totals reference = simulator.run(comparison.reference(), 0);
    Totals candidate = simulator.run(comparison.candidate(), 0);
    double expected = Simulator.figure(reference, Metric.PROFIT);
    double profit = Simulator.figure(candidate, Metric.PROFIT) / forms.moneyFactor();
    double turnover = Math.abs(expected) + Simulator.figure(reference, Metric.GROSS_REVENUE);
    Optional<String> count = firstDifferentCount(reference, candidate);
    boolean same = count.isEmpty() && Math.abs(profit - expected) <= ROUNDING * turnover;
    double scale = Math.max(Math.abs(expected), Math.abs(profit));
    double share = scale == 0 ? 0 : (profit - expected) / scale;
    String detail =
        String.format(
            Locale.ROOT,
            "%s %,.0f, %s %,.0f, difference %,.0f (exact), %+.2f%%, %s, under %s with planner %s",
            comparison.candidateName(),
            profit,
            comparison.referenceName(),
            expected,
            profit - expected,
            100 * share,
            count.orElse("the same counts"),
            comparison.reference().tree().at("/online/policy").asText(),
            comparison.reference().tree().at("/planner/name").asText());
    return new CheckResult(
        check, same ? Verdict.HELD : Verdict.FAILED, share, comparison.study(1), detail);
  }

  private static Optional<String> firstDifferentCount(Totals reference, Totals candidate) {
    for (Metric metric : counts()) {
      double expected = Simulator.figure(reference, metric);
      double actual = Simulator.figure(candidate, metric);
      if (Math.abs(actual - expected) > ROUNDING * Math.abs(expected)) {
        return Optional.of(metric.key() + " " + Json.of(actual) + " against " + Json.of(expected));
      }
    }
    return Optional.empty();
  }

  private static List<Metric> counts() {
    return Stream.of(Metric.values()).filter(metric -> metric.unit() == Metric.Unit.COUNT).toList();
  }
}
