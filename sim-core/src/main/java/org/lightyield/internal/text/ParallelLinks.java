package org.lightyield.internal.text;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lightyield.network.Network;
import org.lightyield.network.Route;

/** Tells when a route must be written with its links as well as its nodes. */
public final class ParallelLinks {
  private ParallelLinks() {}

  /** The ids of a route's links, if its nodes alone leave a choice between parallel ones. */
  public static Optional<List<String>> idsIfAmbiguous(Network network, Route route) {
    if (IntStream.range(0, route.hops())
        .noneMatch(hop -> network.linksBetween(route.node(hop), route.node(hop + 1)).size() > 1)) {
      return Optional.empty();
    }
    return Optional.of(
        IntStream.range(0, route.hops())
            .mapToObj(hop -> network.links().get(route.link(hop)).id())
            .toList());
  }
}
