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
 * @param dearest the most that any connection or waiting request adds to the profit in a pricing
 *     period
 */
record OneOffCosts(
    NetworkModel model, Valuation valuation, double newcomer, double interrupted, double dearest) {

  /** The beta of a connection that is expected to stay so much longer. */
  double beta(Terms terms, double remaining) {
    double given = model.pricing().betaOf(terms);
    return given == Pricing.AUTO ? beta(terms, move(terms, remaining, 0), dearest) : given;
  }

  /**
   * A penalty in prices. Only pinning keeps a guarantee from forcing a move that nothing could pay
   * for, so it is infinite if the penalty is more than {@code most}.
   */
  double beta(Terms terms, double penalty, double most) {
    if (penalty == 0) {
      return 0;
    }
    return penalty > most ? Double.POSITIVE_INFINITY : penalty / model.pricing().priceOf(terms);
  }

  /**
   * What moving a connection takes off the objective under {@code auto}.
   *
   * @param ownGain by how much its own margin would be higher on its best route
   */
  double move(Terms terms, double remaining, double ownGain) {
    return penalty(trueCost(terms), remaining, ownGain);
  }

  /**
   * The same of dropping it, which needs no migration.
   *
   * @param ownLoss what it loses in each pricing period
   */
  double drop(Terms terms, double remaining, double ownLoss) {
    return penalty(model.pricing().disruptionCostOf(terms), remaining, ownLoss);
  }

  /** A connection's own gain lasts as long as it does. If that pays twice over, it may go ahead. */
  private double penalty(double cost, double remaining, double ownGain) {
    double usual = perPeriod(cost, remaining);
    boolean paysForItself =
        ownGain > 0
            && ownGain / 2 >= cost * model.pricing().per() / Math.min(remaining, model.term());
    return paysForItself ? Math.min(usual, ownGain / 2) : usual;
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
