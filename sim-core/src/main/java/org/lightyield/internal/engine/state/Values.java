package org.lightyield.internal.engine.state;

import org.lightyield.internal.engine.setup.NetworkModel;
import org.lightyield.internal.valuation.ConnectionValue;
import org.lightyield.internal.valuation.Valuation;
import org.lightyield.internal.workload.Lifetimes;
import org.lightyield.network.Lightpath;
import org.lightyield.network.Placement;
import org.lightyield.plan.ServiceClass;
import org.lightyield.sim.Request;

/** Asks the {@link Valuation} about the requests and connections of one run. */
public final class Values {
  public final Valuation valuation;
  private final NetworkModel model;
  private final Lifetimes lifetimes;
  private final Occupancy occupancy;

  Values(NetworkModel model, Valuation valuation, Lifetimes lifetimes, Occupancy occupancy) {
    this.model = model;
    this.valuation = valuation;
    this.lifetimes = lifetimes;
    this.occupancy = occupancy;
  }

  public ConnectionValue of(Request request) {
    return valuation.of(request.terms(), () -> lifetimes.remaining(request, 0));
  }

  /** The mean holding time of a connection's traffic, never the one that was drawn. */
  public double stay(Connection connection) {
    if (Double.isNaN(connection.stay)) {
      connection.stay = lifetimes.remaining(connection.request, 0);
    }
    return connection.stay;
  }

  /** Of a placement that is not laid yet. */
  public double of(Request request, Placement placement) {
    return of(request).of(placement, occupancy.fitting.rented(placement));
  }

  /** What a connection's new backup takes the place of. */
  public enum Replaces {
    NOTHING,
    /** An evicted one, so the move is paid for. */
    EVICTED,
    /** One that a failure has made unusable, so the move is paid for and gains until the repair. */
    UNUSABLE
  }

  /** Whether a new backup is needed in any case, or is worth its equipment and any move. */
  public boolean pays(Connection connection, Lightpath backup, Replaces old) {
    if (connection.request.serviceClass() == ServiceClass.FULL) {
      return true;
    }
    int rented = occupancy.fitting.rented(new Placement(connection.primary, backup));
    double value = of(connection.request).backupValue(connection.primary, backup, rented);
    double cost = old == Replaces.NOTHING ? 0 : model.migration().backupMoveCost();
    if (cost == 0 || stay(connection) == 0) {
      return value >= 0;
    }
    double lasts = Math.min(stay(connection), model.term());
    lasts =
        old == Replaces.UNUSABLE ? Math.min(lasts, model.risk().meanRepair().orElse(lasts)) : lasts;
    return value >= cost * model.pricing().per() / lasts;
  }

  /** What evicting a connection's backup would lose; nothing if that is unusable or loses money. */
  public double ofBackup(Connection connection) {
    Lightpath backup = connection.backup;
    if (backup == null || !connection.backupUsable) {
      return 0;
    }
    if (Double.isNaN(connection.backupValue)) {
      connection.backupValue =
          Math.max(
              0,
              of(connection.request)
                  .backupValue(connection.primary, backup, connection.backupRents));
    }
    return connection.backupValue;
  }
}
