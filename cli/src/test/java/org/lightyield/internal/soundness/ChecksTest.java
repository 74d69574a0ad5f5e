package org.lightyield.internal.soundness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lightyield.Lightyield;
import org.lightyield.PointResult;
import org.lightyield.internal.results.Metric;
import org.lightyield.internal.soundness.EquivalentForms.Forms;

/** The checks find what is wrong by construction, and pass what is right by construction. */
class ChecksTest {
  @TempDir Path temp;

  /** First fit without a planner admits whatever fits, at any price. */
  private static GeneratedScenario firstFit(long seed) {
    return ScenarioGenerator.generate(seed)
        .withSearch("auto")
        .withoutPlanner()
        .withPolicy("first-fit");
  }

  private static Comparison withDearerTransponders() {
    GeneratedScenario cheap = firstFit(1).with("costs", "transponder", 0);
    double price = cheap.dimensions().prices().cheapest();
    return new Comparison("cheap", cheap, "dear", cheap.with("costs", "transponder", 100 * price));
  }

  @Test
  void equivalentFormsMakeTheSameProfitUnderFirstFit() {
    EquivalenceCheck check = new EquivalenceCheck(Check.NET_PRICE, new Simulator(temp));
    for (Function<GeneratedScenario, Optional<Forms>> restate :
        List.<Function<GeneratedScenario, Optional<Forms>>>of(
            EquivalentForms::moneyUnit,
            EquivalentForms::pricingPeriod,
            EquivalentForms::netPrice,
            EquivalentForms::rateTable)) {
      assertThat(
              LongStream.rangeClosed(1, 8)
                  .mapToObj(ChecksTest::firstFit)
                  .flatMap(scenario -> restate.apply(scenario).stream()))
          .isNotEmpty()
          .allSatisfy(
              forms -> {
                assertThat(forms.comparison().candidate())
                    .isNotEqualTo(forms.comparison().reference());
                CheckResult result = check.compare(forms);
                assertThat(result.verdict()).as(result.line()).isEqualTo(Verdict.HELD);
              });
    }
  }

  @Test
  void formsThatDifferInProfitOrInACountAreAFinding() {
    EquivalenceCheck check = new EquivalenceCheck(Check.NET_PRICE, new Simulator(temp));
    assertThat(check.compare(new Forms(withDearerTransponders(), 1)).verdict())
        .isEqualTo(Verdict.FAILED);
    Comparison reseeded =
        new Comparison("one", firstFit(1), "other", firstFit(1).with("run", "seed", 2));
    assertThat(check.compare(new Forms(reseeded, 1)).detail()).contains("arrivals");
  }

  @Test
  void aLossIsAFindingWhoseFileReproducesBothProfits() {
    Simulator simulator = new Simulator(temp);
    Comparison comparison = withDearerTransponders();
    CheckResult finding = new ProfitChecks(Check.LOOK_AHEAD, simulator).judge(comparison, 0.001);
    assertThat(finding.verdict()).isEqualTo(Verdict.FAILED);

    List<PointResult> points =
        Lightyield.scenario(finding.scenario().write(temp, finding.name()))
            .threads(1)
            .run(temp.resolve("results"))
            .points();
    int replications = finding.scenario().tree().at("/run/replications").asInt();
    List<GeneratedScenario> sides = List.of(comparison.reference(), comparison.candidate());
    for (int side = 0; side < sides.size(); side++) {
      double sum = 0;
      for (int replication = 0; replication < replications; replication++) {
        sum += Simulator.figure(simulator.run(sides.get(side), replication), Metric.PROFIT);
      }
      assertThat(points.get(side).metric("profit").mean())
          .isCloseTo(sum / replications, within(1e-9 * Math.abs(sum)));
    }
  }

  @Test
  void aScenarioThatCannotRunIsAFindingUnlessAnExceptionIsStated() {
    GeneratedScenario broken = firstFit(1).with("pricing", "alpha", 2);
    StatedException other = new StatedException("Another case.", result -> false);
    StatedException stated =
        new StatedException("Known.", result -> result.detail().contains("pricing.alpha"));
    assertThat(Stream.of(Check.LOOK_AHEAD, Check.MONEY_UNIT, Check.AUDIT))
        .map(check -> check.on(broken, new Simulator(temp)))
        .allMatch(
            result -> StatedException.apply(List.of(other), result).verdict() == Verdict.FAILED)
        .allMatch(
            result ->
                StatedException.apply(List.of(other, stated), result).verdict()
                    == Verdict.EXCEPTED);
  }
}
