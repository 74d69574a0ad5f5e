package org.lightyield.internal.summary;

import static java.util.Map.entry;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lightyield.internal.input.Suggestions;
import org.lightyield.internal.keys.Times;
import org.lightyield.internal.results.Metric;
import org.lightyield.internal.results.Outcome;
import org.lightyield.internal.results.RunResult;
import org.lightyield.internal.statistics.Decimals;
import org.lightyield.internal.statistics.PointSummary;
import org.lightyield.internal.store.ResultFolder;

/** What the runs of one point show about how far its figures can be trusted. */
public final class RunWarnings {
  /** The warning for runs that cannot estimate their availability. */
  public static final String FEW_OUTAGES =
      "availability rests on too few outages to be estimated from these runs; lengthen them, or use lightyield failures --availability";

  // Requests that wait at the end are worth a warning when they are more than both these shares.
  private static final double MUCH_OF_BLOCKED = 0.1;
  private static final double MUCH_OF_ARRIVALS = 0.01;

  /** A cause other than capacity gets a warning if it blocks more than this share of requests. */
  private static final double NOTABLE_SHARE = 0.05;

  /** Unjudged SLA windows get a warning if they hold more than this share of connection time. */
  private static final double MUCH_UNJUDGED = 0.1;

  /** The share of the load that a steady start may admit wrongly without a warning. */
  private static final double TOLERATED_SURPLUS = 0.005;

  private static final String NOT_CAPACITY =
      "many requests are blocked not for lack of capacity, but because ";
  private static final String NOT_ON_OFFERED_ROUTES =
      "the causes of blocking describe network.routes, and your algorithm's own routes may only lack capacity. By those causes, many requests are blocked because ";
  private static final List<Map.Entry<Metric, String>> OTHER_CAUSES =
      List.of(
          entry(
              Metric.BLOCKED_UNPROTECTABLE,
              "they need a backup and their pairs are unprotectable, with no two routes that share no risk"),
          entry(
              Metric.BLOCKED_BEYOND_REACH,
              "the routes that they need are beyond reach; add network.regenerators to extend the reach"),
          entry(Metric.BLOCKED_NO_MODE, "no mode can light the routes that they need"),
          entry(Metric.BLOCKED_TOO_SLOW, "no backup meets their restoreWithin"),
          entry(Metric.BLOCKED_NO_ROUTE, "the network has no route between their ends"),
          entry(
              Metric.BLOCKED_FAILURE,
              "a failure has cut an end node or the routes that they may take"));

  private final WarmupCheck warmup = new WarmupCheck();
  private @Nullable List<String> unservedDemands;

  /** Looks at one of the point's runs. */
  public void see(RunResult run) {
    warmup.add(run.series());
    unservedDemands = Objects.requireNonNullElse(unservedDemands, run.unservedDemands());
  }

  /** Returns the length of the warm-up, which all runs of a point share. */
  double warmupSeconds() {
    return warmup.seconds();
  }

  /** The warnings that put one figure's interval in doubt. */
  public List<String> about(PointSummary point, Metric metric) {
    List<String> warnings = new ArrayList<>(point.info().conditions().premises().startBias());
    warnings.addAll(seenOfStart(point));
    if (metric == Metric.BLOCKING
        || metric == Metric.BANDWIDTH_BLOCKING
        || metric == Metric.DENIED) {
      stillWaiting(point).ifPresent(warnings::add);
      fewBlocked(point).ifPresent(warnings::add);
    }
    if (metric == Metric.SLA_MISSED || PointSummary.AT_RISK.contains(metric)) {
      unjudgedWindows(point).ifPresent(warnings::add);
    }
    if (metric == Metric.AVAILABILITY) {
      fewOutages(point).ifPresent(warnings::add);
    }
    rareKind(point, metric).ifPresent(warnings::add);
    return warnings;
  }

  /** Returns the warnings for the runs in a folder on which the answer of a sizing rests. */
  public static List<String> ofSizing(PointSummary point, ResultFolder folder) {
    RunWarnings seen = new RunWarnings();
    new StoredRuns(folder).of(point).forEachOrdered(run -> seen.see(run.result()));
    List<String> warnings = seen.of(point, false);
    if (!point.info().steady() && point.info().longestHolding() > 0) {
      warnings.add(
          "the load varies over time, and the target is met only on average; blocking is higher in the busiest hours, or late in a run that fills up");
    }
    return warnings;
  }

  /** Returns all warnings. A sizing omits those on few {@code events}, as it has its own. */
  List<String> of(PointSummary point, boolean events) {
    List<String> warnings = new ArrayList<>(point.info().conditions().warnings());
    if (unservedDemands == null) {
      return warnings;
    }
    if (!unservedDemands.isEmpty()) {
      warnings.add(
          "these demands are not carried, as they found no room or no route that meets their terms at time 0: "
              + Suggestions.abridged(unservedDemands));
    }
    stillWaiting(point).ifPresent(warnings::add);

    if (Outcome.retriesDecide(
        point.estimate(Metric.OUT_OF_RETRIES).mean(),
        point.estimate(Metric.LOST_NO_BACKUP).mean())) {
      warnings.add(Outcome.RETRIES_DECIDE);
    }
    warnings.addAll(seenOfStart(point));
    long asked = point.info().conditions().arrivals();
    if (point.estimate(Metric.ARRIVALS).mean() < asked) {
      warnings.add(
          "the requests ran out before the run reached its %s arrivals, so the figures come from a shorter run"
              .formatted(asked));
    }
    (events
            ? Stream.of(Metric.NET_REVENUE, Metric.BLOCKING, Metric.AVAILABILITY)
            : Stream.of(Metric.BLOCKING))
        .flatMap(metric -> rareKind(point, metric).stream())
        .findFirst()
        .ifPresent(warnings::add);
    if (events) {
      unjudgedWindows(point).ifPresent(warnings::add);
      fewBlocked(point).ifPresent(warnings::add);
      fewOutages(point).ifPresent(warnings::add);
    }
    if (point.estimate(Metric.PARTLY_PROTECTED_SHARE).mean() > 0) {
      warnings.add(
          "some connections are only partly protected: they count as protected and earn backup revenue, but one failure can cut both their paths; partlyProtectedShare gives their share");
    }
    double decided = point.estimate(Metric.BLOCKED).mean() + point.estimate(Metric.ADMITTED).mean();
    String opening =
        point.info().conditions().premises().ownRoutes() ? NOT_ON_OFFERED_ROUTES : NOT_CAPACITY;
    OTHER_CAUSES.stream()
        .filter(cause -> point.estimate(cause.getKey()).mean() > NOTABLE_SHARE * decided)
        .forEach(
            cause -> warnings.add(opening + cause.getValue() + orLackABand(cause.getKey(), point)));
    if (point.estimate(Metric.OFFERED_REVENUE).count() == 0) {
      warnings.add(
          "these runs were stored by Lightyield 0.1, which did not record lost revenue or moved backups, and sampled the load on the map only at the ends of the intervals; run the study again to get those figures");
    }
    return warnings;
  }

  private static String orLackABand(Metric cause, PointSummary point) {
    return (cause == Metric.BLOCKED_BEYOND_REACH || cause == Metric.BLOCKED_NO_MODE)
            && !point.info().layout().onSomeLinks().isEmpty()
        ? ". A route whose links have no band in common is also counted under this cause"
        : "";
  }

  /** Returns the warnings about the start of the runs that the scenario alone cannot give. */
  private List<String> seenOfStart(PointSummary point) {
    return Stream.concat(warmup.warning(point.info()).stream(), pastFailures(point).stream())
        .toList();
  }

  /**
   * A steady start leaves out the failures that are already repaired, so it admits the requests
   * that they would have blocked.
   */
  private static Optional<String> pastFailures(PointSummary point) {
    double surplus =
        point.info().conditions().premises().fromStart()
            * point.estimate(Metric.BLOCKED_FAILURE).mean()
            / point.estimate(Metric.ARRIVALS).mean();
    return surplus > TOLERATED_SURPLUS
        ? Optional.of(
            "a steady start admits the requests that earlier failures would have blocked, so the load and the revenue may be about %s too high; set run.warmup to several holding times"
                .formatted(Math.max(1, Math.round(100 * surplus)) + "%"))
        : Optional.empty();
  }

  private static Optional<String> stillWaiting(PointSummary point) {
    double waiting = point.estimate(Metric.WAITING).mean();
    return waiting > MUCH_OF_BLOCKED * point.estimate(Metric.BLOCKED).mean()
            && waiting > MUCH_OF_ARRIVALS * point.estimate(Metric.ARRIVALS).mean()
        ? Optional.of(
            "many requests are still waiting when a run ends, and blocking leaves them out, so it may be too low; lengthen the run or shorten patience")
        : Optional.empty();
  }

  /** An availability that rests on too few outages is left to {@link #fewOutages}. */
  private static Optional<String> rareKind(PointSummary point, Metric metric) {
    return point
        .rareKindBehind(metric)
        .filter(unused -> metric != Metric.AVAILABILITY || !point.restsOnFew(metric, null))
        .map(
            found ->
                "only about %s %s failures that take %s to repair are expected in these runs, so the mean %s is uncertain; use its confidence limits, or lengthen the run"
                    .formatted(
                        Decimals.text(found.expected(), 2),
                        found.kind().element(),
                        Times.format(found.kind().meanRepair()),
                        metric.label().toLowerCase(Locale.ROOT)));
  }

  private static Optional<String> fewBlocked(PointSummary point) {
    return point.restsOnFew(Metric.BLOCKING, null)
        ? Optional.of(
            "blocking rests on too few events (fewer than %s blocked requests, or none in some replications), so its mean is uncertain; use its confidence limits, or lengthen the run"
                .formatted(PointSummary.ENOUGH_EVENTS))
        : Optional.empty();
  }

  private static Optional<String> fewOutages(PointSummary point) {
    return point.estimatesAvailability(null) ? Optional.empty() : Optional.of(FEW_OUTAGES);
  }

  private static Optional<String> unjudgedWindows(PointSummary point) {
    double share = point.unjudgedShare();
    if (share <= MUCH_UNJUDGED) {
      return Optional.empty();
    }
    return Optional.of(
        "%s of the connection time lies in SLA windows that the run cuts short, so %s. For those windows, slaPenalties counts only the refunds that are already certain. Make run.duration several times as long as pricing.sla.window (%s), or as the holding time if that is shorter"
            .formatted(
                point.estimate(Metric.SLA_MISSED).count() == 0
                    ? "all"
                    : Math.round(100 * share) + "%",
                point.estimate(Metric.SLA_MISSED).count() == 0
                    ? "slaMissed has no figure"
                    : "slaMissed leaves them out and may be too low",
                Times.format(point.info().conditions().premises().slaWindow())));
  }
}
