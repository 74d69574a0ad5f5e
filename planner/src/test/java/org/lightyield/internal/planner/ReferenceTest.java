package org.lightyield.internal.planner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.lightyield.internal.rules.PlanCheck;
import org.lightyield.plan.Plan;
import org.lightyield.plan.PlanScore;
import org.lightyield.plan.PlanningProblem;
import org.lightyield.plugin.InputException;

/** The planners on problems whose optima a separate program found. */
class ReferenceTest {
  static Stream<Reference> quick() {
    return Stream.of("static", "churn-w8-e70", "churn-w10-e100", "churn-w10-e110")
        .flatMap(prefix -> Reference.named(prefix).stream());
  }

  static List<Reference> churn() {
    return Reference.named("churn");
  }

  @ParameterizedTest
  @MethodSource("quick")
  void exactAndHybridProveTheKnownOptimum(Reference reference) {
    PlanningProblem problem = reference.problem();
    for (String name : List.of("exact", "hybrid")) {
      Plan plan = Planners.named(name).plan(problem);
      assertThat(PlanCheck.verify(problem, plan).objective()).isEqualTo(reference.bestKnown());
      assertThat(plan.proved()).isTrue();
    }
  }

  @ParameterizedTest
  @MethodSource("churn")
  void aQuickReplanComesCloseAndItsBoundHolds(Reference reference) {
    PlanningProblem problem = reference.problem();
    assertThat(PlanScore.of(problem, problem.statusQuo()).objective())
        .isEqualTo(reference.statusQuo());
    Plan hybrid = Planners.named("hybrid", Map.of("effort", 0.1)).plan(problem);
    assertThat(hybrid.bound().orElseThrow())
        .isBetween(reference.bestKnown(), 1.04 * reference.bestKnown());
    for (Plan plan : List.of(hybrid, Planners.named("search").plan(problem))) {
      assertThat(PlanCheck.verify(problem, plan).objective())
          .isGreaterThan(0.985 * reference.bestKnown());
    }
  }

  @Test
  void exactRefusesALargeModelWithAdvice() {
    PlanningProblem problem = Reference.named("churn-w32").get(0).problem();
    assertThatThrownBy(() -> Planners.named("exact").plan(problem))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("too large", "15,000", "hybrid", "planner.options.maxSize");
  }

  @Test
  void multistagePlacesPrimariesClassByClassAndBackupsLast() {
    Reference mixed = Reference.named("static-48-mixed").get(0);
    Plan plan = Planners.named("multistage").plan(mixed.problem());
    PlanScore score = PlanCheck.verify(mixed.problem(), plan);
    assertThat(plan.stages())
        .extracting(Plan.Stage::primaries)
        .containsExactly(12, 24, score.primaries());
    assertThat(plan.stages())
        .extracting(Plan.Stage::backups)
        .containsExactly(0, 0, score.backups());
    // Stage 3 pays β = 3 for what it moves, but nothing was really working.
    Plan.Stage last = plan.stages().get(2);
    assertThat(last.objective()).isEqualTo(score.objective() - 3 * 500 * last.moved());
    assertThat(score.disruptions()).isZero();
    assertThat(score.meetsAllGuarantees()).isTrue();
    assertThat(score.objective()).isLessThanOrEqualTo(mixed.bestKnown());
  }

  @Test
  void multistageIsExactWhenItsLastStageMovesForFree() {
    Reference mixed = Reference.named("static-48-mixed").get(0);
    Plan plan = Planners.named("multistage", Map.of("stage3Beta", 0.0)).plan(mixed.problem());
    assertThat(PlanCheck.verify(mixed.problem(), plan).objective()).isEqualTo(mixed.bestKnown());
  }
}
