package org.lightyield.internal.routing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.lightyield.internal.RandomNetworks;
import org.lightyield.network.Direction;
import org.lightyield.network.Network;
import org.lightyield.network.Route;

class YenTest {
  /** Costs of 1 to 3 make many ties. */
  @Property(seed = "1", tries = 400)
  void itGivesEveryLooplessRouteOnceAndInTheStatedOrder(@ForAll long seed) {
    Random random = new Random(seed);
    Network network = RandomNetworks.of(random, 0);
    int links = network.links().size();
    long[] costs = random.longs(links, 1, 2 + random.nextInt(3)).toArray();
    BitSet banned = new BitSet();
    random
        .ints(random.nextInt(3), 0, links + network.nodes().size())
        .filter(risk -> risk != links && risk != links + 1)
        .forEach(banned::set);
    List<Route> all = new ArrayList<>();
    walk(network, 0, List.of(), banned, all);
    all.sort(
        Comparator.comparingLong(
                (Route route) ->
                    IntStream.range(0, route.hops()).mapToLong(hop -> costs[route.link(hop)]).sum())
            .thenComparing(YenTest::steps, Arrays::compare));

    Yen yen = Yen.around(new Dijkstra(network, Direction.DIRECTED, costs), 0, 1, banned);

    assertThat(yen.stream().toList()).isEqualTo(all);
  }

  private static int[] steps(Route route) {
    return IntStream.range(0, route.hops())
        .flatMap(hop -> IntStream.of(route.node(hop + 1), route.link(hop)))
        .toArray();
  }

  private static void walk(
      Network network, int node, List<Integer> path, BitSet banned, List<Route> all) {
    if (node == 1) {
      all.add(
          Route.of(network, Direction.DIRECTED, 0, path.stream().mapToInt(link -> link).toArray()));
      return;
    }
    int links = network.links().size();
    BitSet passed = (BitSet) banned.clone();
    passed.set(links + node);
    for (int link : network.linksAt(node)) {
      int next = network.links().get(link).opposite(node);
      if (!banned.get(link) && !banned.get(links + next)) {
        List<Integer> longer = new ArrayList<>(path);
        longer.add(link);
        walk(network, next, longer, passed, all);
      }
    }
  }
}
