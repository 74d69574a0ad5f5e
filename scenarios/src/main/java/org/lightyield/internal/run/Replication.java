package org.lightyield.internal.run;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.lightyield.internal.engine.Simulation;
import org.lightyield.internal.results.RunResult;
import org.lightyield.internal.results.Totals;
import org.lightyield.internal.scenario.Scenario;
import org.lightyield.internal.store.AtomicFile;
import org.lightyield.internal.store.ResultFolder;
import org.lightyield.internal.store.RunId;
import org.lightyield.internal.trace.TraceWriter;
import org.lightyield.internal.workload.RandomStreams;
import org.lightyield.internal.workload.Source;
import org.lightyield.sim.Failure;
import org.lightyield.sim.Request;
import org.lightyield.sim.SimulationListener;

/** Simulates one replication of a scenario. */
public final class Replication {
  private Replication() {}

  /** Runs it and stores it, with its trace if the scenario wants one. */
  public static void runInto(
      ResultFolder folder, RunId run, Scenario scenario, DoubleConsumer progress) {
    if (!scenario.trace()) {
      Finished finished = run(scenario, run.replication(), new SimulationListener() {}, progress);
      folder.store(run, finished.result(), finished.replanSeconds());
      return;
    }
    Finished finished;
    try (AtomicFile file = new AtomicFile(folder.traceFile(run))) {
      try (TraceWriter trace = tracer(scenario, file.out())) {
        finished = run(scenario, run.replication(), trace, progress);
        trace.finish(Totals.of(finished.result()));
      }
      file.commit();
    } catch (IOException e) {
      throw AtomicFile.cannotWrite(folder.traceFile(run), e);
    } catch (UncheckedIOException e) {
      throw AtomicFile.cannotWrite(folder.traceFile(run), requireNonNull(e.getCause()));
    }
    folder.store(run, finished.result(), finished.replanSeconds());
  }

  static TraceWriter tracer(Scenario scenario, OutputStream out) throws IOException {
    return new TraceWriter(
        out,
        scenario.model(),
        scenario.horizon(),
        scenario.schedule(),
        scenario.planner() != null,
        scenario.conditions().chance());
  }

  /** A run's result, and the wall time of its re-plans. */
  public record Finished(RunResult result, List<Double> replanSeconds) {}

  /** Runs it in memory, now and then telling {@code progress} the share that is done. */
  public static Finished run(
      Scenario scenario, int replication, SimulationListener listener, DoubleConsumer progress) {
    RandomStreams streams = scenario.streams(replication);
    try (Source<Request> requests =
            scenario.workload().requests(scenario.model().network(), streams);
        Source<Failure> failures = scenario.workload().failures(streams)) {
      Simulation simulation = new Simulation(scenario.setup(streams, requests, failures), listener);
      double end = scenario.expectedSeconds();
      RunResult result = simulation.run(time -> progress.accept(time < end ? time / end : 1));
      return new Finished(result, simulation.replanWallSeconds());
    }
  }
}
