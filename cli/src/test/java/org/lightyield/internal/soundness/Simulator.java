package org.lightyield.internal.soundness;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.lightyield.internal.results.Metric;
import org.lightyield.internal.results.Totals;
import org.lightyield.internal.run.Replication;
import org.lightyield.internal.scenario.Catalog;
import org.lightyield.internal.scenario.Scenario;
import org.lightyield.internal.scenario.Study;
import org.lightyield.sim.SimulationListener;

/**
 * Runs variants of one scenario on the calling thread, from files as a user would write them. No
 * replication is run twice.
 */
final class Simulator {
  private record Run(Scenario scenario, Map<Integer, Totals> replications) {}

  private final Path scratch;
  private final Catalog catalog = new Catalog(List.of());
  private final Map<GeneratedScenario, Run> runs = new HashMap<>();

  Simulator(Path scratch) {
    this.scratch = scratch;
  }

  Path scratch() {
    return scratch;
  }

  /** Checks a scenario as {@code lightyield validate} does. */
  Study read(GeneratedScenario scenario) {
    return Study.read(scenario.write(scratch, "scenario"), List.of(), catalog);
  }

  /** The totals of a replication, counted from 0. */
  Totals run(GeneratedScenario scenario, int replication) {
    try {
      Run run =
          runs.computeIfAbsent(
              scenario, key -> new Run(read(key).points().get(0).scenario(), new HashMap<>()));
      return run.replications().computeIfAbsent(replication, key -> simulate(run.scenario(), key));
    } catch (RuntimeException | AssertionError | StackOverflowError e) {
      throw new RunFailure(scenario, replication, e);
    }
  }

  private static Totals simulate(Scenario scenario, int replication) {
    return Totals.of(
        Replication.run(scenario, replication, new SimulationListener() {}, share -> {}).result());
  }

  /** A figure of money, or a count. Neither depends on the number of channels. */
  static double figure(Totals totals, Metric metric) {
    return metric.of(totals, 1);
  }
}
