package org.lightyield.internal.engine.replanning;

import org.lightyield.plan.Demand;
import org.lightyield.plan.ServiceClass;
import org.lightyield.sim.Terms;

/** What the objective charges for moving or dropping a connection; see {@link Demand}. */
record Disturbance(double beta, double flatPenalty, double dropCost) {
  static final Disturbance PINNED = ofBeta(Double.POSITIVE_INFINITY);

  static Disturbance ofBeta(double beta) {
    return new Disturbance(beta, 0, 0);
  }

  /** From what a move and a drop each cost in a pricing period. */
  static Disturbance ofPenalties(double price, double move, double drop) {
    return price > 0
        ? new Disturbance(move / price, 0, drop - move)
        : new Disturbance(0, move, drop - move);
  }

  /** Whether a re-plan may drop a connection on these terms. */
  static boolean mayDrop(Terms terms) {
    return terms.serviceClass() == ServiceClass.BEST_EFFORT_2 && !terms.guaranteed();
  }
}
