package org.lightyield.internal.routing;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.lightyield.network.Element;
import org.lightyield.network.Route;

/** Yen's algorithm (1971): the loopless routes of a pair, one by one in {@link Dijkstra#order}. */
final class Yen {
  private final Dijkstra dijkstra;
  private final BitSet banned;
  private final List<Route> found = new ArrayList<>();

  /**
   * Each with the hop at which it leaves its parent; before that, all deviations are known (Lawler,
   * 1972).
   */
  private final TreeMap<Route, Integer> candidates;

  private int fork;

  private Yen(Dijkstra dijkstra, int from, int to, BitSet banned) {
    this.dijkstra = dijkstra;
    this.banned = banned;
    candidates = new TreeMap<>(dijkstra::order);
    List<Integer> first = dijkstra.shortest(from, to, banned);
    if (!first.isEmpty()) {
      candidates.put(dijkstra.route(from, first), 0);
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
    Map.Entry<Route, Integer> next = candidates.pollFirstEntry();
    if (next == null) {
      return Optional.empty();
    }
    found.add(next.getKey());
    fork = next.getValue();
    return Optional.of(next.getKey());
  }

  private void addDeviations(Route last) {
    BitSet excluded = (BitSet) banned.clone();
    List<Route> sameRoot = new ArrayList<>(found);
    List<Integer> root = new ArrayList<>();
    for (int hop = 0; hop < last.hops(); hop++) {
      int spur = hop;
      sameRoot.forEach(route -> excluded.set(route.link(spur)));
      List<Integer> tail =
          spur < fork ? List.of() : dijkstra.shortest(last.node(spur), last.to(), excluded);
      if (!tail.isEmpty()) {
        List<Integer> whole = new ArrayList<>(root);
        whole.addAll(tail);
        candidates.merge(dijkstra.route(last.from(), whole), spur, Math::min);
      }
      excluded.set(dijkstra.network().risk(new Element(Element.Kind.NODE, last.node(spur))));
      root.add(last.link(spur));
      sameRoot.removeIf(route -> route.link(spur) != last.link(spur));
    }
  }
}
