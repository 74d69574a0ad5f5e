package org.lightyield.internal.engine;

import java.util.Comparator;
import org.jspecify.annotations.Nullable;
import org.lightyield.network.Lightpath;
import org.lightyield.network.Placement;
import org.lightyield.plan.Protection;
import org.lightyield.sim.Request;

/** An admitted request. Whoever changes what it earns has the ledger settle it first. */
final class Connection {
  enum State {
    WORKING,
    /** Hit; the source does not know yet. */
    ALARM,
    /** The source is looking for a new route. */
    SEARCHING,
    /** The spare path is claimed, and being set up. */
    SETTING_UP,
    /** On its backup or its detour. */
    ON_BACKUP,
    /** A re-plan has moved it, and it does not carry traffic again yet. */
    MOVING,
    /** Hit, with no spare path to turn to. */
    DOWN,
    /** Departed or dropped. */
    GONE
  }

  static final Comparator<Connection> BY_ID =
      Comparator.comparingLong(connection -> connection.request.id());

  final Request request;
  final double price;
  final double admittedAt;
  Lightpath primary;
  @Nullable Lightpath backup;

  /** What dynamic restoration has found; its primary keeps its channels meanwhile. */
  @Nullable Lightpath detour;

  State state = State.WORKING;
  double settledAt;

  /** Whether the backup is intact and none of its channels is held by another's. */
  boolean backupUsable;

  boolean partlyProtected;
  boolean holdsBackup;
  boolean endNodeDown;
  @Nullable Outage outage;

  Connection(Request request, double price, Lightpath primary, double now) {
    this.request = request;
    this.price = price;
    this.primary = primary;
    admittedAt = now;
    settledAt = now;
  }

  boolean carriesTraffic() {
    return state == State.WORKING || state == State.ON_BACKUP;
  }

  /** Whether an arrival may take the backup's channels. */
  boolean backupEvictable() {
    return state == State.WORKING && request.serviceClass().protection() == Protection.IF_IT_FITS;
  }

  Placement placement() {
    return new Placement(primary, backup);
  }
}
