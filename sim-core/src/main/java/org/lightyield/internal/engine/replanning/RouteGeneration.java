package org.lightyield.internal.engine.replanning;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lightyield.internal.engine.setup.NetworkModel;
import org.lightyield.internal.engine.state.Faults;
import org.lightyield.internal.engine.state.PlannedChannels;
import org.lightyield.network.Lightpath;
import org.lightyield.network.Placement;
import org.lightyield.network.Route;
import org.lightyield.network.RouteChoice;
import org.lightyield.plan.Demand;
import org.lightyield.plan.Plan;
import org.lightyield.plan.PlanScore;
import org.lightyield.plan.Planner;
import org.lightyield.plan.PlanningProblem;
import org.lightyield.plan.Protection;
import org.lightyield.sim.NetworkState;

/**
 * Plans on adaptive routes, by a heuristic form of column generation around any planner.
 *
 * <p>After a plan, each demand that lacks something looks for its own route through what is left.
 * If something is still lacking that is worth more work, every demand on a full fibre is also
 * offered the route that best avoids the plan's crowded fibres, and the planner goes on from that
 * plan.
 *
 * @param once whether the problem is posed only once, so that revenue is worth more work too, and
 *     not only guarantees
 */
record RouteGeneration(NetworkModel model, Faults faults, Planner planner, boolean once) {
  // How many times the planner may be asked again, and how many of those in a row may gain nothing.
  private static final int ROUNDS = 2;
  private static final int ROUNDS_IF_ONCE = 12;
  private static final int PATIENCE = 1;
  private static final int PATIENCE_IF_ONCE = 3;

  SolvedProblem plan(PlanningProblem problem) {
    SolvedProblem best = new SolvedProblem(problem, planner.plan(problem));
    int fruitless = 0;
    for (int round = 0; model.routes().isAdaptive(); round++) {
      PlanScore before = best.score();
      PlannedChannels sketch = new PlannedChannels(model, faults, best.problem(), best.plan());
      List<Integer> lacking = lacking(best.problem(), sketch);
      lacking.forEach(index -> complete(problem, index, sketch));
      SolvedProblem filled = SolvedProblem.on(best.problem(), sketch.placements());
      boolean goOn =
          round < (once ? ROUNDS_IF_ONCE : ROUNDS)
              && fruitless < (once ? PATIENCE_IF_ONCE : PATIENCE)
              && (once
                  ? !lacking(problem, sketch).isEmpty()
                  : !filled.score().meetsAllGuarantees());
      PlanningProblem wider = goOn ? widened(filled.problem(), sketch) : filled.problem();
      if (!goOn || wider.demands().equals(best.problem().demands())) {
        return filled.plan().placements().equals(best.plan().placements())
            ? best
            : withBound(filled, best);
      }
      best = new SolvedProblem(wider, planner.plan(wider));
      // A plug-in need not heed the start.
      best =
          filled.score().betterThan(best.score()) ? new SolvedProblem(wider, filled.plan()) : best;
      fruitless = earnsMore(best.score(), before) ? 0 : fruitless + 1;
    }
    return best;
  }

  private static boolean earnsMore(PlanScore after, PlanScore before) {
    return !after.unmet().equals(before.unmet()) || after.objective() > before.objective();
  }

  /**
   * The old bound says nothing of the new routes. A planner that is asked only for its bound must
   * not help the plan.
   */
  private SolvedProblem withBound(SolvedProblem filled, SolvedProblem earlier) {
    if (!filled.problem().wantBound() || earlier.plan().bound().isEmpty()) {
      return filled;
    }
    SolvedProblem again = new SolvedProblem(filled.problem(), planner.plan(filled.problem()));
    if (once) {
      return filled.score().betterThan(again.score()) ? filled : again;
    }
    boolean holds =
        again.score().unmet().equals(filled.score().unmet())
            && !filled.score().betterThan(again.score());
    return holds
        ? new SolvedProblem(
            filled.problem(),
            new Plan(filled.plan().placements(), again.plan().bound(), false, List.of()))
        : filled;
  }

  /**
   * The demands with adaptive routes that have less than they could, in the order of their claims.
   */
  private List<Integer> lacking(PlanningProblem problem, PlannedChannels sketch) {
    Comparator<Demand> claims =
        Comparator.comparing((Demand each) -> !each.guaranteed())
            .thenComparing(Demand::serviceClass)
            .thenComparing(each -> !each.down())
            .thenComparingDouble(each -> -each.price());
    return IntStream.range(0, problem.demands().size())
        .filter(index -> adapts(problem.demands().get(index)) && lacks(problem, index, sketch))
        .boxed()
        .sorted(Comparator.comparing(problem.demands()::get, claims))
        .toList();
  }

  private static boolean lacks(PlanningProblem problem, int index, PlannedChannels sketch) {
    Placement placement = sketch.get(index);
    return placement == null
        || (placement.backup() == null && wantsBackup(problem, problem.demands().get(index)));
  }

  private boolean adapts(Demand demand) {
    return !demand.choices().isEmpty()
        && model.routes().adapts(anyRoute(demand).from(), anyRoute(demand).to());
  }

  private static Route anyRoute(Demand demand) {
    return demand.choices().get(0).primary();
  }

  private static boolean wantsBackup(PlanningProblem problem, Demand demand) {
    return demand.protection() == Protection.IF_IT_FITS
        ? problem.alpha() * demand.price() > 0
        : demand.protection() != Protection.NEVER;
  }

  /**
   * Gives a demand what it lacks, if that fits and pays. One that the plan dropped stays dropped.
   */
  private static void complete(PlanningProblem problem, int index, PlannedChannels sketch) {
    Demand demand = problem.demands().get(index);
    Placement placed = sketch.get(index);
    if (placed != null) {
      sketch.set(index, protect(problem, demand, placed.primary(), sketch));
      return;
    }
    List<RouteChoice> choices =
        demand.current() == null
            ? sketch.router.choices(
                anyRoute(demand).from(),
                anyRoute(demand).to(),
                demand.serviceClass(),
                demand.needs())
            : List.of();
    for (RouteChoice choice : choices) {
      int slots = problem.width(demand, choice.primary());
      int wavelength = sketch.occupancy.freeWavelength(choice.primary(), slots, 0);
      if (wavelength != NetworkState.NO_WAVELENGTH
          && (demand.guaranteed()
              || demand.price() + demand.slaSaved() > problem.toll(choice.primary(), slots))) {
        Lightpath primary = new Lightpath(choice.primary(), wavelength, slots);
        // It is laid first, as a partial backup may cross it.
        sketch.set(index, new Placement(primary, null));
        Placement found = protect(problem, demand, primary, sketch);
        sketch.set(index, null);
        if (found.backup() != null || demand.protection() != Protection.REQUIRED) {
          sketch.set(index, found);
          return;
        }
      }
    }
  }

  private static Placement protect(
      PlanningProblem problem, Demand demand, Lightpath primary, PlannedChannels sketch) {
    return new Placement(
        primary,
        wantsBackup(problem, demand)
            ? sketch.router.bestBackup(primary.route(), demand.serviceClass(), demand.needs())
            : null);
  }

  private PlanningProblem widened(PlanningProblem problem, PlannedChannels sketch) {
    List<Demand> demands = new ArrayList<>(problem.demands());
    for (int index = 0; index < demands.size(); index++) {
      Demand demand = demands.get(index);
      Placement placement = sketch.get(index);
      if (adapts(demand)
          && (lacks(problem, index, sketch)
              || Stream.of(requireNonNull(placement).primary(), placement.backup())
                  .anyMatch(path -> path != null && crossesFullFibre(path, sketch)))) {
        demands.set(index, ProblemEdits.withMore(demand, detours(demand, placement, sketch)));
      }
    }
    return ProblemEdits.of(problem, demands, sketch.placements());
  }

  private static boolean crossesFullFibre(Lightpath path, PlannedChannels sketch) {
    return IntStream.range(0, path.route().hops())
        .anyMatch(hop -> !sketch.occupancy.hasRoom(path.route().fibre(hop), path.slots()));
  }

  /** For a demand's present primary, and for one that avoids crowds, the backup that does. */
  private static List<RouteChoice> detours(
      Demand demand, @Nullable Placement placement, PlannedChannels sketch) {
    int from = anyRoute(demand).from();
    int to = anyRoute(demand).to();
    Stream<Route> primaries =
        Stream.concat(
            Stream.ofNullable(placement).map(each -> each.primary().route()),
            demand.pinned()
                ? Stream.empty()
                : sketch.router.leastCrowded(from, to, null, demand.needs()).stream());
    return primaries
        .map(
            primary ->
                new RouteChoice(
                    primary,
                    demand.protection() == Protection.NEVER
                        ? List.of()
                        : sketch.router.leastCrowded(from, to, primary, demand.needs()).stream()
                            .toList()))
        .toList();
  }
}
