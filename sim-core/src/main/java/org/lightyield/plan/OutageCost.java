package org.lightyield.plan;

import org.jspecify.annotations.Nullable;
import org.lightyield.network.Route;

/**
 * What failures are expected to cost one connection in a pricing period: the income that it loses
 * while it is down, the charge for that time, and the refunds of a contract. Not for others to
 * implement.
 */
public interface OutageCost {
  /** Failures are not weighed, as in the paper's objective. */
  OutageCost NONE =
      new OutageCost() {
        @Override
        public double of(Route primary, @Nullable Route backup) {
          return 0;
        }

        @Override
        public double unavoidable(Route primary) {
          return 0;
        }
      };

  /** On these routes. A backup never raises it. */
  double of(Route primary, @Nullable Route backup);

  /** The part that no route and no backup avoids, as it comes from failures of the end nodes. */
  double unavoidable(Route primary);
}
