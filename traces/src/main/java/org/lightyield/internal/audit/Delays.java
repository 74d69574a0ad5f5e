package org.lightyield.internal.audit;

import org.lightyield.internal.trace.Header;
import org.lightyield.network.Direction;

/** How long messages and light take over a circuit. */
record Delays(Header header, Plant plant) {
  /** D at each node, both ends included, and p for each kilometre. */
  double travel(Circuit path, int from, int to) {
    return (to - from + 1) * header.signalling().processing()
        + plant.km(path, from, to) * header.signalling().perKm();
  }

  double endToEnd(Circuit path) {
    return travel(path, 0, path.hops());
  }

  /** Until the destination has set its cross-connect. */
  double setUp(Circuit path) {
    return endToEnd(path)
        + (header.signalling().parallel() ? 1 : path.hops() + 1) * header.signalling().switching();
  }

  /** Until every receiver of a path that has just been cut has noticed. */
  double darkness(Circuit path) {
    double forward = plant.km(path, path.hops() - plant.lastHopsLit(path), path.hops());
    double back =
        header.direction() == Direction.BIDIRECTIONAL ? plant.km(path, 0, plant.hopsLit(path)) : 0;
    return header.signalling().detection() + Math.max(forward, back) * header.signalling().perKm();
  }
}
