package org.lightyield.internal.engine.replanning;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lightyield.internal.engine.state.LiveNetwork;
import org.lightyield.internal.engine.state.PlannedChannels;
import org.lightyield.internal.rules.PlanCheck;
import org.lightyield.internal.rules.RuleViolation;
import org.lightyield.network.Placement;
import org.lightyield.network.Route;
import org.lightyield.plan.Demand;
import org.lightyield.plan.Plan;
import org.lightyield.plan.PlanScore;
import org.lightyield.plan.PlanningProblem;
import org.lightyield.sim.AdmissionPolicy;
import org.lightyield.sim.NetworkState;

/**
 * Makes re-plans heed the policy's tolls, so that they do not undo what it declined.
 *
 * <p>The objective is linear, and charges every primary a share of the tolls as they stand. But a
 * toll rises as its fibre fills, so each optional request that a plan admits must then also earn
 * the whole tolls of the channels that it takes in the state that the plan leaves.
 */
record TollGate(LiveNetwork live, AdmissionPolicy policy, NetworkState view) {
  /**
   * A toll holds for the next channel. Charged in full to all that a fibre carries, it would have
   * the planner empty the fibre.
   */
  private static final double SHARE = 0.4;

  /** For each fibre; empty if the policy asks none. */
  List<Double> tolls() {
    List<Double> tolls =
        IntStream.range(0, live.network().fibreCount())
            .mapToObj(fibre -> SHARE * toll(fibre, live.occupancy.freeCount(fibre)))
            .toList();
    return tolls.stream().allMatch(toll -> toll == 0) ? List.of() : tolls;
  }

  private double toll(int fibre, int free) {
    double toll = policy.toll(view, fibre, free);
    if (!(toll >= 0 && Double.isFinite(toll))) {
      throw new RuleViolation(
          "the admission policy asks a toll of " + toll + "; it must be 0 or more");
    }
    return toll;
  }

  SolvedProblem plan(PlanningProblem problem, Function<PlanningProblem, SolvedProblem> planner) {
    SolvedProblem planned = planner.apply(problem);
    if (problem.tolls().isEmpty()) {
      return planned;
    }
    BitSet refused = new BitSet();
    SolvedProblem passed = withoutRefused(planned, refused);
    if (refused.isEmpty()
        || (planned.score().disruptions() == 0
            && !PlanScore.of(problem, problem.statusQuo()).betterThan(passed.score()))) {
      return passed;
    }
    // Nobody is to be disturbed, or to lose a backup, for a request that is then refused.
    List<Demand> demands = new ArrayList<>(problem.demands());
    refused.stream()
        .forEach(
            index -> demands.set(index, ProblemEdits.of(demands.get(index), false, List.of())));
    return withoutRefused(planner.apply(ProblemEdits.of(problem, demands, List.of())), refused);
  }

  private SolvedProblem withoutRefused(SolvedProblem planned, BitSet refused) {
    PlanningProblem problem = planned.problem();
    List<Integer> admitted =
        IntStream.range(0, problem.demands().size())
            .filter(
                index ->
                    DownFirst.isOptionalRequest(problem.demands().get(index))
                        && planned.plan().placements().get(index).isPresent())
            .boxed()
            .collect(Collectors.toCollection(ArrayList::new));
    if (admitted.isEmpty()) {
      return planned;
    }
    PlanCheck.verify(problem, planned.plan());
    PlannedChannels sketch = new PlannedChannels(live.model, live.faults, problem, planned.plan());
    while (!admitted.isEmpty()) {
      Integer worst =
          Collections.min(
              admitted, Comparator.comparingDouble(index -> margin(problem, index, sketch)));
      if (margin(problem, worst, sketch) >= 0) {
        break;
      }
      admitted.remove(worst);
      refused.set(worst);
      sketch.set(worst, null);
    }
    return new SolvedProblem(
        problem, new Plan(sketch.placements(), planned.plan().bound(), false, List.of()));
  }

  private double margin(PlanningProblem problem, int index, PlannedChannels sketch) {
    Placement placement = requireNonNull(sketch.get(index));
    double margin =
        problem.demands().get(index).price()
            * (placement.backup() == null ? 1 : 1 + problem.alpha());
    Route route = placement.primary().route();
    for (int hop = 0; hop < route.hops(); hop++) {
      int free = sketch.occupancy.freeCount(route.fibre(hop));
      for (int slot = 1; slot <= placement.primary().slots(); slot++) {
        margin -= toll(route.fibre(hop), free + slot);
      }
    }
    return margin;
  }
}
