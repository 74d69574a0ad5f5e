package org.lightyield.internal.valuation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lightyield.network.Route;
import org.lightyield.plan.OutageCost;
import org.lightyield.sim.Sla;

/**
 * Turns the outages that a connection can expect into money.
 *
 * @param whileDown what it loses and is charged in a pricing period in which it is down
 * @param price of which a contract refunds a share
 * @param sla with a window that is no longer than the connection's expected stay
 * @param rerouted the chance that it finds a new route when it has no backup to turn to
 */
record ExpectedOutages(OutageRisk risk, double whileDown, double price, Sla sla, double rerouted)
    implements OutageCost {
  @Override
  public double of(Route primary, @Nullable Route backup) {
    return cost(risk.outages(primary, backup, rerouted));
  }

  @Override
  public double unavoidable(Route primary) {
    return cost(risk.outagesOfEnds(primary));
  }

  private double cost(List<Outages> outages) {
    return whileDown * risk.unavailability(outages) + price * refundedShare(outages);
  }

  /** A window is refunded the largest share that applies, so each credit adds to the one before. */
  private double refundedShare(List<Outages> outages) {
    if (!sla.exists() || outages.isEmpty()) {
      return 0;
    }
    List<Sla.Credit> credits = new ArrayList<>(sla.credits());
    credits.sort(Comparator.comparingDouble(credit -> -credit.below()));
    double expected = 0;
    double reached = 0;
    for (Sla.Credit credit : credits) {
      if (credit.share() > reached) {
        expected +=
            (credit.share() - reached)
                * Outages.chanceToExceed(
                    outages, (1 - credit.below()) * sla.window(), sla.window());
        reached = credit.share();
      }
    }
    return expected;
  }
}
