package org.lightyield.internal.scenario;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.lightyield.internal.engine.setup.Horizon;
import org.lightyield.internal.engine.setup.NetworkModel;
import org.lightyield.internal.keys.Inputs;
import org.lightyield.internal.keys.Times;
import org.lightyield.internal.migration.Migration;
import org.lightyield.internal.optics.Optics;
import org.lightyield.internal.upgrades.Upgrade;
import org.lightyield.internal.workload.Cycle;
import org.lightyield.internal.workload.FailureModel;
import org.lightyield.internal.workload.Source;
import org.lightyield.network.Element;
import org.lightyield.sim.Failure;
import org.lightyield.sim.Request;
import org.lightyield.sim.Sla;

/**
 * Finds the warnings for a valid scenario whose figures could mislead because of a limit of the
 * model.
 */
public final class Caveats {
  /** The share of the measured time, or of the failures, that may be missing without a warning. */
  private static final double TOLERATED = 0.05;

  /** A table of requests counts as exhausted after this many mean gaps without a request. */
  private static final int EMPTY_GAPS = 5;

  /**
   * How much the measured time spent in one part of a load cycle may differ from that part's fair
   * share.
   */
  private static final double UNEVEN = 0.1;

  private final NetworkModel model;
  private final Workload workload;
  private final Horizon horizon;
  private final double end;
  private final UnservedPairs pairs;
  private final FailureModel failures;

  Caveats(
      NetworkModel model,
      Workload workload,
      HorizonKeys.RunLength span,
      boolean ownRoutes,
      Inputs inputs) {
    this.model = model;
    this.workload = workload;
    pairs =
        new UnservedPairs(model, model.at(Math.nextDown(span.end())), workload, ownRoutes, inputs);
    horizon = span.horizon();
    end = span.end();
    failures = workload.failureModel();
  }

  List<String> ofRandomFailures() {
    return failures.overlap() || failures.hazards().isEmpty()
        ? List.of()
        : Stream.concat(suppressedByScript(), oneAtATime()).toList();
  }

  List<String> others() {
    return all(
        partOfCycle(),
        stepsAfterEnd(),
        nonRevertive(
            !failures.hazards().isEmpty()
                || failures.regions() != null
                || failures.script().size() + failures.struck().size() > 1
                || workload.replaysFailures()),
        replaysRunOut(),
        replaysDiffer(),
        mixedUnits(),
        ofDesign(model).stream(),
        windowsCutShort(),
        nodesUnprotected(
            failures.hazards().stream()
                .anyMatch(hazard -> hazard.element().kind() == Element.Kind.NODE)),
        pairs.caveats());
  }

  /**
   * The warnings for a study that fails each element in turn, in states taken from so many seconds
   * of traffic.
   */
  public static List<String> ofFailureStudy(Point point, double seconds) {
    Scenario scenario = point.scenario();
    Horizon horizon = scenario.horizon();
    Caveats caveats =
        new Caveats(
            scenario.model(),
            scenario.workload(),
            new HorizonKeys.RunLength(horizon, horizon.warmup() + seconds, 0),
            scenario.ownRoutes(),
            point.variation().inputs());
    return all(
        caveats.partOfCycle(),
        new StartBias(
                scenario.workload(),
                scenario.model().demands(),
                horizon.warmup(),
                horizon.warmup() + seconds)
            .ofTraffic(false).stream(),
        scenario.workload().replaysRequests() ? caveats.replaysRunOut() : Stream.empty(),
        caveats.pairs.caveats(),
        caveats.nodesUnprotected(true),
        caveats.partialProtection(),
        caveats.nonRevertive(true));
  }

  /** Says that margins allow for bands that are not lit yet. */
  public static List<String> ofDesign(NetworkModel model) {
    return Optics.of(model.grid()).filter(Optics::hasNoise).isPresent()
            && model.upgrades().pending().stream()
                .anyMatch(each -> each.addition() instanceof Upgrade.AddBand)
        ? List.of(
            "signal quality is designed from the start for all the bands that each link will have, so margins are those with the bands of addBand lit, even before then")
        : List.of();
  }

  /** The warnings for planning the demands once. */
  public static List<String> ofPlan(Scenario scenario) {
    return all(
        Stream.of("plan takes only the demands; lightyield run simulates the traffic")
            .filter(unused -> scenario.workload().hasRequests()),
        ofDesign(scenario.model()).stream());
  }

  /** Warnings of the ways in which the exported integer programme differs from the scenario. */
  public static List<String> ofExport(NetworkModel model) {
    return all(
        Stream.of(
                "the model holds only the routes that adaptive routing starts from; routes.count and routes.backups set how many of those there are")
            .filter(unused -> model.routes().isAdaptive()),
        Stream.of(
                "the model allows plans that break connections, though planner.migration is no-break")
            .filter(unused -> model.migration().mode() == Migration.Mode.NO_BREAK));
  }

  @SafeVarargs
  private static List<String> all(Stream<String>... caveats) {
    Set<String> all = new LinkedHashSet<>();
    for (Stream<String> each : caveats) {
      each.forEach(all::add);
    }
    return List.copyOf(all);
  }

  private Stream<String> partOfCycle() {
    return workload
        .offered()
        .cycles()
        .filter(cycle -> cycle.imbalance(horizon.warmup(), end) > UNEVEN)
        .mapToDouble(Cycle::period)
        .max()
        .stream()
        .mapToObj(
            period ->
                "the measured time covers %s, so the figures do not hold for the whole cycle; set run.duration to a multiple of %s%s"
                    .formatted(
                        end - horizon.warmup() < period
                            ? "only part of the traffic's cycle of " + Times.format(period)
                            : "the traffic's cycle of " + Times.format(period) + " unevenly",
                        Times.format(period),
                        Double.isFinite(horizon.duration()) ? "" : ", in place of run.arrivals"));
  }

  private Stream<String> stepsAfterEnd() {
    return workload.traffic().stream()
        .flatMap(entry -> entry.profile().steps().tailMap(end).keySet().stream())
        .min(Comparator.naturalOrder())
        .map(
            time ->
                "the run ends before the load's step at %s, so the figures do not include that step; set a longer run.duration"
                    .formatted(Times.format(time)))
        .stream();
  }

  private Stream<String> partialProtection() {
    return model.network().disjointness().partial() && hasBackups()
        ? Stream.of(
            "with network.partialProtection a backup may share a link or a node with its primary, and a failure of that link or node takes down even a full connection")
        : Stream.empty();
  }

  private Stream<String> nodesUnprotected(boolean nodesFail) {
    return !model.network().disjointness().nodes() && hasBackups() && nodesFail
        ? Stream.of(
            "network.disjoint is link, but nodes fail, so full is not guaranteed. One node failure can hit both a primary and its backup, or two primaries whose backups share a channel")
        : Stream.empty();
  }

  private Stream<String> mixedUnits() {
    return workload.terms().stream().map(terms -> terms.needs().gbps() > 0).distinct().count() < 2
        ? Stream.empty()
        : Stream.of(
            "some requests ask for Gb/s and others for %s, so bandwidth blocking counts a %s as one bit per hertz; look at the blocking by class or by size instead"
                .formatted(
                    model.grid().flexible() ? "slots" : "a wavelength",
                    model.grid().flexible() ? "slot" : "wavelength"));
  }

  private Stream<String> windowsCutShort() {
    Sla sla = model.pricing().sla();
    return sla.exists()
            && workload.traffic().stream()
                .anyMatch(entry -> entry.holding().mean() < sla.window() / 2)
        ? Stream.of(
            "most connections leave before their first pricing.sla.window ends, so their availability is judged over a shorter time. slaMissed is then the share of the connection time that lies in missed windows, including those shortened windows")
        : Stream.empty();
  }

  private Stream<String> nonRevertive(boolean failsTwice) {
    if (!model.signalling().revertive() && failsTwice && hasBackups()) {
      return Stream.of(
          "restoration.revertive is false, so a connection stays on its backup after the repair. Other backups cannot use those channels, so a single failure can then take down a full connection, or make it miss a deadline, which lightyield failures does not show");
    }
    return Stream.empty();
  }

  private boolean hasBackups() {
    return Workload.anyBackups(workload.termsWith(model.demands()));
  }

  private Stream<String> suppressedByScript() {
    double covered = 0;
    double until = horizon.warmup();
    for (Failure failure : failures.script()) {
      double repaired = Math.min(end, failure.time() + failure.repairAfter());
      covered += Math.max(0, repaired - Math.max(until, failure.time()));
      until = Math.max(until, repaired);
    }
    if (covered > TOLERATED * (end - horizon.warmup())) {
      return Stream.of(
          "failures.script keeps something down for "
              + percent(covered / (end - horizon.warmup()))
              + " of the measured time, and no random failure happens meanwhile, since failures.overlap is false; set it to true");
    }
    return Stream.empty();
  }

  private Stream<String> oneAtATime() {
    if (failures.hazards().size() == 1) {
      return Stream.empty();
    }
    List<String> found = new ArrayList<>();
    if (hasBackups()) {
      found.add(
          "failures.overlap is false, so no two random failures coincide. Backups fail only when two do, so the availability of protected connections is far higher than in a real network; set it to true, or use lightyield failures --availability");
    }
    // Without overlap, no element ages while any is down. With it, each pauses only for its own
    // repair.
    double running =
        1
            / (1
                + failures.hazards().stream()
                    .mapToDouble(hazard -> hazard.repair().mean() / hazard.mttf())
                    .sum());
    double share =
        running
            * failures.hazards().stream().mapToDouble(hazard -> 1 / hazard.mttf()).sum()
            / failures.hazards().stream()
                .mapToDouble(hazard -> 1 / (hazard.mttf() + hazard.repair().mean()))
                .sum();
    if (share < 1 - TOLERATED) {
      found.add(
          "failures.overlap is false, so nothing fails while something is down, and there are "
              + percent(1 - share)
              + " fewer failures than the rates say; set it to true");
    }
    return found.stream();
  }

  private Stream<String> replaysRunOut() {
    Optional<Playback> shortest =
        workload.playbacks().stream().min(Comparator.comparingDouble(Playback::end));
    // A run that waits for arrivals ends when the replayed ones do.
    if (shortest.isEmpty()
        || (workload.replaysRequests() && Double.isInfinite(horizon.duration()))) {
      return Stream.empty();
    }
    Playback playback = shortest.get();
    double slack =
        playback.horizon().isPresent()
            ? 1e-9 * end
            : Math.max(TOLERATED * end, EMPTY_GAPS * meanGap(playback));
    if (end > playback.end() + slack) {
      String missing =
          !workload.replaysFailures()
              ? "no request arrives"
              : workload.replaysRequests()
                  ? "no request arrives and nothing fails"
                  : "nothing fails";
      return Stream.of(
          "the run lasts longer than the replay: "
              + playback.name()
              + " ends at "
              + Times.format(playback.end())
              + " and the run at about "
              + Times.format(end)
              + ", and in between "
              + missing
              + ", which the figures include; shorten the run, or record a longer one");
    }
    return Stream.empty();
  }

  private static double meanGap(Playback table) {
    long count = 0;
    try (Source<Request> requests = requireNonNull(table.requests()).get()) {
      while (requests.next() != null) {
        count++;
      }
    }
    return table.lastTime() / count;
  }

  private Stream<String> replaysDiffer() {
    for (Playback other : workload.playbacks()) {
      Playback first = workload.playbacks().get(0);
      boolean alike =
          (first.horizon().isPresent() && other.horizon().isPresent())
              ? extent(first.horizon().get()).equals(extent(other.horizon().get()))
              : Math.abs(first.end() - other.end()) <= 2 * TOLERATED * first.end();
      if (!alike) {
        return Stream.of(
            "the replayed files differ in length or warm-up ("
                + first.name()
                + " ends at "
                + Times.format(first.end())
                + ", "
                + other.name()
                + " at "
                + Times.format(other.end())
                + "), and unless run.warmup and run.duration say otherwise, the first sets the measured time of all");
      }
    }
    return Stream.empty();
  }

  private static List<Number> extent(Horizon recorded) {
    return List.of(recorded.warmup(), recorded.duration(), recorded.arrivals());
  }

  static String percent(double share) {
    return BigDecimal.valueOf(100 * share)
            .round(new MathContext(2))
            .stripTrailingZeros()
            .toPlainString()
        + "%";
  }
}
