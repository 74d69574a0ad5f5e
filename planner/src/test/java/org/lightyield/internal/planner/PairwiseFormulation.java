package org.lightyield.internal.planner;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPObjective;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.lightyield.network.Lightpath;
import org.lightyield.network.Placement;
import org.lightyield.network.Route;
import org.lightyield.network.RouteChoice;
import org.lightyield.plan.Demand;
import org.lightyield.plan.PlanningProblem;
import org.lightyield.plan.Protection;
import org.lightyield.plan.ServiceClass;

/**
 * The paper's equations as printed, with the corrections of docs/paper.md, on SCIP. Each demand is
 * a commodity i of its own, so d_i is 1. It shares no code with the planners.
 */
final class PairwiseFormulation implements AutoCloseable {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** A δ, or a ν with the route of the primary that it goes with. */
  private record Path(int demand, Lightpath lightpath, Route protects, MPVariable chosen) {}

  private final PlanningProblem problem;
  private final MPSolver solver;
  private final List<Path> primaries = new ArrayList<>();
  private final List<Path> backups = new ArrayList<>();

  PairwiseFormulation(PlanningProblem problem) {
    this.problem = problem;
    Loader.loadNativeLibraries();
    solver = MPSolver.createSolver("SCIP");
    for (int demand = 0; demand < problem.demands().size(); demand++) {
      addDemand(demand);
    }
    addChannels();
    addMultiplexing();
    addReservations();
  }

  private void addDemand(int index) {
    Demand demand = problem.demands().get(index);
    // (6), (8), (9) and (11); guarantees that may not fit are counted in optimum().
    MPConstraint served = solver.makeConstraint(demand.mustStay() ? 1 : 0, 1);
    for (RouteChoice choice : demand.choices()) {
      // (16) and (17), which imply (7), (10), (12) and (13).
      MPConstraint diverse =
          solver.makeConstraint(0, demand.protection() == Protection.REQUIRED ? 0 : INFINITY);
      for (int wavelength = 0; wavelength < problem.wavelengths(); wavelength++) {
        Path primary = path(index, choice.primary(), wavelength, null);
        primaries.add(primary);
        served.setCoefficient(primary.chosen(), 1);
        diverse.setCoefficient(primary.chosen(), 1);
        if (demand.pinned() && isWorking(primary)) {
          primary.chosen().setLb(1);
        }
        for (Route route : choice.backups()) {
          if (demand.protection() != Protection.NEVER) {
            backups.add(path(index, route, wavelength, choice.primary()));
            diverse.setCoefficient(backups.get(backups.size() - 1).chosen(), -1);
          }
        }
      }
    }
  }

  private Path path(int demand, Route route, int wavelength, Route protects) {
    return new Path(demand, new Lightpath(route, wavelength), protects, solver.makeBoolVar(""));
  }

  /** The paper's χ. */
  private boolean isWorking(Path primary) {
    Placement current = demandOf(primary).current();
    return current != null && current.primary().equals(primary.lightpath());
  }

  private Demand demandOf(Path path) {
    return problem.demands().get(path.demand());
  }

  private void addChannels() {
    for (int fibre = 0; fibre < problem.network().fibreCount(); fibre++) {
      MPConstraint capacity = solver.makeConstraint(0, problem.wavelengths()); // (5)
      Map<Integer, List<Path>> working = byWavelength(primaries, fibre);
      Map<Integer, List<Path>> spare = byWavelength(backups, fibre);
      for (int wavelength = 0; wavelength < problem.wavelengths(); wavelength++) {
        MPVariable g = solver.makeBoolVar("");
        MPConstraint onlyIfUsed = solver.makeConstraint(0, INFINITY); // (2) in (3)
        MPConstraint ifUsed = solver.makeConstraint(0, INFINITY); // (2) in (4)
        MPConstraint alone = solver.makeConstraint(0, 1); // (14)
        onlyIfUsed.setCoefficient(g, -1);
        ifUsed.setCoefficient(g, backups.size());
        alone.setCoefficient(g, 1);
        capacity.setCoefficient(g, 1);
        for (Path backup : spare.getOrDefault(wavelength, List.of())) {
          onlyIfUsed.setCoefficient(backup.chosen(), 1);
          ifUsed.setCoefficient(backup.chosen(), -1);
        }
        for (Path primary : working.getOrDefault(wavelength, List.of())) {
          alone.setCoefficient(primary.chosen(), 1);
          capacity.setCoefficient(primary.chosen(), 1);
        }
      }
    }
  }

  private static Map<Integer, List<Path>> byWavelength(List<Path> paths, int fibre) {
    Map<Integer, List<Path>> crossing = new TreeMap<>();
    for (Path path : paths) {
      for (int hop = 0; hop < path.lightpath().route().hops(); hop++) {
        if (path.lightpath().route().fibre(hop) == fibre) {
          crossing.computeIfAbsent(path.lightpath().wavelength(), w -> new ArrayList<>()).add(path);
        }
      }
    }
    return crossing;
  }

  /** (15), once for each pair however many fibres it has in common. */
  private void addMultiplexing() {
    for (int index = 0; index < backups.size(); index++) {
      Path one = backups.get(index);
      for (Path other : backups.subList(0, index)) {
        if (BruteForce.overlap(one.lightpath(), other.lightpath())
            && !BruteForce.mayShare(one.protects(), other.protects(), problem.sharing())) {
          MPConstraint apart = solver.makeConstraint(0, 1);
          apart.setCoefficient(one.chosen(), 1);
          apart.setCoefficient(other.chosen(), 1);
        }
      }
    }
  }

  private void addReservations() {
    List<Path> paths = new ArrayList<>(primaries);
    paths.addAll(backups);
    for (Path path : paths) {
      // A backup is judged beside a primary on a wavelength that nothing else has.
      Placement alone =
          path.protects() == null
              ? new Placement(path.lightpath(), null)
              : new Placement(new Lightpath(path.protects(), -1), path.lightpath());
      if (!BruteForce.fits(alone, List.of(), problem.reservations(), problem.sharing())) {
        path.chosen().setUb(0);
      }
    }
  }

  /** Meets the most guarantees, class by class, and then maximises (1). */
  List<Optional<Placement>> optimum() {
    for (ServiceClass kind : ServiceClass.values()) {
      MPConstraint kept = guaranteesMet(kind);
      MPObjective met = solver.objective();
      met.clear();
      Arrays.stream(solver.variables()).forEach(v -> met.setCoefficient(v, kept.getCoefficient(v)));
      solveToOptimality();
      kept.setLb(Math.rint(met.value()));
    }
    setRevenue();
    solveToOptimality();
    Lightpath[] primary = chosen(primaries);
    Lightpath[] backup = chosen(backups);
    List<Optional<Placement>> plan = new ArrayList<>();
    for (int demand = 0; demand < primary.length; demand++) {
      Placement placement = new Placement(primary[demand], backup[demand]);
      plan.add(primary[demand] == null ? Optional.empty() : Optional.of(placement));
    }
    return plan;
  }

  /**
   * Solves until (1) reaches {@code target} or time is up, and returns (1), or NaN with no plan.
   */
  double race(double target, int seconds) {
    setRevenue();
    solver.setTimeLimit(1000L * seconds);
    if (!solver.setSolverSpecificParametersAsString("limits/primal = " + (target - 1e-3))) {
      throw new IllegalStateException("SCIP does not take a target");
    }
    MPSolver.ResultStatus status = solve();
    return status == MPSolver.ResultStatus.OPTIMAL || status == MPSolver.ResultStatus.FEASIBLE
        ? solver.objective().value()
        : Double.NaN;
  }

  private MPConstraint guaranteesMet(ServiceClass kind) {
    MPConstraint met = solver.makeConstraint(0, INFINITY);
    primaries.stream()
        .filter(path -> demandOf(path).serviceClass() == kind && demandOf(path).guaranteed())
        .forEach(path -> met.setCoefficient(path.chosen(), 1));
    backups.stream()
        .filter(path -> demandOf(path).serviceClass() == kind)
        .filter(path -> demandOf(path).protection() == Protection.OWED)
        .forEach(path -> met.setCoefficient(path.chosen(), 1));
    return met;
  }

  /** (1). */
  private void setRevenue() {
    MPObjective revenue = solver.objective();
    revenue.clear();
    revenue.setOffset(-problem.demands().stream().mapToDouble(Demand::penalty).sum());
    for (Path path : primaries) {
      double spared = isWorking(path) ? demandOf(path).penalty() : 0;
      revenue.setCoefficient(path.chosen(), demandOf(path).price() + spared);
    }
    for (Path path : backups) {
      revenue.setCoefficient(path.chosen(), problem.alpha() * demandOf(path).price());
    }
  }

  private void solveToOptimality() {
    MPSolver.ResultStatus status = solve();
    if (status != MPSolver.ResultStatus.OPTIMAL) {
      throw new IllegalStateException("SCIP ended with " + status);
    }
  }

  private MPSolver.ResultStatus solve() {
    solver.objective().setMaximization();
    MPSolverParameters parameters = new MPSolverParameters();
    parameters.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
    return solver.solve(parameters);
  }

  private Lightpath[] chosen(List<Path> paths) {
    Lightpath[] byDemand = new Lightpath[problem.demands().size()];
    paths.stream()
        .filter(path -> path.chosen().solutionValue() > 0.5)
        .forEach(path -> byDemand[path.demand()] = path.lightpath());
    return byDemand;
  }

  @Override
  public void close() {
    solver.delete();
  }
}
