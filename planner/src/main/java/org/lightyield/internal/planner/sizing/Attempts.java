package org.lightyield.internal.planner.sizing;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lightyield.internal.capacity.Packing;
import org.lightyield.internal.engine.Model;
import org.lightyield.internal.engine.Planned;
import org.lightyield.internal.planner.ilp.Backend;
import org.lightyield.internal.planner.ilp.Formulation;
import org.lightyield.internal.planner.ilp.Goal;
import org.lightyield.internal.planner.ilp.Outcome;
import org.lightyield.internal.planner.ilp.Scope;
import org.lightyield.internal.planner.model.Budget;
import org.lightyield.internal.planner.model.Ceiling;
import org.lightyield.internal.planner.model.Instance;
import org.lightyield.internal.planner.search.Annealing;
import org.lightyield.internal.rules.PlanCheck;
import org.lightyield.network.Lightpath;
import org.lightyield.network.Placement;
import org.lightyield.network.Route;
import org.lightyield.network.RouteChoice;
import org.lightyield.plan.Demand;
import org.lightyield.plan.Plan;
import org.lightyield.plan.Planner;
import org.lightyield.plan.PlanningProblem;
import org.lightyield.plan.Protection;
import org.lightyield.plan.Reservations;
import org.lightyield.plan.ServiceClass;

/**
 * Tries to place all demands within a count of wavelengths or slots, on routes that it is given.
 */
final class Attempts {
  /** Runs of the search in one try, at effort 1. */
  private static final double RUNS = 60;

  /** The largest model that a solver is asked to refute, and its work, at effort 1. */
  private static final double SMALL = 2_000;

  private static final double SOLVER_WORK = 2_000;

  private final Packing packing;
  private final List<Demand> asked;
  private final List<Map<Route, Set<Route>>> routes = new ArrayList<>();
  private int tries;

  Attempts(Packing packing) {
    this.packing = packing;
    asked = packing.model().staticProblem(packing.seed()).demands();
    for (Demand demand : asked) {
      routes.add(new LinkedHashMap<>());
      demand
          .choices()
          .forEach(choice -> offer(routes.size() - 1, choice.primary(), choice.backups()));
    }
  }

  /** Lets a demand take a primary route with some backup routes, beside those that it has. */
  void offer(int demand, Route primary, List<Route> backups) {
    routes.get(demand).computeIfAbsent(primary, unused -> new LinkedHashSet<>()).addAll(backups);
  }

  /** What must be held: a primary each, a backup for full, and pinned primaries where they are. */
  PlanningProblem bare(int count) {
    return problem(count, List.of(), false);
  }

  /** {@code whole} adds what else a plan is judged by: prices, optional backups and moves. */
  private PlanningProblem problem(int count, List<Optional<Placement>> start, boolean whole) {
    Model model = packing.bands().apply(packing.model(), count);
    List<Demand> demands =
        IntStream.range(0, asked.size()).mapToObj(index -> demand(index, count, whole)).toList();
    List<Optional<Placement>> kept =
        IntStream.range(0, start.size())
            .mapToObj(
                index ->
                    start
                        .get(index)
                        .filter(each -> packing.bands().leastFor(each) <= count)
                        .or(() -> Optional.ofNullable(demands.get(index).current())))
            .toList();
    return new PlanningProblem(
        model.network(),
        model.wavelengths(),
        model.sharing(),
        whole ? model.pricing().alpha() : 0,
        demands,
        new Reservations(
            model.band().closedPaths(model.network(), model.routes().direction(), model.grid()),
            List.of()),
        packing.seed() + tries,
        false,
        List.of(),
        kept,
        model.grid(),
        whole ? model.migration().backupMoveCost() : 0);
  }

  private Demand demand(int index, int count, boolean whole) {
    Demand demand = asked.get(index);
    boolean pinned = packing.pins(packing.model().demands().get(index));
    Placement current = demand.current();
    if (current != null && !(whole && packing.bands().leastFor(current) <= count)) {
      boolean stays = pinned || (whole && packing.bands().leastFor(current.primary()) <= count);
      current = stays ? new Placement(current.primary(), null) : null;
    }
    ServiceClass serviceClass =
        whole || demand.serviceClass() == ServiceClass.FULL
            ? demand.serviceClass()
            : ServiceClass.NONE;
    boolean owed = serviceClass == ServiceClass.FULL && current != null && current.backup() == null;
    return new Demand(
        demand.id(),
        serviceClass,
        owed ? Protection.OWED : serviceClass.protection(),
        true,
        whole ? demand.price() : 1,
        pinned ? Double.POSITIVE_INFINITY : demand.beta(),
        routes.get(index).entrySet().stream()
            .map(each -> new RouteChoice(each.getKey(), List.copyOf(each.getValue())))
            .toList(),
        current,
        false,
        0,
        demand.needs());
  }

  /** The best plan of one try, which goes on from what of {@code start} is within the count. */
  Planned search(int count, List<Optional<Placement>> start) {
    tries++;
    Budget budget = new Budget(packing.effort(), packing.seconds());
    Planned planned = plan(count, problem(count, start, false), problem -> press(problem, budget));
    for (int index = 0; index < asked.size(); index++) {
      int demand = index;
      planned
          .plan()
          .placements()
          .get(index)
          .ifPresent(
              at ->
                  offer(
                      demand,
                      at.primary().route(),
                      Stream.ofNullable(at.backup()).map(Lightpath::route).toList()));
    }
    return planned;
  }

  private Planned plan(int count, PlanningProblem problem, Planner planner) {
    return packing.bands().apply(packing.model(), count).planOnce(problem, planner);
  }

  private static Plan press(PlanningProblem problem, Budget budget) {
    Instance instance = new Instance(problem);
    Annealing annealing = new Annealing(instance, new Ceiling(instance), budget);
    return Plan.of(
        annealing
            .press(annealing.improve(instance.start(), 0), RUNS * budget.effort())
            .placements());
  }

  /** What CP-SAT makes of a plan that leaves some out, if it is small. Its bound counts demands. */
  Optional<Outcome> solve(Planned best) {
    Instance instance = new Instance(best.problem());
    if (instance.bulk() > SMALL * Math.sqrt(packing.effort())) {
      return Optional.empty();
    }
    Budget budget = new Budget(packing.effort(), packing.seconds());
    return Optional.of(
        Outcome.of(
            new Formulation(instance, Scope.whole(instance), Formulation.Detail.PLANS),
            new Goal.Revenue(),
            instance.solution(best.plan().placements()),
            Backend.CP_SAT,
            budget.scale(SOLVER_WORK),
            budget));
  }

  /** A planner's best within a count that holds all: with optional backups, and few moves. */
  List<Optional<Placement>> finish(int count, List<Optional<Placement>> held, Planner planner) {
    Planned planned = plan(count, problem(count, held, true), planner);
    // A plug-in need not heed the start.
    return holdsAll(planned) ? planned.plan().placements() : held;
  }

  static boolean holdsAll(Planned planned) {
    return PlanCheck.verify(planned.problem(), planned.plan()).meetsAllGuarantees();
  }
}
