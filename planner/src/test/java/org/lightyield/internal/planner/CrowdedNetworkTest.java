package org.lightyield.internal.planner;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lightyield.network.Network;
import org.lightyield.plan.Demand;
import org.lightyield.plan.Plan;
import org.lightyield.plan.PlanScore;
import org.lightyield.plan.PlanningProblem;
import org.lightyield.plan.ServiceClass;

/** Problems too large for a brute force. */
class CrowdedNetworkTest {
  /** An optimised plan of an overloaded network shows that its connections fit, and only just. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void guaranteedDemandsThatJustFitAreAllPlaced(int seed) {
    PlanningProblem overloaded = Churn.replan(Problems.nsfnet(), 8, 112, 0, false, seed);
    Plan witness = Trial.of("search", 1, overloaded).plan();
    List<Demand> demands = new ArrayList<>();
    for (int index = 0; index < witness.placements().size(); index++) {
      Demand was = overloaded.demands().get(index);
      witness
          .placements()
          .get(index)
          .map(placement -> placement.backup() == null ? ServiceClass.NONE : ServiceClass.FULL)
          .map(
              kind ->
                  new Demand(was.id(), kind, kind.protection(), true, 1, 1, was.choices(), null))
          .ifPresent(demands::add);
    }
    assertThat(witness.proved()).as("everything fitted, so the network is not full").isFalse();
    assertThat(demands).hasSizeGreaterThan(60);
    assertThat(Trial.of("hybrid", 1, Problems.withDemands(overloaded, demands)).unmet()).isZero();
  }

  @Test
  void plansStayValidWithMoreRisksThanAWordHasBits() {
    Network network = Routes.ringWithChords(40, 30, 10, new Random(1));
    PlanningProblem problem = Churn.replan(network, 3, 90, 0.5, true, 1);
    PlanScore unchanged = PlanScore.of(problem, problem.statusQuo());
    assertThat(Trial.of("hybrid", 0.05, problem).score().betterThan(unchanged)).isTrue();
  }
}
