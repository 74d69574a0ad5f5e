package org.lightyield.internal.routing;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lightyield.network.Direction;
import org.lightyield.network.Grid;
import org.lightyield.network.Link;
import org.lightyield.network.Network;
import org.lightyield.network.Route;

/**
 * Finds routes and disjoint pairs that keep off some risks, and that a lightpath can reach the end
 * of.
 */
final class RouteFinder {
  /**
   * Disjointness under shared-risk groups or a reach is NP-hard; this many primaries are tried for
   * it.
   */
  private static final int PAIR_SEARCH_LIMIT = 200;

  /**
   * How many routes beyond reach are passed over in the order of hops, before that of length takes
   * over.
   */
  private static final int MOST_SKIPPED = 50;

  private final Dijkstra dijkstra;
  private final Dijkstra byLength;
  private final Suurballe suurballe;
  private final @Nullable Suurballe nearlyDisjoint;
  private final Grid grid;
  private final boolean limited;

  RouteFinder(Network network, Direction direction, RouteMetric metric, Grid grid) {
    this.grid = grid;
    limited = Double.isFinite(grid.reachKm());
    dijkstra = new Dijkstra(network, direction, metric);
    byLength =
        metric == RouteMetric.KM ? dijkstra : new Dijkstra(network, direction, RouteMetric.KM);
    suurballe = new Suurballe(dijkstra, false);
    nearlyDisjoint = network.disjointness().partial() ? new Suurballe(dijkstra, true) : null;
  }

  Comparator<Route> order() {
    return dijkstra::order;
  }

  /** The first routes by the metric, or all if there are fewer. */
  List<Route> shortest(int from, int to, BitSet banned, int count) {
    if (!limited) {
      return Yen.around(dijkstra, from, to, banned).first(count);
    }
    List<Route> first =
        Yen.around(dijkstra, from, to, banned).stream()
            .limit(count)
            .takeWhile(grid::reaches)
            .toList();
    if (first.size() == count) {
      return first;
    }
    List<Route> near = nearest(from, to, banned, count);
    Stream<Route> others =
        near.size() < count || byLength.equals(dijkstra)
            ? Stream.empty()
            : Yen.around(dijkstra, from, to, banned).stream()
                .limit((long) count + MOST_SKIPPED)
                .filter(grid::reaches)
                .limit(count);
    return Stream.concat(near.stream(), others).distinct().sorted(order()).limit(count).toList();
  }

  /** The same by length. */
  List<Route> nearest(int from, int to, BitSet banned, int count) {
    return Yen.around(byLength, from, to, banned).stream()
        .limit(count)
        .takeWhile(grid::reaches)
        .toList();
  }

  /**
   * If partial protection is allowed, the two routes with the fewest links and nodes in common;
   * else none.
   */
  List<Route> partialPair(int from, int to, BitSet banned) {
    List<Route> pair = nearlyDisjoint == null ? List.of() : nearlyDisjoint.pair(from, to, banned);
    return pair.isEmpty()
            || pair.get(0).equals(pair.get(1))
            || !pair.stream().allMatch(grid::reaches)
        ? List.of()
        : pair;
  }

  /** The two routes without a common risk whose total cost is least, the shorter first; or none. */
  List<Route> disjointPair(int from, int to, BitSet banned) {
    List<Route> pair = suurballe.pair(from, to, banned);
    if (pair.isEmpty()
        || (!pair.get(0).sharesRiskWith(pair.get(1)) && pair.stream().allMatch(grid::reaches))) {
      return pair;
    }
    List<Route> best = List.of();
    long bestCost = Long.MAX_VALUE;
    Yen primaries = Yen.around(limited ? byLength : dijkstra, from, to, banned);
    for (int tried = 0; tried < PAIR_SEARCH_LIMIT; tried++) {
      Route primary = primaries.next().filter(grid::reaches).orElse(null);
      if (primary == null || (!limited && 2 * dijkstra.cost(primary) >= bestCost)) {
        break;
      }
      for (Route backup :
          shortest(from, to, Bans.forBackupOf(dijkstra.network(), primary, banned), 1)) {
        if (dijkstra.cost(primary) + dijkstra.cost(backup) < bestCost) {
          bestCost = dijkstra.cost(primary) + dijkstra.cost(backup);
          best = Stream.of(primary, backup).sorted(order()).toList();
        }
      }
    }
    return best;
  }

  /** Adds the links that no route of so many kilometres between two nodes can cross. */
  void closeBeyond(int from, int to, double km, BitSet closed) {
    long[] out = byLength.costsFrom(from);
    long[] back = byLength.costsFrom(to);
    List<Link> links = byLength.network().links();
    for (int index = 0; index < links.size(); index++) {
      Link link = links.get(index);
      double around =
          Math.min(
              RouteMetric.km(out[link.from()]) + RouteMetric.km(back[link.to()]),
              RouteMetric.km(out[link.to()]) + RouteMetric.km(back[link.from()]));
      // Costs count each link to the metre.
      if (around + link.km() > km + links.size() / 1000.0) {
        closed.set(index);
      }
    }
  }
}
