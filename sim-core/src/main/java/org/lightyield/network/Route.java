package org.lightyield.network;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lightyield.internal.resources.fibres.Fibres;

/** An immutable path without loops. Routes are equal when they cross the same links in turn. */
public final class Route {
  private final int[] nodes;
  private final int[] fibres;
  private final int[] risks;

  /** The risks, and any transit nodes that do not count as such. */
  private final int[] needed;

  /** A filter with bit {@code r % 256} set for each risk {@code r}, which saves most searches. */
  private final long sketch0;

  private final long sketch1;
  private final long sketch2;
  private final long sketch3;

  // Copied here, as reading them from the arrays would often miss the cache.
  private final int from;
  private final int to;

  private final double km;
  private final int hash;

  /** The cache from which its segments come. */
  final SubrouteCache subroutes;

  /** Cached by {@link Grid}. Threads may race to set it, which is safe as it is immutable. */
  Grid.@Nullable Verdict verdict;

  /** Cached in the same way. */
  BandLimits.@Nullable OwnTransmitter ownTransmitter;

  private Route(
      int[] nodes, int[] fibres, int[] risks, int[] needed, double km, SubrouteCache subroutes) {
    this.subroutes = subroutes;
    this.needed = needed;
    this.nodes = nodes;
    this.fibres = fibres;
    this.risks = risks;
    this.km = km;
    from = nodes[0];
    to = nodes[fibres.length];
    long[] sketch = new long[4];
    for (int risk : risks) {
      sketch[(risk >> 6) & 3] |= 1L << risk;
    }
    sketch0 = sketch[0];
    sketch1 = sketch[1];
    sketch2 = sketch[2];
    sketch3 = sketch[3];
    this.hash = 31 * Arrays.hashCode(fibres) + nodes[0];
  }

  /**
   * The route that leaves {@code from} over these links.
   *
   * @throws IllegalArgumentException if there are none, they do not join up, or a node repeats
   */
  public static Route of(Network network, Direction direction, int from, int... links) {
    if (links.length == 0) {
      throw new IllegalArgumentException("a route needs at least one link");
    }
    int[] nodes = new int[links.length + 1];
    int[] fibres = new int[links.length];
    BitSet risks = new BitSet(network.riskCount());
    int nodeRisks = network.links().size();
    double km = 0;
    nodes[0] = from;
    for (int hop = 0; hop < links.length; hop++) {
      Link link = network.links().get(links[hop]);
      int at = nodes[hop];
      if (link.from() != at && link.to() != at) {
        throw new IllegalArgumentException(
            "link " + link.id() + " does not end at " + network.nodeName(at));
      }
      nodes[hop + 1] = link.opposite(at);
      if (nodes[hop + 1] == from || risks.get(nodeRisks + nodes[hop + 1])) {
        throw new IllegalArgumentException(
            "the route passes " + network.nodeName(nodes[hop + 1]) + " twice");
      }
      fibres[hop] = Fibres.of(links[hop], direction != Direction.DIRECTED || at == link.from());
      km += link.km();
      risks.set(links[hop]);
      if (hop > 0) {
        risks.set(nodeRisks + at);
      }
      for (int group : network.groupsOf(links[hop])) {
        risks.set(network.risk(new Element(Element.Kind.GROUP, group)));
      }
    }
    int[] numbers = new int[risks.cardinality()];
    for (int index = 0; index < numbers.length; index++) {
      numbers[index] = risks.nextSetBit(index == 0 ? 0 : numbers[index - 1] + 1);
    }
    int[] counted =
        network.disjointness().nodes()
            ? numbers
            : Arrays.stream(numbers)
                .filter(risk -> network.element(risk).kind() != Element.Kind.NODE)
                .toArray();
    return new Route(nodes, fibres, counted, numbers, km, network.subroutes(direction));
  }

  public int from() {
    return from;
  }

  public int to() {
    return to;
  }

  public int hops() {
    return fibres.length;
  }

  public double km() {
    return km;
  }

  /** The node at a position from 0 to {@link #hops()}. */
  public int node(int position) {
    return nodes[position];
  }

  public int link(int hop) {
    return Fibres.link(fibres[hop]);
  }

  /** The fibre taken at a hop; see {@link Network#fibreCount()} and {@link Direction}. */
  public int fibre(int hop) {
    return fibres[hop];
  }

  /**
   * The risks of a route are its links, the groups of its links and, if {@link Disjointness} counts
   * them, its transit nodes.
   */
  public int riskCount() {
    return risks.length;
  }

  /** The risk number at an index. The numbers are in ascending order. */
  public int risk(int index) {
    return risks[index];
  }

  public boolean hasRisk(int risk) {
    long sketch =
        (risk & 128) == 0
            ? (risk & 64) == 0 ? sketch0 : sketch1
            : (risk & 64) == 0 ? sketch2 : sketch3;
    return (sketch & (1L << risk)) != 0 && Arrays.binarySearch(risks, risk) >= 0;
  }

  /** Whether it passes this link, group or transit node, even if that counts as no risk. */
  public boolean passes(int risk) {
    return risks.length == needed.length ? hasRisk(risk) : Arrays.binarySearch(needed, risk) >= 0;
  }

  /** Whether the two routes have a risk in common. Their end nodes are not risks. */
  public boolean sharesRiskWith(Route other) {
    long common =
        (sketch0 & other.sketch0)
            | (sketch1 & other.sketch1)
            | (sketch2 & other.sketch2)
            | (sketch3 & other.sketch3);
    if (common == 0 || (risks[risks.length - 1] | other.risks[other.risks.length - 1]) < 256) {
      return common != 0;
    }
    int mine = 0;
    int theirs = 0;
    while (mine < risks.length && theirs < other.risks.length) {
      if (risks[mine] == other.risks[theirs]) {
        return true;
      }
      if (risks[mine] < other.risks[theirs]) {
        mine++;
      } else {
        theirs++;
      }
    }
    return false;
  }

  /** The names of the nodes, from source to destination. */
  public List<String> nodeNames(Network network) {
    return Arrays.stream(nodes).mapToObj(network::nodeName).toList();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Route route
            && hash == route.hash
            && from() == route.from()
            && Arrays.equals(fibres, route.fibres));
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public String toString() {
    return Arrays.toString(nodes);
  }
}
