package org.lightyield.internal.planner;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.lightyield.plan.PlanScore;
import org.lightyield.plan.PlanningProblem;

/** The planners on a flexible grid. */
final class FlexibleBenchmark {
  private static final int SEEDS = 6;

  private FlexibleBenchmark() {}

  static void all() {
    Table small =
        new Table(
            "small re-plans",
            "slots | β | demands | proved by `exact` | `search`, % of its objective: mean | least | % of its gain",
            "%d | %.2f | %.0f | %d of %d | %.2f | %.2f | %.1f");
    for (double beta : new double[] {0, 0.25, 1}) {
      small(small, beta);
    }
    Table large =
        new Table(
            "NSFNET, 320 slots",
            "β | working | waiting | planner | gain | gap to the bound, % | ms",
            "%.2f | %d | %d | `%s` | %,.0f | %s | %,.0f");
    for (double beta : new double[] {0, 0.25, 1}) {
      PlanningProblem problem = Churn.flexible(Problems.nsfnet(), 320, 640, beta, 1);
      long working = problem.statusQuo().stream().flatMap(Optional::stream).count();
      for (String name : List.of("search", "hybrid")) {
        Trial trial = Trial.of(name, 1, problem);
        String gap =
            trial.plan().bound().isEmpty()
                ? ""
                : String.format(Locale.ROOT, "%.1f", 100 * (1 - trial.objective() / trial.bound()));
        large.row(
            beta,
            working,
            problem.demands().size() - working,
            name,
            trial.objective() - unchanged(problem),
            gap,
            trial.millis());
      }
    }
  }

  private static void small(Table table, double beta) {
    int slots = 32;
    DoubleSummaryStatistics shares = new DoubleSummaryStatistics();
    double demands = 0;
    double gain = 0;
    double most = 0;
    int proved = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      PlanningProblem problem = Churn.flexible(Problems.nsfnet(), slots, 26, beta, seed);
      Trial exact = Trial.of("exact", 1, problem);
      Trial search = Trial.of("search", 1, problem);
      demands += problem.demands().size();
      proved += exact.plan().proved() ? 1 : 0;
      shares.accept(100 * search.objective() / exact.objective());
      gain += search.objective() - unchanged(problem);
      most += exact.objective() - unchanged(problem);
    }
    table.row(
        slots,
        beta,
        demands / SEEDS,
        proved,
        SEEDS,
        shares.getAverage(),
        shares.getMin(),
        100 * gain / most);
  }

  private static double unchanged(PlanningProblem problem) {
    return PlanScore.of(problem, problem.statusQuo()).objective();
  }
}
