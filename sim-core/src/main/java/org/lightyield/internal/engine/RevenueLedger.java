package org.lightyield.internal.engine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.lightyield.internal.results.Measure;
import org.lightyield.internal.results.Series;
import org.lightyield.plan.ServiceClass;
import org.lightyield.sim.BlockCause;
import org.lightyield.sim.Pricing;
import org.lightyield.sim.Request;

/**
 * Adds up money, counts and connection time for each class and interval. A connection's time is
 * booked whenever what it earns is about to change, so no running rate can drift.
 */
// The hot loop indexes one flat array by class and measure.
@SuppressWarnings("EnumOrdinal")
final class RevenueLedger {
  private static final int MEASURES = Measure.values().length;
  private static final double HOUR = 3600;

  private final Pricing pricing;

  private final double warmup;
  private final Agenda agenda;
  private final double[] open = new double[ServiceClass.values().length * MEASURES];
  private final List<double[]> closed = new ArrayList<>();
  private final List<Double> ends = new ArrayList<>();
  private final List<Double> spareSeconds = new ArrayList<>();
  private final List<Integer> failures = new ArrayList<>();
  private double openSpareSeconds;
  private double spareSettledAt;
  private int openFailures;

  RevenueLedger(Pricing pricing, double warmup, Agenda agenda) {
    this.pricing = pricing;
    this.warmup = warmup;
    this.agenda = agenda;
  }

  /** Whether something that began at this time belongs to the measured time. */
  boolean measures(double began) {
    return began >= warmup;
  }

  void add(Request request, Measure measure, double amount) {
    open[request.serviceClass().ordinal() * MEASURES + measure.ordinal()] += amount;
  }

  void arrived(Request request) {
    add(request, Measure.ARRIVALS, 1);
    add(request, Measure.OFFERED_SECONDS, request.holding());
  }

  void admitted(Request request) {
    if (measures(request.time()) && !request.permanent()) {
      add(request, Measure.ADMITTED, 1);
      add(request, Measure.WAITED_SECONDS, agenda.now() - request.time());
    }
  }

  void blocked(Request request, BlockCause cause) {
    if (measures(request.time()) && !request.permanent()) {
      add(request, Measure.blocked(cause), 1);
    }
  }

  void disrupted(Request request, Measure how) {
    add(request, how, 1);
    add(request, Measure.DISRUPTION_PENALTY, pricing.disruptionCostOf(request.terms()));
  }

  void failed() {
    openFailures++;
  }

  /** Books the time since a connection was last settled. */
  void settle(Connection connection) {
    double seconds = agenda.now() - connection.settledAt;
    if (seconds == 0) {
      return;
    }
    connection.settledAt = agenda.now();
    Request request = connection.request;
    add(request, Measure.CONNECTION_SECONDS, seconds);
    add(request, Measure.WORKING_CHANNEL_SECONDS, seconds * connection.primary.route().hops());
    if (connection.carriesTraffic()) {
      double income = connection.price * seconds / pricing.per();
      add(request, Measure.PRIMARY_INCOME, income);
      if (connection.backupUsable) {
        add(request, Measure.BACKUP_INCOME, pricing.alpha() * income);
        add(request, Measure.PROTECTED_SECONDS, seconds);
      }
    } else {
      settleOutage(connection, seconds);
    }
  }

  private void settleOutage(Connection connection, double seconds) {
    Request request = connection.request;
    double perHour = pricing.slaPerHour().getOrDefault(request.serviceClass(), 0.0);
    add(request, Measure.DOWN_SECONDS, seconds);
    add(request, Measure.END_NODE_DOWN_SECONDS, connection.endNodeDown ? seconds : 0);
    add(request, Measure.SLA_PENALTY, perHour * seconds / HOUR);
    if (agenda.now() > warmup) {
      requireNonNull(connection.outage).chargeDowntime(seconds);
    }
  }

  /** Books the time since the number of spare channels last changed. */
  void settleSpare(int channels) {
    openSpareSeconds += channels * (agenda.now() - spareSettledAt);
    spareSettledAt = agenda.now();
  }

  /** Ends an interval, in which everything is settled. That of the warm-up is not kept. */
  void closeInterval(boolean keep) {
    if (keep) {
      closed.add(open.clone());
      ends.add(agenda.now());
      spareSeconds.add(openSpareSeconds);
      failures.add(openFailures);
    }
    Arrays.fill(open, 0);
    openSpareSeconds = 0;
    openFailures = 0;
  }

  Series series() {
    Map<ServiceClass, Map<Measure, List<Double>>> classes = new EnumMap<>(ServiceClass.class);
    for (ServiceClass serviceClass : ServiceClass.values()) {
      for (Measure measure : Measure.values()) {
        int at = serviceClass.ordinal() * MEASURES + measure.ordinal();
        if (closed.stream().anyMatch(interval -> interval[at] != 0)) {
          classes
              .computeIfAbsent(serviceClass, unused -> new EnumMap<>(Measure.class))
              .put(measure, closed.stream().map(interval -> interval[at]).toList());
        }
      }
    }
    return new Series(
        warmup, List.copyOf(ends), classes, List.copyOf(spareSeconds), List.copyOf(failures));
  }
}
