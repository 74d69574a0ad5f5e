package org.lightyield.internal.engine.setup;

import org.jspecify.annotations.Nullable;
import org.lightyield.network.Placement;
import org.lightyield.sim.Request;
import org.lightyield.sim.Terms;

/**
 * A connection that is wanted from time 0 and never leaves.
 *
 * @param placement where it is already working, if anywhere
 */
public record PermanentDemand(
    String id, int from, int to, Terms terms, @Nullable Placement placement) {

  /** The request of the demand at this place in its list. */
  public Request request(int index) {
    return new Request(-1L - index, 0, from, to, Double.POSITIVE_INFINITY, terms);
  }
}
