package org.lightyield.internal.engine.state;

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
  private final Lifetimes lifetimes;
  private final Occupancy occupancy;

  Values(Valuation valuation, Lifetimes lifetimes, Occupancy occupancy) {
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

  /** Of a new backup for a connection that has none. */
  public double ofNewBackup(Connection connection, Lightpath backup) {
    int rented = occupancy.fitting.rented(new Placement(connection.primary, backup));
    return of(connection.request).backupValue(connection.primary, backup, rented);
  }

  /** Whether a new backup is needed in any case, or is worth its equipment. */
  public boolean pays(Connection connection, Lightpath backup) {
    return connection.request.serviceClass() == ServiceClass.FULL
        || ofNewBackup(connection, backup) >= 0;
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
