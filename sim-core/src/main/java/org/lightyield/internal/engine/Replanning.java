package org.lightyield.internal.engine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lightyield.internal.results.Measure;
import org.lightyield.network.Placement;
import org.lightyield.plan.Plan;
import org.lightyield.plan.PlanScore;
import org.lightyield.plan.PlanningProblem;
import org.lightyield.sim.Change;
import org.lightyield.sim.Replan;
import org.lightyield.sim.Request;
import org.lightyield.sim.SimulationListener;

/** Calls the planner, checks its plan, applies it and books what it disturbed. */
final class Replanning {
  private final RunSetup setup;
  private final LiveNetwork live;
  private final TollGate gate;
  private final Admission admission;
  private final Restoration restoration;
  private final RevenueLedger ledger;
  private final IncidentLog log;
  private final List<Replan> replans = new ArrayList<>();
  private final List<Double> wallSeconds = new ArrayList<>();
  private long rounds;

  /** The last problem, and its plan, if that changed nothing. */
  private @Nullable Settled settled;

  private record Settled(PlanningProblem problem, Planned answer) {
    /** A network of permanent demands can pose the same problem every hour for years. */
    boolean answers(PlanningProblem next) {
      return (problem.wantBound() || !next.wantBound())
          && problem.demands().equals(next.demands())
          && problem.reservations().equals(next.reservations())
          && problem.tolls().equals(next.tolls());
    }
  }

  Replanning(
      RunSetup setup,
      LiveNetwork live,
      TollGate gate,
      Admission admission,
      Restoration restoration,
      RevenueLedger ledger,
      IncidentLog log) {
    this.setup = setup;
    this.live = live;
    this.gate = gate;
    this.admission = admission;
    this.restoration = restoration;
    this.ledger = ledger;
    this.log = log;
  }

  void replan(double time, SimulationListener listener) {
    List<Request> waiting = admission.waiting();
    PlanningRound round = new PlanningRound(live, waiting);
    int boundEvery = setup.schedule().boundEvery();

    PlanningProblem problem =
        round.problem(
            setup.streams().seedOf("planner", rounds),
            boundEvery > 0 && rounds % boundEvery == 0,
            gate.tolls());
    rounds++;
    long start = System.nanoTime();
    RouteGeneration planner =
        new RouteGeneration(
            live.model, live.faults, new DownFirst(requireNonNull(setup.planner())), false);
    Planned answer =
        settled != null && settled.answers(problem)
            ? settled.answer()
            : gate.plan(problem, planner::plan);
    Plan plan = answer.plan();
    double seconds = (System.nanoTime() - start) / 1e9;
    PlanScore score = answer.score();

    List<Change> changes = round.apply(plan, ledger, this::rerouted);
    settled = changes.isEmpty() ? new Settled(problem, answer) : null;
    admission.replanned(changes);

    // A bound that was not asked for may be a cheap and loose one, which would pass for a large
    // gap.
    double bound = plan.bound().orElse(Double.POSITIVE_INFINITY);
    Replan replan =
        new Replan(
            time,
            waiting.size(),
            waiting.size() - admission.waiting().size(),
            score.moved(),
            score.dropped(),
            score.objective(),
            score.objective() - PlanScore.of(problem, problem.statusQuo()).objective(),
            problem.wantBound() && Double.isFinite(bound) ? bound : null,
            tolls(problem, plan.placements()),
            tolls(problem, problem.statusQuo()));
    if (ledger.measures(time)) {
      replans.add(replan);
      wallSeconds.add(seconds);
    }
    listener.replanned(replan, changes);
  }

  private static double tolls(PlanningProblem problem, List<Optional<Placement>> placements) {
    return placements.stream()
        .flatMap(Optional::stream)
        .mapToDouble(each -> problem.toll(each.primary().route(), each.primary().slots()))
        .sum();
  }

  private void rerouted(Connection connection) {
    log.count(connection.request, requireNonNull(connection.outage), Measure.RECOVERED_BY_REPLAN);
    restoration.forget(connection);
  }

  List<Replan> replans() {
    return List.copyOf(replans);
  }

  List<Double> wallSeconds() {
    return List.copyOf(wallSeconds);
  }
}
