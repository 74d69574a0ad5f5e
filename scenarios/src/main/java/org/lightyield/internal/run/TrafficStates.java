package org.lightyield.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.lightyield.internal.engine.Simulation;
import org.lightyield.internal.engine.setup.Horizon;
import org.lightyield.internal.scenario.Scenario;
import org.lightyield.internal.workload.RandomStreams;
import org.lightyield.internal.workload.Source;
import org.lightyield.internal.workload.TrafficEntry;
import org.lightyield.sim.Request;
import org.lightyield.sim.SimulationListener;

/**
 * States of a scenario's running traffic, at even steps through the measured time, without
 * failures.
 */
final class TrafficStates {
  /** After so many mean holding times, few connections of one state are left in the next. */
  private static final int FORGETTING = 3;

  private TrafficStates() {}

  /** Visits the states of the first replication in turn. */
  static void ofOneRun(Scenario scenario, int samples, Consumer<Simulation.Snapshot> visitor) {
    visit(scenario, samples, 0, 1, visitor);
  }

  /** Takes the states from as many replications as it takes to make them independent. */
  static List<Simulation.Snapshot> independent(Scenario scenario, int samples) {
    List<TrafficEntry> traffic = scenario.workload().traffic();
    double holding = traffic.stream().mapToDouble(entry -> entry.holding().mean()).max().orElse(0);
    Horizon horizon = scenario.horizon();
    double seconds =
        Math.min(
            horizon.duration(),
            horizon.arrivals() / traffic.stream().mapToDouble(entry -> 1 / entry.meanGap()).sum());
    int runs =
        (int) Math.max(1, Math.min(samples, Math.ceil(samples * FORGETTING * holding / seconds)));
    return IntStream.range(0, runs)
        .parallel()
        .mapToObj(
            run -> {
              List<Simulation.Snapshot> states = new ArrayList<>();
              visit(scenario, samples, run, runs, states::add);
              return states;
            })
        .flatMap(List::stream)
        .toList();
  }

  /** Visits every {@code runs}th sample in one replication. */
  private static void visit(
      Scenario scenario,
      int samples,
      int replication,
      int runs,
      Consumer<Simulation.Snapshot> visitor) {
    RandomStreams streams = scenario.streams(replication);
    Horizon horizon = scenario.horizon();
    double seconds =
        Double.isFinite(horizon.duration())
            ? horizon.duration()
            : scenario.workload().lastReplayed() - horizon.warmup();
    try (Source<Request> requests =
        scenario.workload().requests(scenario.model().network(), streams)) {
      Simulation simulation =
          new Simulation(
              scenario.setup(streams, requests, Source.of(List.of())), new SimulationListener() {});
      for (int sample = replication + 1; sample <= samples; sample += runs) {
        visitor.accept(simulation.snapshotAtShare((double) sample / samples, seconds));
      }
    }
  }
}
