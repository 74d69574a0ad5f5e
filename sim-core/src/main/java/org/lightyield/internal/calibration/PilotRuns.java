package org.lightyield.internal.calibration;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.lightyield.internal.engine.Simulation;
import org.lightyield.internal.engine.setup.Horizon;
import org.lightyield.internal.engine.setup.NetworkModel;
import org.lightyield.internal.engine.setup.PermanentDemand;
import org.lightyield.internal.engine.setup.RunSetup;
import org.lightyield.internal.engine.setup.Schedule;
import org.lightyield.internal.results.Metric;
import org.lightyield.internal.results.RunResult;
import org.lightyield.internal.results.Totals;
import org.lightyield.internal.workload.Cycle;
import org.lightyield.internal.workload.Disasters;
import org.lightyield.internal.workload.FailureModel;
import org.lightyield.internal.workload.Forecast;
import org.lightyield.internal.workload.Lifetimes;
import org.lightyield.internal.workload.LoadProfile;
import org.lightyield.internal.workload.PoissonTraffic;
import org.lightyield.internal.workload.RandomStreams;
import org.lightyield.internal.workload.TrafficEntry;
import org.lightyield.sim.AdmissionPolicy;
import org.lightyield.sim.SimulationListener;

/**
 * Short runs of a scenario's forecast, with no planner. Their requests and failures come from
 * random streams that no replication has, so they say nothing of what a run will draw.
 */
final class PilotRuns {
  /** The measured time is cut into so many batches, from which the standard error is estimated. */
  private static final int BATCHES = 20;

  // A run lasts so many of the longest mean holding time, within these limits on its arrivals.
  private static final double HOLDINGS = 100;
  private static final double FEWEST_ARRIVALS = 4_000;
  private static final double MOST_ARRIVALS = 20_000;

  /** The limit on arrivals times links. An arrival takes longer in a large network. */
  private static final double MOST_WORK = 300_000;

  /** The limit on retries times links, up to which each retry may shift backups. */
  private static final double MOST_RETRY_WORK = 2 * MOST_WORK;

  /** With fewer arrivals for each Erlang, a run is mostly warm-up. */
  private static final double LEAST_TURNOVER = 25;

  /** Any pilot run is quick if the Erlangs times the links are at most this. */
  private static final double SMALL = 1_000;

  /** Equal profits that were added up in another order differ by less than this share. */
  private static final double ROUNDING = 1e-9;

  /** The profit of each batch, and the share of the requests that was blocked. */
  record Result(List<Double> profits, double blocking) {

    /** Whether it earned more than another on the same requests, by so many standard errors. */
    boolean beats(Result other, double standardErrors) {
      SummaryStatistics gains = new SummaryStatistics();
      double size = 0;
      for (int batch = 0; batch < profits.size(); batch++) {
        gains.addValue(profits.get(batch) - other.profits.get(batch));
        size += Math.abs(profits.get(batch)) / profits.size();
      }
      return gains.getMean()
          > ROUNDING * size + standardErrors * Math.sqrt(gains.getVariance() / gains.getN());
    }
  }

  private final NetworkModel model;
  private final Schedule schedule;
  private final List<TrafficEntry> traffic;
  private final FailureModel failures;
  private final double erlangs;
  private final double arrivals;
  private final Horizon horizon;

  PilotRuns(
      NetworkModel model, Schedule schedule, List<TrafficEntry> offered, FailureModel failing) {
    // A pilot run has a length of its own, so it has the network of the real run's middle.
    this.model = withLastingDemands(model.at(model.term() / 2).frozen(), offered);

    traffic =
        offered.stream()
            .filter(entry -> !entry.stays())
            .map(entry -> withoutTrend(entry, model.term()))
            .filter(entry -> entry.erlangs() > 0)
            .toList();
    erlangs = traffic.stream().mapToDouble(entry -> entry.erlangs() * meanOfCycles(entry)).sum();
    failures =
        new FailureModel(
            failing.hazards(), List.of(), failing.overlap(), List.of(), failing.regions());
    double rate =
        traffic.stream().mapToDouble(entry -> meanOfCycles(entry) / entry.meanGap()).sum();
    double longest = traffic.stream().mapToDouble(entry -> entry.holding().mean()).max().orElse(0);
    arrivals =
        Math.min(
            Math.min(MOST_ARRIVALS, MOST_WORK / model.network().links().size()),
            Math.max(FEWEST_ARRIVALS, HOLDINGS * longest * rate));
    double seconds = arrivals / rate;
    horizon = Horizon.lasting(Math.min(3 * longest, seconds / 4), seconds, seconds / BATCHES);
    // Shifting backups takes most of a run's time, and changes little of what is worth admitting.
    boolean shifts = schedule.rearrange() && areQuick() && !retriesAreMany(schedule);
    this.schedule = new Schedule(schedule.every(), false, 0, shifts, schedule.retry());
  }

  /**
   * Each departure has the whole queue tried again. If all requests wait to the end of their
   * patience, Little's law gives its length.
   */
  private boolean retriesAreMany(Schedule real) {
    double queue =
        traffic.stream()
            .mapToDouble(
                entry ->
                    meanOfCycles(entry) / entry.meanGap() * real.patience(entry.terms(), false))
            .sum();
    return arrivals * queue * model.network().links().size() > MOST_RETRY_WORK;
  }

  /**
   * A pilot run has a length of its own, so it keeps the demands that shape most of the real run.
   */
  private static NetworkModel withLastingDemands(NetworkModel model, List<TrafficEntry> offered) {
    Lifetimes lifetimes = new Lifetimes(offered, model.network().nodes().size());
    return model.with(
        model.signalling(),
        model.demands().stream()
            .filter(
                each -> lifetimes.outlastsTraffic(each.until()) && each.until() >= model.term() / 2)
            .map(
                each ->
                    new PermanentDemand(
                        each.id(), each.from(), each.to(), each.terms(), each.placement()))
            .toList());
  }

  /** Replaces steps and growth by their mean over the run, as a pilot run has another length. */
  private static TrafficEntry withoutTrend(TrafficEntry entry, double term) {
    LoadProfile profile = entry.profile();
    LoadProfile trend = new LoadProfile(List.of(), profile.steps(), profile.growth());
    double mean =
        trend.flat() || !(term > 0 && Double.isFinite(term)) ? 1 : trend.integral(0, term) / term;
    return new TrafficEntry(
        entry.mix(),
        entry.erlangs() * mean,
        entry.holding(),
        entry.pairs(),
        new LoadProfile(profile.cycles(), LoadProfile.FLAT.steps(), 0));
  }

  private static double meanOfCycles(TrafficEntry entry) {
    double period = entry.profile().cycles().stream().mapToDouble(Cycle::period).max().orElse(0);
    return period > 0 && Double.isFinite(period) ? entry.profile().integral(0, period) / period : 1;
  }

  boolean areQuick() {
    return erlangs * model.network().links().size() <= SMALL;
  }

  /** Whether the network is small enough for runs of an affordable length to say anything. */
  boolean areAffordable() {
    return erlangs > 0 && arrivals >= LEAST_TURNOVER * erlangs;
  }

  /** Runs a policy on the requests and failures that the search uses. */
  Result run(AdmissionPolicy policy) {
    return run(policy, new RandomStreams(0, -1), horizon);
  }

  /** Runs it twice as long on other requests, as the best setting may only have been lucky. */
  Result runAfresh(AdmissionPolicy policy) {
    return run(
        policy,
        new RandomStreams(0, -2),
        Horizon.lasting(horizon.warmup(), 2 * horizon.duration(), 2 * horizon.interval()));
  }

  private Result run(AdmissionPolicy policy, RandomStreams streams, Horizon length) {
    int nodes = model.network().nodes().size();
    RunSetup setup =
        new RunSetup(
            model.renting(),
            policy,
            null,
            schedule,
            new PoissonTraffic(traffic, nodes, streams),
            Disasters.among(failures, streams, length.warmup() + length.duration()),
            length,
            streams,
            new Forecast(traffic, nodes));
    RunResult result = new Simulation(setup, new SimulationListener() {}).run(time -> {});
    return new Result(
        IntStream.range(0, result.series().ends().size())
            .mapToObj(batch -> Metric.PROFIT.of(Totals.of(result.series(), batch), 1))
            .toList(),
        Metric.BLOCKING.of(Totals.of(result), 1));
  }
}
