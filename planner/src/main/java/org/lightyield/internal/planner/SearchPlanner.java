package org.lightyield.internal.planner;

import java.util.List;
import java.util.OptionalDouble;
import org.lightyield.internal.planner.model.Ceiling;
import org.lightyield.internal.planner.model.Instance;
import org.lightyield.internal.planner.model.Solution;
import org.lightyield.internal.planner.search.Annealing;
import org.lightyield.internal.rules.HeedfulPlanner;
import org.lightyield.internal.rules.Provisos;
import org.lightyield.plan.Plan;
import org.lightyield.plan.PlanningProblem;

/** Local search alone. It gives a bound only when it reaches the {@link Ceiling}. */
record SearchPlanner(Limits limits) implements HeedfulPlanner {
  private static final double TIDY_RUNS = 0.15;

  @Override
  public Plan plan(PlanningProblem problem, Provisos provisos) {
    Instance instance = Instance.unfolding(problem, provisos);
    Ceiling ceiling = new Ceiling(instance);
    Annealing annealing = new Annealing(instance, ceiling, limits.start());
    Solution found = annealing.search(instance.start(), limits.effort());
    Solution last = annealing.lower(annealing.tidy(found, TIDY_RUNS * limits.effort()));
    // A bound must not be below the objective even in the last digit.
    return planOf(
        ceiling.reachedBy(last.score()) ? instance.solution(last.placements()) : last,
        ceiling,
        List.of());
  }

  /** A plan that is proved only if it reaches the ceiling. */
  static Plan planOf(Solution solution, Ceiling ceiling, List<Plan.Stage> stages) {
    boolean proved = ceiling.reachedBy(solution.score());
    OptionalDouble bound =
        proved ? OptionalDouble.of(solution.score().objective()) : OptionalDouble.empty();
    return new Plan(solution.placements(), bound, proved, stages);
  }
}
