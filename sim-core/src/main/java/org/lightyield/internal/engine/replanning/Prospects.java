package org.lightyield.internal.engine.replanning;

import java.util.List;
import java.util.stream.Stream;
import org.lightyield.internal.engine.setup.NetworkModel;
import org.lightyield.internal.engine.setup.RunSetup;
import org.lightyield.internal.engine.state.Connection;
import org.lightyield.internal.engine.state.LiveNetwork;
import org.lightyield.internal.engine.state.Values;
import org.lightyield.internal.tolls.ShadowPrices;
import org.lightyield.internal.tolls.ValuedState;
import org.lightyield.internal.valuation.ConnectionValue;
import org.lightyield.internal.valuation.Valuation;
import org.lightyield.internal.workload.Lifetimes;
import org.lightyield.network.Lightpath;
import org.lightyield.network.RouteChoice;
import org.lightyield.plan.ServiceClass;
import org.lightyield.sim.Pricing;
import org.lightyield.sim.Request;
import org.lightyield.sim.Terms;

/** How long connections and gains are expected to last, as of one re-plan. */
final class Prospects {
  /** No connection counts as outlasting more newcomers, which keeps the objective well scaled. */
  private static final double LONGEST = 1e4;

  private final Lifetimes lifetimes;
  private final LiveNetwork live;
  private final ShadowPrices prices;
  private final double now;
  private final double usualBeta;

  /** Whether any beta is automatic, so that the objective is not the paper's. */
  private final boolean automatic;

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
    automatic = present.stream().anyMatch(this::isAutomatic);
    typical = lifetimes.known() ? lifetimes.typical() : meanAge(present, setup.schedule().every());
    List<Request> hopeful =
        waiting.stream().filter(each -> prices.mayBeAdmitted(each.terms(), valueOf(each))).toList();
    boolean forGood = hopeful.stream().anyMatch(Request::permanent) || Double.isInfinite(typical);
    double gain;
    if (forGood) {
      gain = model.term();
      usualRemaining = Double.POSITIVE_INFINITY;
    } else if (lifetimes.known()) {
      gain = hopeful.isEmpty() ? typical : meanStay(hopeful);
      usualRemaining = lifetimes.ofCarried();
    } else {
      gain = typical;
      usualRemaining = typical;
    }
    // Mending an outage gains until the repair, which may take as long again as it has so far.
    double outage = dearestOutage();
    if (outage > 0 || (hopeful.isEmpty() && !live.faults.none())) {
      double repair = model.risk().meanRepair().orElse(setup.schedule().every());
      gain = Math.min(gain, Math.max(repair, now - live.lastFailure));
    }
    costs =
        new OneOffCosts(
            model,
            live.values.valuation,
            gain,
            interrupted,
            Math.max(PlanningProblems.dearest(present, this::valueOf), outage));
  }

  /** The requests that are worth most count most, as it is they that connections move for. */
  private double meanStay(List<Request> requests) {
    double weights = 0;
    double sum = 0;
    for (Request request : requests) {
      double weight =
          Math.max(Double.MIN_NORMAL, valueOf(request).bestWorth(request.serviceClass()));
      weights += weight;
      sum += weight * lifetimes.remaining(request, 0);
    }
    return sum / weights;
  }

  /** The most that bringing back a connection that is down would gain in a pricing period. */
  private double dearestOutage() {
    return live.connections.live().stream()
        .filter(each -> each.state() == Connection.State.DOWN)
        .mapToDouble(
            each -> each.price + live.values.valuation.downtimeCharge(each.request.terms()))
        .max()
        .orElse(0);
  }

  /** In a steady state, connections have on average as long to go as they have been there. */
  private double meanAge(List<Request> present, double least) {
    return present.stream()
        .filter(each -> !each.permanent())
        .mapToDouble(each -> Math.max(least, now - each.time()))
        .average()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** Of a working connection that may take these routes. */
  PlanningProblems.Disturbance disturbance(Connection connection, List<RouteChoice> choices) {
    Request request = connection.request;
    if (!isAutomatic(request)) {
      return new PlanningProblems.Disturbance(given(request), 0);
    }
    Terms terms = request.terms();
    double remaining = remaining(request, now - connection.admittedAt);
    ConnectionValue value = valueOf(request);
    double gain = gainByMoving(connection, value, choices);
    double move = costs.move(terms, remaining, gain);
    double most = Math.max(costs.dearest(), gain);
    if (request.serviceClass() != ServiceClass.BEST_EFFORT_2 || terms.guaranteed()) {
      return new PlanningProblems.Disturbance(costs.beta(terms, move, most), 0);
    }
    double loss =
        -value.margin(connection.primary())
            - Values.ofBackup(connection, valueOf(connection.request));
    double relief = Math.max(0, Math.min(loss, backupToCome(connection, value, choices)));
    loss -= relief;
    double drop = costs.drop(terms, remaining, loss);
    // A pinned connection could not be dropped either.
    double beta = costs.beta(terms, move, drop > Math.max(most, loss) ? most : move);
    return new PlanningProblems.Disturbance(
        beta,
        Double.isInfinite(beta)
            ? 0
            : drop - move + relief + lostIncome(connection, relief, remaining));
  }

  /** What it would save in equipment and outages on the best of the routes that have room now. */
  private double gainByMoving(
      Connection connection, ConnectionValue value, List<RouteChoice> choices) {
    double best = 0;
    for (RouteChoice choice : value.isFlat() ? List.<RouteChoice>of() : choices) {
      Lightpath other = live.occupancy.fitting.lowest(choice.primary(), value.needs());
      if (other != null) {
        Lightpath present = connection.primary();
        double outages =
            connection.backupUsable()
                ? 0
                : value.avoidableOutages(present.route()) - value.avoidableOutages(other.route());
        best = Math.max(best, value.equipment(present) - value.equipment(other) + outages);
      }
    }
    return best;
  }

  /**
   * A connection may lose money only for want of a backup. One that a failure has made unusable
   * comes back with the repair, and a missing one is as likely as not to be found.
   */
  private static double backupToCome(
      Connection connection, ConnectionValue value, List<RouteChoice> choices) {
    if (connection.backupUsable()) {
      return 0;
    }
    double chance =
        connection.backup() != null
            ? 1
            : choices.stream().anyMatch(choice -> !choice.backups().isEmpty()) ? 0.5 : 0;
    return chance * value.bestBackupValue(connection.primary().route());
  }

  /** A permanent demand is taken to have the length of the run before it. */
  private double lostIncome(Connection connection, double relief, double expected) {
    double remaining = Math.min(expected, Math.min(live.model.term(), LONGEST * costs.newcomer()));
    return Valuation.dropCost(
        valueOf(connection.request).margin(connection.primary())
            + surplusOfBackup(connection)
            + relief,
        () -> prices.ofLaid(connection.primary(), remaining, prices::free),
        remaining,
        costs.newcomer());
  }

  /** A backup can be evicted, so it lasts only as far as it is worth more than its channels. */
  private double surplusOfBackup(Connection connection) {
    Lightpath backup = connection.backup();
    double value = Values.ofBackup(connection, valueOf(connection.request));
    return backup == null || value == 0
        ? 0
        : Math.max(0, value - prices.ofBackupShape(backup, live.values.stay(connection)));
  }

  private double remaining(Request request, double age) {
    return lifetimes.known() || request.permanent() ? lifetimes.remaining(request, age) : typical;
  }

  /** Of a request that is still waiting. */
  double beta(Request request) {
    Terms terms = request.terms();
    return isAutomatic(request)
        ? costs.beta(terms, costs.move(terms, remaining(request, 0), 0), costs.dearest())
        : given(request);
  }

  ConnectionValue valueOf(Request request) {
    return live.values.of(request, automatic);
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
