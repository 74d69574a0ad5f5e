package org.lightyield.internal.engine.replanning;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import org.lightyield.internal.migration.Transition;
import org.lightyield.internal.rules.PlanCheck;
import org.lightyield.plan.Demand;
import org.lightyield.plan.Plan;
import org.lightyield.plan.PlanScore;
import org.lightyield.plan.Planner;
import org.lightyield.plan.PlanningProblem;

/**
 * Makes any planner give only plans that can be carried out without a break. The connections that a
 * plan would break are pinned, and the planner is asked again. This is a heuristic: another choice
 * of whom to pin may earn more.
 */
record NoBreak(Planner planner) implements Planner {
  /** After so many plans that break something, every primary is pinned. */
  private static final int ROUNDS = 5;

  @Override
  public Plan plan(PlanningProblem problem) {
    Plan free = planner.plan(problem);
    Set<Integer> broken = broken(problem, free);
    if (broken.isEmpty()) {
      return free;
    }
    List<Demand> demands = new ArrayList<>(problem.demands());
    Plan plan = free;
    for (int round = 1; !broken.isEmpty(); round++) {
      for (int index = 0; index < demands.size(); index++) {
        if (round == ROUNDS || broken.contains(index)) {
          demands.set(index, ProblemEdits.pinned(demands.get(index)));
        }
      }
      PlanningProblem narrower = ProblemEdits.of(problem, demands, List.of());
      plan = planner.plan(narrower);
      broken = broken(narrower, plan);
    }
    // What bounds all plans bounds these, if they meet the same guarantees.
    PlanScore score = PlanScore.of(problem, plan.placements());
    PlanScore unlimited = PlanScore.of(problem, free.placements());
    boolean alike =
        score.unmet().equals(unlimited.unmet()) && score.leftDown().equals(unlimited.leftDown());
    return new Plan(
        plan.placements(), alike ? free.bound() : OptionalDouble.empty(), false, List.of());
  }

  private static Set<Integer> broken(PlanningProblem problem, Plan plan) {
    PlanCheck.verify(problem, plan);
    return new Transition(problem.statusQuo(), plan.placements(), problem.sharing()).toBreak();
  }
}
