package org.lightyield.internal.planner;

import java.util.List;
import org.lightyield.network.Network;
import org.lightyield.network.Placement;
import org.lightyield.plan.Demand;
import org.lightyield.plan.PlanningProblem;

/** Variations on problems and demands. */
final class Problems {
  private Problems() {}

  static Network nsfnet() {
    return Reference.named("static-12-be1").get(0).problem().network();
  }

  static PlanningProblem withDemands(PlanningProblem problem, List<Demand> demands) {
    return vary(problem, problem.alpha(), demands, problem.seed(), problem.wantBound());
  }

  static PlanningProblem withAlpha(PlanningProblem problem, double alpha) {
    return vary(problem, alpha, problem.demands(), problem.seed(), problem.wantBound());
  }

  static PlanningProblem withSeed(PlanningProblem problem, long seed, boolean wantBound) {
    return vary(problem, problem.alpha(), problem.demands(), seed, wantBound);
  }

  private static PlanningProblem vary(
      PlanningProblem of, double alpha, List<Demand> demands, long seed, boolean wantBound) {
    return new PlanningProblem(
        of.network(),
        of.wavelengths(),
        of.sharing(),
        alpha,
        demands,
        of.reservations(),
        seed,
        wantBound);
  }

  static Demand vary(Demand of, boolean guaranteed, double beta, Placement current) {
    return new Demand(
        of.id(),
        of.serviceClass(),
        of.protection(),
        guaranteed,
        of.price(),
        beta,
        of.choices(),
        current);
  }
}
