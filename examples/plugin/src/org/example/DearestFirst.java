package org.example;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lightyield.network.Placement;
import org.lightyield.plan.Demand;
import org.lightyield.plan.Plan;
import org.lightyield.plan.Planner;
import org.lightyield.plan.PlanningProblem;
import org.lightyield.plugin.Options;
import org.lightyield.plugin.PlannerPlugin;

/**
 * Moves nothing, and admits the guaranteed requests and then the others, each from the highest
 * price down. An optional request that pays less than {@code floor} is turned away.
 */
public final class DearestFirst implements PlannerPlugin {
  private static final Comparator<Demand> PRECEDENCE =
      Comparator.comparing(Demand::guaranteed).thenComparingDouble(Demand::price).reversed();

  @Override
  public String name() {
    return "dearest-first";
  }

  @Override
  public Planner create(Options options) {
    double floor = options.number("floor", 0, 0, 1e12);
    return problem -> plan(problem, floor);
  }

  private static Plan plan(PlanningProblem problem, double floor) {
    List<Demand> demands = problem.demands();
    List<Optional<Placement>> placements = new ArrayList<>(problem.statusQuo());
    Channels channels = new Channels(problem);
    List<Integer> order =
        IntStream.range(0, demands.size())
            .boxed()
            .sorted(Comparator.comparing(demands::get, PRECEDENCE))
            .toList();
    for (int index : order) {
      Demand demand = demands.get(index);
      if (demand.current() == null && (demand.guaranteed() || demand.price() >= floor)) {
        placements.set(index, channels.place(demand));
      }
    }
    return Plan.of(placements);
  }
}
