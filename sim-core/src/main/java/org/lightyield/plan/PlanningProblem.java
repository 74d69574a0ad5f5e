package org.lightyield.plan;

import java.util.List;
import java.util.Optional;
import org.lightyield.network.Grid;
import org.lightyield.network.Network;
import org.lightyield.network.Placement;
import org.lightyield.network.Route;
import org.lightyield.network.Sharing;

/**
 * What a planner is asked. The demands' current placements are together a valid plan.
 *
 * @param alpha a backup earns {@code alpha} times its demand's price
 * @param seed for a planner that draws random numbers
 * @param wantBound whether the caller would like a bound even where it costs extra work
 * @param tolls for each fibre, what each slot of a primary on it takes off the objective; empty for
 *     the paper's objective
 * @param start a valid plan to improve on, one placement for each demand; empty if there is none
 *     but {@link #statusQuo}
 * @param backupMoveCost what putting a backup elsewhere takes off the objective: its one-off cost,
 *     spread over the pricing periods that a gain is expected to last
 */
public record PlanningProblem(
    Network network,
    int wavelengths,
    Sharing sharing,
    double alpha,
    List<Demand> demands,
    Reservations reservations,
    long seed,
    boolean wantBound,
    List<Double> tolls,
    List<Optional<Placement>> start,
    Grid grid,
    double backupMoveCost) {
  public PlanningProblem {
    demands = List.copyOf(demands);
    tolls = List.copyOf(tolls);
    start = List.copyOf(start);
  }

  /** A problem with the paper's objective and grid. */
  public PlanningProblem(
      Network network,
      int wavelengths,
      Sharing sharing,
      double alpha,
      List<Demand> demands,
      Reservations reservations,
      long seed,
      boolean wantBound) {
    this(
        network,
        wavelengths,
        sharing,
        alpha,
        demands,
        reservations,
        seed,
        wantBound,
        List.of(),
        List.of(),
        Grid.FIXED,
        0);
  }

  /** The slots that a demand's lightpath must have on a route; 1 on a fixed grid. */
  public int width(Demand demand, Route route) {
    return grid.width(demand.needs(), route);
  }

  /** What a primary of so many slots on this route takes off the objective. */
  public double toll(Route primary, int slots) {
    double sum = 0;
    for (int hop = 0; !tolls.isEmpty() && hop < primary.hops(); hop++) {
      sum += tolls.get(primary.fibre(hop));
    }
    return sum * slots;
  }

  /** The placements that change nothing. */
  public List<Optional<Placement>> statusQuo() {
    return demands.stream().map(demand -> Optional.ofNullable(demand.current())).toList();
  }
}
