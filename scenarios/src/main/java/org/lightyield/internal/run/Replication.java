package org.lightyield.internal.run;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lightyield.internal.engine.Simulation;
import org.lightyield.internal.engine.SteeredRun;
import org.lightyield.internal.engine.setup.Horizon;
import org.lightyield.internal.engine.setup.PermanentDemand;
import org.lightyield.internal.engine.setup.RunSetup;
import org.lightyield.internal.results.DecisionTime;
import org.lightyield.internal.results.RunResult;
import org.lightyield.internal.results.Totals;
import org.lightyield.internal.scenario.Scenario;
import org.lightyield.internal.store.AtomicFile;
import org.lightyield.internal.store.ResultFolder;
import org.lightyield.internal.store.RunId;
import org.lightyield.internal.trace.TraceWriter;
import org.lightyield.internal.workload.RandomStreams;
import org.lightyield.internal.workload.Source;
import org.lightyield.sim.AdmissionPolicy;
import org.lightyield.sim.Failure;
import org.lightyield.sim.Request;
import org.lightyield.sim.SimulationListener;

/** Simulates one replication of a scenario. */
public final class Replication {
  private Replication() {}

  /** Runs a replication and stores it, with its trace if the scenario asks for one. */
  public static void runInto(
      ResultFolder folder, RunId run, Scenario scenario, DoubleConsumer progress) {
    store(folder, run, scenario, listener -> run(scenario, run.replication(), listener, progress));
  }

  /** Runs and stores a replication in which {@code agent} takes the decisions. */
  public static void steerInto(
      ResultFolder folder, RunId run, Scenario scenario, Consumer<SteeredRun> agent) {
    store(
        folder,
        run,
        scenario,
        listener -> {
          try (SteeredRun episode =
              steered(
                  scenario,
                  scenario.policy().get(),
                  scenario.streams(run.replication()),
                  listener)) {
            agent.accept(episode);
            return new Finished(episode.result(), episode.replanWallSeconds(), null);
          }
        });
  }

  /** Starts a run that stops at each decision, where the policy proposes a placement. */
  public static SteeredRun steered(
      Scenario scenario,
      AdmissionPolicy policy,
      RandomStreams streams,
      SimulationListener listener) {
    return new SteeredRun(
        scenario
            .setup(
                streams,
                scenario.workload().requests(scenario.model().network(), streams),
                scenario.failures(streams))
            .with(policy),
        listener);
  }

  private static void store(
      ResultFolder folder,
      RunId run,
      Scenario scenario,
      Function<SimulationListener, Finished> simulation) {
    if (!scenario.trace()) {
      Finished finished = simulation.apply(new SimulationListener() {});
      folder.store(run, finished.result(), finished.replanSeconds(), finished.decisions());
      return;
    }
    Finished finished;
    try (AtomicFile file = new AtomicFile(folder.traceFile(run))) {
      try (TraceWriter trace = tracer(scenario, file.out())) {
        finished = simulation.apply(trace);
        trace.finish(Totals.of(finished.result()));
      }
      file.commit();
    } catch (IOException e) {
      throw AtomicFile.cannotWrite(folder.traceFile(run), e);
    } catch (UncheckedIOException e) {
      throw AtomicFile.cannotWrite(folder.traceFile(run), requireNonNull(e.getCause()));
    }
    folder.store(run, finished.result(), finished.replanSeconds(), finished.decisions());
  }

  /** Returns the demands as a run places them at time 0, which may differ from {@code plan}. */
  static List<PermanentDemand> demandsAtStart(Scenario scenario) {
    RunSetup setup =
        scenario.setup(scenario.streams(0), Source.of(List.of()), Source.of(List.of()));
    return new Simulation(setup, new SimulationListener() {}).stateAt(0);
  }

  static RunSetup withHorizon(RunSetup setup, Horizon horizon) {
    return new RunSetup(
        setup.model(),
        setup.policy(),
        setup.planner(),
        setup.schedule(),
        setup.requests(),
        setup.failures(),
        horizon,
        setup.streams(),
        setup.forecast());
  }

  static TraceWriter tracer(Scenario scenario, OutputStream out) throws IOException {
    return new TraceWriter(
        out,
        scenario.model(),
        scenario.horizon(),
        scenario.schedule(),
        scenario.planner() != null,
        scenario.ownRoutes(),
        scenario.conditions().chance());
  }

  /**
   * A run's result, the wall time of its re-plans and, with {@code run.timing}, that of its policy.
   */
  public record Finished(
      RunResult result, List<Double> replanSeconds, @Nullable DecisionTime decisions) {}

  /** Runs a replication in memory, and reports to {@code progress} the share that is done. */
  public static Finished run(
      Scenario scenario, int replication, SimulationListener listener, DoubleConsumer progress) {
    RandomStreams streams = scenario.streams(replication);
    try (Source<Request> requests =
            scenario.workload().requests(scenario.model().network(), streams);
        Source<Failure> failures = scenario.failures(streams)) {
      Simulation simulation = new Simulation(scenario.setup(streams, requests, failures), listener);
      Supplier<DecisionTime> decisions = scenario.timing() ? simulation.timeDecisions() : null;
      double end = scenario.expectedSeconds();
      RunResult result = simulation.run(time -> progress.accept(time < end ? time / end : 1));
      return new Finished(
          result, simulation.replanWallSeconds(), decisions == null ? null : decisions.get());
    }
  }
}
