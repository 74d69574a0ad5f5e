package org.lightyield.internal.routing;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.lightyield.network.Element;
import org.lightyield.network.Route;

/** Yen's algorithm (1971): the loopless routes of a pair, one by one in {@link Dijkstra#order}. */
final class Yen {
  private final Dijkstra dijkstra;
  private final BitSet banned;
  private final List<Route> found = new ArrayList<>();
  private final TreeSet<Route> candidates;

  private Yen(Dijkstra dijkstra, int from, int to, BitSet banned) {
    this.dijkstra = dijkstra;
    this.banned = banned;
    candidates = new TreeSet<>(dijkstra::order);
    List<Integer> first = dijkstra.shortest(from, to, banned);
    if (!first.isEmpty()) {
      candidates.add(dijkstra.route(from, first));
    }
  }

  /** The routes that have no banned risk. */
  static Yen around(Dijkstra dijkstra, int from, int to, BitSet banned) {
    return new Yen(dijkstra, from, to, banned);
  }

  /** The first routes, or all if there are fewer. */
  List<Route> first(int count) {
    return stream().limit(count).toList();
  }

  Stream<Route> stream() {
    return Stream.generate(this::next).takeWhile(Optional::isPresent).map(Optional::orElseThrow);
  }

  Optional<Route> next() {
    if (!found.isEmpty()) {
      addDeviations(found.get(found.size() - 1));
    }
    Optional<Route> next = Optional.ofNullable(candidates.pollFirst());
    next.ifPresent(found::add);
    return next;
  }

  private void addDeviations(Route last) {
    BitSet excluded = (BitSet) banned.clone();
    List<Route> sameRoot = new ArrayList<>(found);
    List<Integer> root = new ArrayList<>();
    for (int hop = 0; hop < last.hops(); hop++) {
      int spur = hop;
      sameRoot.forEach(route -> excluded.set(route.link(spur)));
      List<Integer> tail = dijkstra.shortest(last.node(spur), last.to(), excluded);
      if (!tail.isEmpty()) {
        candidates.add(
            dijkstra.route(last.from(), Stream.concat(root.stream(), tail.stream()).toList()));
      }
      excluded.set(dijkstra.network().risk(new Element(Element.Kind.NODE, last.node(spur))));
      root.add(last.link(spur));
      sameRoot.removeIf(route -> route.link(spur) != last.link(spur));
    }
  }
}
