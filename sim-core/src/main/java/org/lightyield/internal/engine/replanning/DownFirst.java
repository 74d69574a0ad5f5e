package org.lightyield.internal.engine.replanning;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.lightyield.internal.rules.PlanCheck;
import org.lightyield.plan.Demand;
import org.lightyield.plan.Plan;
import org.lightyield.plan.PlanScore;
import org.lightyield.plan.Planner;
import org.lightyield.plan.PlanningProblem;

/**
 * Keeps optional requests from taking the room that would bring back an optional connection.
 *
 * <p>A plan's rank cannot say this: a connection that ranked ahead of all revenue would be brought
 * back by dropping one that works. So where the case arises, the planner is asked which connections
 * are worth bringing back with no optional request in the way, and those are then guaranteed.
 */
record DownFirst(Planner planner) implements Planner {
  @Override
  public Plan plan(PlanningProblem problem) {
    Plan plan = planner.plan(problem);
    List<Demand> demands = problem.demands();
    if (demands.stream().noneMatch(DownFirst::isOptionalAndDown)) {
      return plan;
    }
    BitSet down = where(demands, DownFirst::isOptionalAndDown);
    BitSet placed = placed(problem, plan);
    if (contains(placed, down)
        || !placed.intersects(where(demands, DownFirst::isOptionalRequest))) {
      return plan;
    }
    PlanningProblem withoutRequests =
        changed(
            problem,
            where(demands, DownFirst::isOptionalRequest),
            demand -> ProblemEdits.of(demand, false, List.of()));
    Plan alone = planner.plan(withoutRequests);
    BitSet worthy = placed(withoutRequests, alone);
    worthy.and(down);
    if (contains(placed, worthy)) {
      return plan;
    }
    PlanningProblem ranked =
        changed(problem, worthy, demand -> ProblemEdits.of(demand, true, demand.choices()));
    Plan together = planner.plan(ranked);
    // A heuristic may miss now what it found before.
    return PlanScore.of(ranked, alone.placements()).betterThan(PlanCheck.verify(ranked, together))
        ? Plan.of(alone.placements())
        : together;
  }

  private static boolean isOptionalAndDown(Demand demand) {
    return demand.down() && !demand.guaranteed();
  }

  static boolean isOptionalRequest(Demand demand) {
    return demand.current() == null && !demand.down() && !demand.guaranteed();
  }

  private static BitSet where(List<Demand> demands, Predicate<Demand> test) {
    BitSet found = new BitSet();
    IntStream.range(0, demands.size()).forEach(at -> found.set(at, test.test(demands.get(at))));
    return found;
  }

  private static BitSet placed(PlanningProblem problem, Plan plan) {
    PlanCheck.verify(problem, plan);
    BitSet found = new BitSet();
    IntStream.range(0, plan.placements().size())
        .forEach(at -> found.set(at, plan.placements().get(at).isPresent()));
    return found;
  }

  private static boolean contains(BitSet all, BitSet some) {
    return some.stream().allMatch(all::get);
  }

  private static PlanningProblem changed(
      PlanningProblem problem, BitSet which, UnaryOperator<Demand> change) {
    List<Demand> demands = new ArrayList<>(problem.demands());
    which.stream().forEach(at -> demands.set(at, change.apply(demands.get(at))));
    return ProblemEdits.of(problem, demands, List.of());
  }
}
