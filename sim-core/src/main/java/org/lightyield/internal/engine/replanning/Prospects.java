package org.lightyield.internal.engine.replanning;

import java.util.List;
import java.util.stream.Stream;
import org.lightyield.internal.engine.setup.NetworkModel;
import org.lightyield.internal.engine.setup.RunSetup;
import org.lightyield.internal.engine.state.Connection;
import org.lightyield.internal.engine.state.LiveNetwork;
import org.lightyield.internal.tolls.ShadowPrices;
import org.lightyield.internal.tolls.ValuedState;
import org.lightyield.internal.valuation.Valuation;
import org.lightyield.internal.workload.Lifetimes;
import org.lightyield.network.Lightpath;
import org.lightyield.plan.ServiceClass;
import org.lightyield.sim.Pricing;
import org.lightyield.sim.Request;

/** How long connections and gains are expected to last, as of one re-plan. */
final class Prospects {
  /** No connection counts as outlasting more newcomers, which keeps the objective well scaled. */
  private static final double LONGEST = 1e4;

  private final Lifetimes lifetimes;
  private final LiveNetwork live;
  private final ShadowPrices prices;
  private final double now;
  private final double usualBeta;

  /** The stay of a request of which nothing is known; infinite if no requests come. */
  private final double typical;

  private final double usualRemaining;
  private final OneOffCosts costs;

  Prospects(
      RunSetup setup,
      LiveNetwork live,
      ValuedState view,
      List<Request> waiting,
      double now,
      double interrupted,
      double usualBeta) {
    this.usualBeta = usualBeta;
    this.now = now;
    this.live = live;
    prices = view.shadowPrices();
    NetworkModel model = live.model;
    lifetimes = setup.forecast().lifetimes();
    List<Request> present =
        Stream.concat(waiting.stream(), live.connections.live().stream().map(each -> each.request))
            .toList();
    typical = lifetimes.known() ? lifetimes.typical() : meanAge(present, setup.schedule().every());
    boolean forGood = waiting.stream().anyMatch(Request::permanent) || Double.isInfinite(typical);
    double gain;
    if (forGood) {
      gain = model.term();
      usualRemaining = Double.POSITIVE_INFINITY;
    } else if (lifetimes.known()) {
      gain =
          waiting.stream()
              .mapToDouble(each -> lifetimes.remaining(each, 0))
              .average()
              .orElse(typical);
      usualRemaining = lifetimes.ofCarried();
    } else {
      gain = typical;
      usualRemaining = typical;
    }
    // With nobody waiting, a move can only mend an outage, which may last as long again.
    if (waiting.isEmpty() && !live.faults.none()) {
      gain = Math.min(gain, Math.max(setup.schedule().every(), now - live.lastFailure));
    }
    costs =
        new OneOffCosts(
            model,
            live.values.valuation,
            gain,
            interrupted,
            PlanningProblems.dearest(present, live.values::of));
  }

  /** In a steady state, connections have on average as long to go as they have been there. */
  private double meanAge(List<Request> present, double least) {
    return present.stream()
        .filter(each -> !each.permanent())
        .mapToDouble(each -> Math.max(least, now - each.time()))
        .average()
        .orElse(Double.POSITIVE_INFINITY);
  }

  PlanningProblems.Disturbance disturbance(Connection connection) {
    Request request = connection.request;
    double age = now - connection.admittedAt;
    boolean weighed =
        isAutomatic(request)
            && request.serviceClass() == ServiceClass.BEST_EFFORT_2
            && !request.terms().guaranteed();
    return new PlanningProblems.Disturbance(
        beta(request, age), weighed ? dropCost(connection, age) : 0);
  }

  /** A permanent demand is taken to have the length of the run before it. */
  private double dropCost(Connection connection, double age) {
    double remaining =
        Math.min(
            remaining(connection.request, age),
            Math.min(live.model.term(), LONGEST * costs.newcomer()));
    return Valuation.dropCost(
        live.values.of(connection.request).margin(connection.primary())
            + surplusOfBackup(connection),
        () -> prices.ofLaid(connection.primary(), remaining, prices::free),
        remaining,
        costs.newcomer());
  }

  /** A backup can be evicted, so it lasts only as far as it is worth more than its channels. */
  private double surplusOfBackup(Connection connection) {
    Lightpath backup = connection.backup();
    double value = live.values.ofBackup(connection);
    return backup == null || value == 0
        ? 0
        : Math.max(0, value - prices.ofBackupShape(backup, live.values.stay(connection)));
  }

  private double remaining(Request request, double age) {
    return lifetimes.known() || request.permanent() ? lifetimes.remaining(request, age) : typical;
  }

  double beta(Request request, double age) {
    if (!isAutomatic(request)) {
      return given(request);
    }
    return costs.automaticBeta(request.terms(), remaining(request, age));
  }

  boolean isAutomatic(Request request) {
    return given(request) == Pricing.AUTO;
  }

  private double given(Request request) {
    return request.terms().beta().orElse(usualBeta);
  }

  double backupMove() {
    return costs.backupMove(usualRemaining);
  }
}
