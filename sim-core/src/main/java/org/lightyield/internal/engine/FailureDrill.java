package org.lightyield.internal.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.lightyield.internal.admission.BuiltInPolicy;
import org.lightyield.internal.results.Hit;
import org.lightyield.internal.workload.RandomStreams;
import org.lightyield.internal.workload.Source;
import org.lightyield.network.Element;
import org.lightyield.sim.Failure;
import org.lightyield.sim.SimulationListener;

/**
 * Tries failures on one state of the network, through the same events as a run. Each trial is
 * repaired, and its traffic reverted, before the next begins.
 */
public final class FailureDrill {
  private FailureDrill() {}

  /**
   * Fails each set of elements at one instant.
   *
   * @param state the connections, all placed; a {@link Hit}'s id is minus one less the index here
   * @param results is given each trial's hits, in order
   */
  public static void run(
      Model model,
      List<PermanentDemand> state,
      List<List<Element>> trials,
      Consumer<List<Hit>> results) {
    Signalling given = model.signalling();
    Signalling reverting =
        new Signalling(
            given.detection(),
            given.processing(),
            given.switching(),
            given.perKm(),
            given.parallel(),
            true);
    double outage = Math.ceil(2 * given.longest(model.network())) + 1;
    List<Failure> script = new ArrayList<>();
    for (int trial = 0; trial < trials.size(); trial++) {
      for (Element element : trials.get(trial)) {
        script.add(new Failure(2 * outage * trial, element, outage));
      }
    }
    double duration = 2 * outage * (trials.size() + 1);
    RunSetup setup =
        new RunSetup(
            new Model(
                model.routes(),
                model.wavelengths(),
                model.sharing(),
                model.pricing(),
                reverting,
                state),
            BuiltInPolicy.BATCH.get(),
            null,
            new Schedule(duration, false, 0),
            Source.of(List.of()),
            Source.of(script),
            Horizon.lasting(0, duration, duration),
            new RandomStreams(0, 0));
    Simulation simulation = new Simulation(setup, new SimulationListener() {});
    for (int trial = 0; trial < trials.size(); trial++) {
      simulation.runThrough(2 * outage * trial + outage);
      results.accept(simulation.log.drainHits());
    }
  }
}
