package org.lightyield.internal.audit;

import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.lightyield.internal.results.Measure;
import org.lightyield.internal.results.Totals;
import org.lightyield.internal.trace.Header;
import org.lightyield.plan.ServiceClass;
import org.lightyield.sim.Pricing;
import org.lightyield.sim.Request;

/** The sums of the measured time. */
final class Accounts {
  private static final double HOUR = 3600;

  long replans;
  long failures;

  private final Pricing pricing;
  private final double warmup;

  /** That class is used for its compensated sum. */
  private final Map<ServiceClass, Map<Measure, DoubleSummaryStatistics>> sums =
      new EnumMap<>(ServiceClass.class);

  private final DoubleSummaryStatistics spareSeconds = new DoubleSummaryStatistics();
  private final Map<ServiceClass, SortedMap<Long, Long>> micros = new EnumMap<>(ServiceClass.class);

  Accounts(Header header) {
    pricing = header.pricing();
    warmup = header.horizon().warmup();
  }

  double price(Request request) {
    return request.terms().price().orElse(pricing.primary());
  }

  /** What a connection earns in one period. */
  double income(Request request, boolean withBackup) {
    return price(request) * (withBackup ? 1 + pricing.alpha() : 1);
  }

  double beta(Request request) {
    return request.terms().beta().orElse(pricing.beta());
  }

  boolean measures(double time) {
    return time >= warmup;
  }

  /** Books something whose cause lies at a time, unless that is in the warm-up. */
  void add(double time, Request request, Measure measure, double amount) {
    if (measures(time) && amount != 0) {
      sums.computeIfAbsent(request.serviceClass(), unused -> new EnumMap<>(Measure.class))
          .computeIfAbsent(measure, unused -> new DoubleSummaryStatistics())
          .accept(amount);
    }
  }

  /** Books something about a request that counts as an arrival. */
  void addForArrival(Request request, Measure measure, double amount) {
    if (!request.permanent()) {
      add(request.time(), request, measure, amount);
    }
  }

  void disrupted(double time, Request request, Measure how) {
    add(time, request, how, 1);
    double cost = pricing.disruptionCost().orElse(beta(request) * price(request));
    add(time, request, Measure.DISRUPTION_PENALTY, cost);
  }

  void recovered(double hitAt, Request request, double seconds) {
    if (measures(hitAt)) {
      add(hitAt, request, Measure.RESTORATION_SECONDS, seconds);
      micros
          .computeIfAbsent(request.serviceClass(), unused -> new TreeMap<>())
          .merge(Math.round(seconds * 1e6), 1L, Long::sum);
    }
  }

  /** Books a tenant's time up to now, through all of which it has been as it is. */
  void book(Tenant tenant, double now, boolean backupUsable, boolean endNodeDown) {
    double seconds = measured(tenant.bookedUntil, now);
    tenant.bookedUntil = now;
    Request request = tenant.request;
    add(now, request, Measure.CONNECTION_SECONDS, seconds);
    add(now, request, Measure.WORKING_CHANNEL_SECONDS, seconds * tenant.primary.hops());
    if (!tenant.carries()) {
      double perHour = pricing.slaPerHour().getOrDefault(request.serviceClass(), 0.0);
      add(now, request, Measure.DOWN_SECONDS, seconds);
      add(now, request, Measure.END_NODE_DOWN_SECONDS, endNodeDown ? seconds : 0);
      add(now, request, Measure.SLA_PENALTY, perHour * seconds / HOUR);
      return;
    }
    double income = price(request) * seconds / pricing.per();
    add(now, request, Measure.PRIMARY_INCOME, income);
    if (backupUsable) {
      add(now, request, Measure.BACKUP_INCOME, pricing.alpha() * income);
      add(now, request, Measure.PROTECTED_SECONDS, seconds);
    }
  }

  void bookSpare(int channels, double from, double to) {
    spareSeconds.accept(channels * measured(from, to));
  }

  private double measured(double from, double to) {
    return Math.max(0, to - Math.max(from, warmup));
  }

  Totals totals(double end) {
    Map<ServiceClass, Map<Measure, Double>> classes = new EnumMap<>(ServiceClass.class);
    sums.forEach(
        (serviceClass, byMeasure) -> {
          Map<Measure, Double> values = new EnumMap<>(Measure.class);
          byMeasure.forEach((measure, sum) -> values.put(measure, sum.getSum()));
          classes.put(serviceClass, values);
        });
    return new Totals(measured(0, end), classes, spareSeconds.getSum(), replans, failures, micros);
  }
}
