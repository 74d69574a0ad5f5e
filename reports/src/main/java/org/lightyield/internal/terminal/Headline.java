package org.lightyield.internal.terminal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lightyield.internal.availability.Range;
import org.lightyield.internal.results.Estimate;
import org.lightyield.internal.results.Metric;
import org.lightyield.internal.run.ComputedAvailability;
import org.lightyield.internal.statistics.PointSummary;
import org.lightyield.internal.summary.StudySummary;
import org.lightyield.plan.ServiceClass;

/** The few figures that sum up the points of a study, on the terminal and in the report alike. */
public final class Headline {
  private static final List<Metric> AFTER_REVENUE =
      List.of(
          Metric.BLOCKING,
          Metric.BANDWIDTH_BLOCKING,
          Metric.DENIED,
          Metric.PROTECTED_SHARE,
          Metric.DISRUPTIONS,
          Metric.AVAILABILITY,
          Metric.DOWNTIME_HOURS,
          Metric.SLA_MISSED,
          Metric.DEADLINE_MISSED,
          Metric.RESTORATION_MEAN_MS);

  private final StudySummary study;

  public Headline(StudySummary study) {
    this.study = study;
  }

  /** Returns the headline metrics for which any point has a figure. */
  public List<Metric> metrics() {
    return Stream.concat(
            study.hasCapex()
                ? Stream.of(Metric.NPV, Metric.CAPEX)
                : Stream.of(study.comparableRevenue()),
            AFTER_REVENUE.stream()
                .filter(metric -> study.points().stream().anyMatch(point -> shows(point, metric))))
        .toList();
  }

  /** Whether a point has a figure for a metric of the headline. */
  public boolean shows(PointSummary point, Metric metric) {
    return isEstimated(point, metric)
        || (metric == Metric.AVAILABILITY && computed(point, null).isPresent());
  }

  /** Those metrics of the headline that a point's runs estimate. */
  public static List<Metric> estimatedBy(PointSummary point) {
    return Stream.concat(
            Stream.of(point.earnings()),
            AFTER_REVENUE.stream().filter(metric -> isEstimated(point, metric)))
        .toList();
  }

  /** Where nothing fails, the downtime of moves is given as a time, and not as a row of nines. */
  private static boolean isEstimated(PointSummary point, Metric metric) {
    return switch (metric) {
      case AVAILABILITY ->
          mayFail(point) && isInformative(point, metric) && point.estimatesAvailability(null);
      case DOWNTIME_HOURS -> !mayFail(point) && isInformative(point, metric);
      default -> isInformative(point, metric);
    };
  }

  static boolean mayFail(PointSummary point) {
    return !point.info().conditions().premises().failing().isEmpty();
  }

  /** Whether a metric is worth showing for a point. Most metrics are left out if they are zero. */
  public static boolean isInformative(PointSummary point, Metric metric) {
    Estimate estimate = point.estimate(metric);
    return switch (metric) {
      case NET_REVENUE,
          GROSS_REVENUE,
          BLOCKING,
          PROTECTED_SHARE,
          DEADLINE_MISSED,
          SLA_MISSED,
          RECOVERED_SHARE ->
          estimate.count() > 0;
      case PROFIT, GROSS_PROFIT -> point.hasCosts();
      case NPV -> point.finance().needsNpv();
      case BANDWIDTH_BLOCKING -> point.hasSizes() && estimate.count() > 0;
      case DENIED -> point.estimate(Metric.DROPPED).mean() > 0;
      case DISRUPTIONS -> point.estimate(Metric.REPLANS).mean() > 0;
      case AVAILABILITY ->
          mayFail(point)
              && (point.estimate(Metric.FAILURES).mean() > 0
                  || estimate.mean() < 1
                  || estimate.scarcity() != null);
      default -> Math.abs(estimate.mean()) > 0;
    };
  }

  /** Formats a figure of one class or all (null). Availability may be a computed one. */
  public String cell(PointSummary point, Metric metric, @Nullable ServiceClass serviceClass) {
    if (metric == Metric.AVAILABILITY && !point.estimatesAvailability(serviceClass)) {
      return computed(point, serviceClass)
          .map(each -> inPlaceOfMeasured(point, serviceClass, each))
          .orElse("too few outages");
    }
    return text(point, point.estimate(metric, serviceClass), metric);
  }

  /** A computed availability that counts backups alone says so, or yields to better limits. */
  private String inPlaceOfMeasured(
      PointSummary point, @Nullable ServiceClass serviceClass, Range computed) {
    if (isOutdone(point, serviceClass, computed)) {
      return text(point, point.estimate(Metric.AVAILABILITY, serviceClass), Metric.AVAILABILITY);
    }
    return Figures.nines(computed)
        + (countsBackupsAlone(point) ? " by backups alone" : " computed");
  }

  /** Whether the runs, which recover in further ways, prove more than the computed availability. */
  boolean isOutdone(PointSummary point, @Nullable ServiceClass serviceClass, Range computed) {
    return countsBackupsAlone(point)
        && point.estimate(Metric.AVAILABILITY, serviceClass).low() > computed.mean();
  }

  /** Whether the runs have ways to recover that the computed availability leaves out. */
  boolean countsBackupsAlone(PointSummary point) {
    return study
        .runs()
        .computedAvailability(point)
        .filter(ComputedAvailability::backupsAlone)
        .isPresent();
  }

  /** Returns the computed availability. Over all classes, it is weighted by their connections. */
  Optional<Range> computed(PointSummary point, @Nullable ServiceClass serviceClass) {
    Map<String, Range> classes =
        study
            .runs()
            .computedAvailability(point)
            .map(ComputedAvailability::classes)
            .orElse(Map.of());
    if (serviceClass != null) {
      return Optional.ofNullable(classes.get(serviceClass.key()));
    }
    double all = point.estimate(Metric.CONNECTIONS).mean();
    double mean = 0;
    double low = 0;
    double high = 0;
    for (ServiceClass each : point.info().classes()) {
      double connections = point.estimate(Metric.CONNECTIONS, each).mean();
      if (connections == 0) {
        continue;
      }
      Range range = classes.get(each.key());
      if (range == null) {
        return Optional.empty();
      }
      mean += connections * range.mean();
      low += connections * range.low();
      high += connections * range.high();
    }
    return Optional.of(new Range(mean / all, low / all, high / all))
        .filter(range -> Double.isFinite(range.mean()));
  }

  /** Returns the header of a table of {@link #rowByClass}. */
  public static List<String> headerByClass(PointSummary point) {
    List<String> header = new ArrayList<>(List.of("", "all classes"));
    classesIfSeveral(point).forEach(each -> header.add(each.key()));
    return header;
  }

  /** Returns a metric's label, its figure for all classes, and then its figure for each class. */
  public static List<String> rowByClass(PointSummary point, Metric metric) {
    List<String> row =
        new ArrayList<>(List.of(metric.label(), Figures.estimate(point.estimate(metric), metric)));
    for (ServiceClass each : classesIfSeveral(point)) {
      row.add(metric.perClass() ? Figures.estimate(point.estimate(metric, each), metric) : "");
    }
    return row;
  }

  static List<ServiceClass> classesIfSeveral(PointSummary point) {
    return point.info().classes().size() > 1 ? point.info().classes() : List.of();
  }

  public static String text(PointSummary point, Metric metric) {
    return text(point, point.estimate(metric), metric);
  }

  /** An amount of money from one random replication keeps only its first digits. */
  static String text(PointSummary point, Estimate estimate, Metric metric) {
    if (metric.unit() != Metric.Unit.MONEY || estimate.count() == 0) {
      return Figures.estimate(estimate, metric);
    }
    // The capex of upgrades alone is the same in every run.
    boolean random = point.isRandom() && (metric != Metric.CAPEX || point.finance().purchase());
    String currency = point.finance().currency();
    return (estimate.count() == 1 && random
            ? Figures.rough(estimate.mean())
            : Figures.estimate(estimate, metric))
        + (currency == null ? "" : " " + currency);
  }
}
