package org.lightyield.internal.run;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.lightyield.internal.availability.AvailabilitySurvey;
import org.lightyield.internal.availability.Range;
import org.lightyield.internal.availability.Stratum;
import org.lightyield.internal.engine.setup.NetworkModel;
import org.lightyield.internal.migration.Migration;
import org.lightyield.internal.scenario.Scenario;
import org.lightyield.internal.store.AtomicFile;
import org.lightyield.internal.store.ResultJson;
import org.lightyield.internal.workload.FailureModel;

/**
 * The availability of a point's classes as {@code failures --availability} computes it, for runs
 * that see too few outages to estimate it.
 *
 * @param classes by class key
 * @param backupsAlone whether a run has further ways to recover, and so less downtime
 */
public record ComputedAvailability(int version, Map<String, Range> classes, boolean backupsAlone) {
  // These limits keep the computation cheap compared with the study. Arrivals are those simulated
  // to reach the traffic states; a planner or rearranging allows a tenth as many.
  private static final double MOST_ELEMENTS = 60;
  private static final double MOST_CONNECTIONS = 300;
  private static final double MOST_ARRIVALS = 100_000;

  /** Computes and stores it, if the computation describes the scenario and is cheap. */
  public static void storeIfCheap(Scenario scenario, Path file) {
    if (Files.exists(file) || !applies(scenario)) {
      return;
    }
    boolean backupsAlone =
        scenario.planner() != null
            || scenario.schedule().rearrange()
            || scenario.model().signalling().scheme().dynamic();
    cheapStates(scenario)
        .map(states -> new AvailabilitySurvey(scenario).on(states, share -> {}))
        .map(found -> new ComputedAvailability(ResultJson.VERSION, found.classes(), backupsAlone))
        .ifPresent(computed -> AtomicFile.write(file, ResultJson.pretty(computed)));
  }

  public static Optional<ComputedAvailability> read(Path file) {
    return Files.exists(file)
        ? Optional.of(ResultJson.read(file, ComputedAvailability.class, "delete it"))
        : Optional.empty();
  }

  private static boolean applies(Scenario scenario) {
    FailureModel failures = scenario.workload().failureModel();
    return !failures.hazards().isEmpty()
        && (failures.overlap() || failures.hazards().size() == 1)
        && failures.script().isEmpty()
        && failures.struck().isEmpty()
        && failures.regions() == null
        && scenario.model().signalling().revertive()
        && (scenario.planner() == null
            || scenario.model().migration().mode() == Migration.Mode.INSTANT)
        && staysAsItBegins(scenario.model(), scenario.expectedSeconds())
        && !scenario.workload().replaysRequests()
        && scenario.conditions().premises().startBias().isEmpty();
  }

  /** The computation knows only the network and the demands of time 0. */
  private static boolean staysAsItBegins(NetworkModel model, double end) {
    return model.upgrades().pending().stream().allMatch(upgrade -> upgrade.at() >= end)
        && model.demands().stream().allMatch(demand -> demand.until() >= end);
  }

  private static Optional<List<Stratum>> cheapStates(Scenario scenario) {
    double connections =
        scenario.model().demands().size() + scenario.conditions().premises().erlangs();
    if (scenario.workload().failureModel().hazards().size() > MOST_ELEMENTS
        || connections > MOST_CONNECTIONS) {
      return Optional.empty();
    }
    double most =
        MOST_ARRIVALS / (scenario.planner() != null || scenario.schedule().rearrange() ? 10 : 1);
    if (scenario.expectedArrivals() > most) {
      return Optional.empty();
    }
    if (!scenario.workload().hasRequests()) {
      return Optional.of(List.of(Stratum.ofDemands(Replication.demandsAtStart(scenario))));
    }
    TrafficStates traffic = new TrafficStates(scenario, FailureSurvey.USUAL_SAMPLES);
    return traffic.independentRuns() * scenario.expectedArrivals() <= most
        ? Optional.of(traffic.independent())
        : Optional.empty();
  }
}
