package org.lightyield.internal.scenario;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lightyield.internal.engine.setup.Horizon;
import org.lightyield.internal.engine.setup.NetworkModel;
import org.lightyield.internal.engine.setup.RunSetup;
import org.lightyield.internal.engine.setup.Schedule;
import org.lightyield.internal.input.Value;
import org.lightyield.internal.keys.InputFile;
import org.lightyield.internal.keys.YamlText;
import org.lightyield.internal.workload.RandomStreams;
import org.lightyield.internal.workload.Source;
import org.lightyield.internal.workload.TrafficEntry;
import org.lightyield.plan.Planner;
import org.lightyield.plan.ServiceClass;
import org.lightyield.sim.AdmissionPolicy;
import org.lightyield.sim.Failure;
import org.lightyield.sim.Request;

/**
 * One checked point of a study, from which any number of replications can be run.
 *
 * @param planner null for none
 * @param ownRoutes whether the policy or planner may serve requests on routes that are not offered
 * @param timing whether the policy's decisions are timed
 * @param resolved the scenario as a document, with its defaults filled in
 * @param pluginBuilds tells builds of third parties' plug-ins apart; empty if none is used
 */
public record Scenario(
    NetworkModel model,
    Workload workload,
    Supplier<AdmissionPolicy> policy,
    String plannerName,
    @Nullable Supplier<Planner> planner,
    boolean ownRoutes,
    Schedule schedule,
    Horizon horizon,
    long seed,
    boolean trace,
    boolean timing,
    Value resolved,
    List<InputFile> files,
    String pluginBuilds,
    Conditions conditions) {

  /**
   * A run that ends after a number of arrivals is taken to last at most this many times its
   * expected length.
   */
  private static final double LATEST_END = 100;

  /** The classes that have traffic or demands, in order. */
  public List<ServiceClass> classes() {
    return Stream.concat(
            workload.classes(),
            model.demands().stream().map(demand -> demand.terms().serviceClass()))
        .distinct()
        .sorted()
        .toList();
  }

  /**
   * The simulated seconds of a run, with its warm-up. It is the expected value if a number of
   * arrivals ends the run.
   */
  public double expectedSeconds() {
    if (Double.isFinite(horizon.duration())) {
      return horizon.warmup() + horizon.duration();
    }
    return workload.traffic().isEmpty()
        ? workload.lastReplayed()
        : workload.offered().timeOf((double) horizon.arrivals(), horizon.warmup());
  }

  /** The requests that a run is expected to draw; 0 if they are replayed. */
  public double expectedArrivals() {
    double end = expectedSeconds();
    return workload.traffic().stream()
        .mapToDouble(entry -> entry.profile().integral(0, end) / entry.meanGap())
        .sum();
  }

  /**
   * A scenario with constant load that takes about as much work. It has as many requests, at the
   * mean load that they see in this scenario. Orders that stay have no such load.
   */
  public Scenario levelled() {
    double arrivals = expectedArrivals();
    if (arrivals == 0
        || workload.offered().hasOrders()
        || workload.traffic().stream().allMatch(entry -> entry.profile().flat())) {
      return this;
    }
    List<TrafficEntry> steady = workload.offered().asSeenByArrivals(expectedSeconds());
    double seconds = arrivals / steady.stream().mapToDouble(entry -> 1 / entry.meanGap()).sum();
    return new Scenario(
        model,
        new Workload(steady, workload.failureModel(), workload.playbacks(), false),
        policy,
        plannerName,
        planner,
        ownRoutes,
        schedule,
        Horizon.lasting(0, seconds, horizon.interval()),
        seed,
        trace,
        timing,
        resolved,
        files,
        pluginBuilds,
        conditions);
  }

  /** The random streams of a replication, counted from 0. */
  public RandomStreams streams(int replication) {
    return new RandomStreams(seed, replication);
  }

  /** The failures of a run, up to its end. */
  public Source<Failure> failures(RandomStreams streams) {
    double end = expectedSeconds();
    return workload.failures(
        streams, Double.isFinite(horizon.duration()) ? end : LATEST_END * end + horizon.interval());
  }

  /** A run with a fresh policy and planner. */
  public RunSetup setup(RandomStreams streams, Source<Request> requests, Source<Failure> failures) {
    return new RunSetup(
        model,
        policy.get(),
        planner == null ? null : planner.get(),
        schedule,
        requests,
        failures,
        horizon,
        streams,
        workload.forecast(model.network(), model.term()));
  }

  /**
   * A hash that differs between two scenarios whenever the result of a replication could differ.
   */
  public String key() {
    String identity =
        String.join(
            "\n",
            Product.BUILD,
            YamlText.canonical(resolved),
            files.stream().map(InputFile::sha256).collect(Collectors.joining(" ")),
            pluginBuilds);
    return InputFile.ofText("scenario", identity).sha256().substring(0, 16);
  }
}
