package org.lightyield.plan;

import java.util.List;
import java.util.Optional;
import org.lightyield.network.Network;
import org.lightyield.network.Placement;
import org.lightyield.network.Sharing;

/**
 * What a planner is asked. The demands' current placements are together a valid plan.
 *
 * @param alpha a backup earns {@code alpha} times its demand's price
 * @param seed for a planner that draws random numbers
 * @param wantBound whether the caller would like a bound even where it costs extra work
 */
public record PlanningProblem(
    Network network,
    int wavelengths,
    Sharing sharing,
    double alpha,
    List<Demand> demands,
    Reservations reservations,
    long seed,
    boolean wantBound) {

  public PlanningProblem {
    demands = List.copyOf(demands);
  }

  /** The placements that change nothing. */
  public List<Optional<Placement>> statusQuo() {
    return demands.stream().map(demand -> Optional.ofNullable(demand.current())).toList();
  }
}
