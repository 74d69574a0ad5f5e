package org.lightyield.internal.engine.replanning;

import org.lightyield.internal.engine.setup.NetworkModel;
import org.lightyield.internal.migration.Migration;
import org.lightyield.internal.valuation.Valuation;
import org.lightyield.sim.Pricing;
import org.lightyield.sim.Terms;

/**
 * Turns what is paid once into what a planner weighs, which is money in each pricing period: the
 * cost, spread over the time that the gain is expected to last.
 *
 * <p>A move makes room for a newcomer. That is a gain until the newcomer leaves, or until the moved
 * connection would have left and made the room anyway.
 *
 * @param newcomer the seconds that a newcomer is expected to stay
 * @param interrupted the share of the moves that is expected to need a break
 * @param dearest the highest margin of any connection or waiting request, with its backup, in a
 *     pricing period
 */
record OneOffCosts(
    NetworkModel model, Valuation valuation, double newcomer, double interrupted, double dearest) {

  /** The beta of a connection that is expected to stay so much longer. */
  double beta(Terms terms, double remaining) {
    double given = model.pricing().betaOf(terms);
    return given == Pricing.AUTO ? automaticBeta(terms, remaining) : given;
  }

  /** The same under {@code auto}. */
  double automaticBeta(Terms terms, double remaining) {
    double price = model.pricing().priceOf(terms);
    double penalty = perPeriod(trueCost(terms), remaining);
    if (penalty == 0) {
      return 0;
    }
    // Only pinning keeps a guaranteed request from forcing a move that it cannot pay for.
    return penalty > dearest ? Double.POSITIVE_INFINITY : penalty / price;
  }

  /** What moving the backup of a connection that stays so much longer takes off the objective. */
  double backupMove(double remaining) {
    return perPeriod(model.migration().backupMoveCost(), remaining);
  }

  private double trueCost(Terms terms) {
    Pricing pricing = model.pricing();
    Migration migration = model.migration();
    double downtime = (pricing.priceOf(terms) + valuation.downtimeCharge(terms)) / pricing.per();
    return pricing.disruptionCostOf(terms)
        + (1 - interrupted) * (migration.switchOverCost() + migration.switchOver() * downtime)
        + interrupted * migration.interruptionCost();
  }

  private double perPeriod(double cost, double remaining) {
    return cost * model.pricing().per() * (1 / newcomer + 1 / remaining);
  }
}
