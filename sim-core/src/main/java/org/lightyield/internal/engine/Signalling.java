package org.lightyield.internal.engine;

import org.lightyield.network.Route;

/**
 * The times of restoration, in seconds, and its two options.
 *
 * @param detection F, until the node before the failure notices it
 * @param processing D, for one message at one node
 * @param switching C, to set one cross-connect
 * @param perKm p, for a message to travel one kilometre
 * @param parallel whether a node passes the set-up on before it has set its cross-connect
 * @param revertive whether traffic goes back to a repaired primary
 */
public record Signalling(
    double detection,
    double processing,
    double switching,
    double perKm,
    boolean parallel,
    boolean revertive) {

  /** The assumptions that hold unless a scenario says otherwise. */
  public static final Signalling DEFAULT = new Signalling(500e-6, 10e-6, 2e-3, 5e-6, false, true);

  /** For a message to pass {@code nodes} nodes and the kilometres between them. */
  double message(int nodes, double km) {
    return nodes * processing + km * perKm;
  }

  double confirmation(Route spare) {
    return message(spare.hops() + 1, spare.km());
  }

  double setUp(Route spare) {
    return confirmation(spare) + (parallel ? 1 : spare.hops() + 1) * switching;
  }
}
