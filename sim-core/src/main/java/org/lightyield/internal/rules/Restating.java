package org.lightyield.internal.rules;

import java.util.List;
import java.util.Optional;
import org.lightyield.network.Placement;
import org.lightyield.plan.Demand;
import org.lightyield.plan.PlanningProblem;

/** Puts other demands under the rules and prices of a problem. */
public final class Restating {
  private Restating() {}

  public static PlanningProblem of(
      PlanningProblem problem,
      List<Demand> demands,
      List<Optional<Placement>> start,
      boolean wantBound) {
    return new PlanningProblem(
        problem.network(),
        problem.wavelengths(),
        problem.sharing(),
        problem.alpha(),
        demands,
        problem.reservations(),
        problem.seed(),
        wantBound,
        problem.tolls(),
        start,
        problem.grid(),
        problem.backupMoveCost(),
        problem.costs());
  }
}
