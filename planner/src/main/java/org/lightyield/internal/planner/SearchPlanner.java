package org.lightyield.internal.planner;

import java.util.List;
import java.util.OptionalDouble;
import org.lightyield.internal.planner.model.Ceiling;
import org.lightyield.internal.planner.model.Instance;
import org.lightyield.internal.planner.model.Solution;
import org.lightyield.internal.planner.search.Annealing;
import org.lightyield.plan.Plan;
import org.lightyield.plan.Planner;
import org.lightyield.plan.PlanningProblem;

/** Local search alone. It gives a bound only when it reaches the {@link Ceiling}. */
record SearchPlanner(Limits limits) implements Planner {
  @Override
  public Plan plan(PlanningProblem problem) {
    Instance instance = new Instance(problem);
    Ceiling ceiling = new Ceiling(instance);
    Annealing annealing = new Annealing(instance, ceiling, limits.start());
    Solution best = annealing.tidy(annealing.improve(instance.statusQuo(), 1), 1);
    return ceiling.reachedBy(best.score())
        ? new Plan(best.placements(), OptionalDouble.of(best.score().objective()), true, List.of())
        : Plan.of(best.placements());
  }
}
