package org.lightyield.internal.planner;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntPredicate;
import org.lightyield.network.Direction;
import org.lightyield.network.Link;
import org.lightyield.network.Network;
import org.lightyield.network.Node;
import org.lightyield.network.RiskGroup;
import org.lightyield.network.Route;
import org.lightyield.network.RouteChoice;

/** Networks and routes for made-up problems. */
final class Routes {
  private Routes() {}

  /** A ring with random chords, which may run parallel to other links, and groups of two links. */
  static Network ringWithChords(int nodes, int chords, int groups, Random random) {
    List<Node> names = new ArrayList<>();
    List<Link> links = new ArrayList<>();
    for (int node = 0; node < nodes; node++) {
      names.add(Node.named("n" + node));
      links.add(new Link("l" + node, node, (node + 1) % nodes, 1));
    }
    for (int chord = 0; chord < chords; chord++) {
      int from = random.nextInt(nodes);
      links.add(new Link("c" + chord, from, (from + 1 + random.nextInt(nodes - 1)) % nodes, 1));
    }
    List<RiskGroup> ducts = new ArrayList<>();
    for (int group = 0; group < groups; group++) {
      ducts.add(
          new RiskGroup(
              "g" + group, List.of(random.nextInt(links.size()), random.nextInt(links.size()))));
    }
    return new Network(names, links, ducts);
  }

  /** Every route may be the primary, backed by those that share no risk with it. */
  static List<RouteChoice> eachBackingTheOthers(List<Route> routes) {
    return routes.stream()
        .map(
            primary ->
                new RouteChoice(
                    primary,
                    routes.stream().filter(other -> !other.sharesRiskWith(primary)).toList()))
        .toList();
  }

  /** A shortest route and, if there is one, the shortest that avoids its links and nodes. */
  static List<RouteChoice> shortestAndDetour(Network network, int from, int to) {
    Route first = shortest(network, Direction.DIRECTED, from, to, risk -> false).orElseThrow();
    List<Route> routes = new ArrayList<>(List.of(first));
    shortest(network, Direction.DIRECTED, from, to, first::hasRisk).ifPresent(routes::add);
    return eachBackingTheOthers(routes);
  }

  /** The route of fewest hops that avoids the links and nodes with these risk numbers. */
  static Optional<Route> shortest(
      Network network, Direction direction, int from, int to, IntPredicate avoided) {
    int[] towardsEnd = new int[network.nodes().size()];
    Arrays.fill(towardsEnd, -1);
    Deque<Integer> queue = new ArrayDeque<>(List.of(to));
    while (!queue.isEmpty()) {
      int node = queue.remove();
      for (int link : network.linksAt(node)) {
        int next = network.links().get(link).opposite(node);
        if (next != to
            && towardsEnd[next] < 0
            && !avoided.test(link)
            && !avoided.test(network.links().size() + next)) {
          towardsEnd[next] = link;
          queue.add(next);
        }
      }
    }
    if (towardsEnd[from] < 0) {
      return Optional.empty();
    }
    List<Integer> links = new ArrayList<>();
    for (int node = from; node != to; node = network.links().get(towardsEnd[node]).opposite(node)) {
      links.add(towardsEnd[node]);
    }
    return Optional.of(
        Route.of(network, direction, from, links.stream().mapToInt(link -> link).toArray()));
  }
}
