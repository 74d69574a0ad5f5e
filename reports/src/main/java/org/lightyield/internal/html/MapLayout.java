package org.lightyield.internal.html;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.lightyield.internal.store.NetworkMap;
import org.lightyield.network.Network;
import org.lightyield.network.Position;

/** Where nodes are drawn, with y upwards: at their coordinates, or else laid out by their links. */
final class MapLayout {
  private static final int MOST_PIVOTS = 150;
  private static final int ROUNDS = 40;

  private final Network network;
  private final double[] x;
  private final double[] y;
  private final BitSet known = new BitSet();
  private int placed;

  private MapLayout(Network network) {
    this.network = network;
    x = new double[network.nodes().size()];
    y = new double[x.length];
  }

  static MapLayout of(NetworkMap map) {
    MapLayout layout = new MapLayout(map.toNetwork());
    long given = map.nodes().stream().filter(node -> node.position() != null).count();
    if (2 * given > map.nodes().size()) {
      layout.project();
      layout.placeNearNeighbours();
    } else {
      layout.reduceStress();
    }
    return layout;
  }

  double[] x() {
    return x;
  }

  double[] y() {
    return y;
  }

  /** How many nodes stand at their own coordinates. */
  int placed() {
    return placed;
  }

  /** Degrees of longitude are narrowed to their length at the mean latitude. */
  private void project() {
    boolean geographic = true;
    for (int node = 0; node < x.length; node++) {
      Position at = network.nodes().get(node).position();
      if (at != null) {
        x[node] = at.x();
        y[node] = at.y();
        geographic &= at.geographic();
        known.set(node);
      }
    }
    placed = known.cardinality();
    double narrowing = geographic ? StrictMath.cos(Math.toRadians(over(y).getAverage())) : 1;
    Arrays.setAll(x, node -> x[node] * narrowing);
  }

  private DoubleSummaryStatistics over(double[] coordinate) {
    return known.stream().mapToDouble(node -> coordinate[node]).summaryStatistics();
  }

  /** A node without coordinates goes beside the middle of its neighbours, or of the map. */
  private void placeNearNeighbours() {
    double aside = (over(x).getMax() - over(x).getMin() + over(y).getMax() - over(y).getMin()) / 40;
    for (int node = known.nextClearBit(0); node < x.length; node = known.nextClearBit(node)) {
      int[] near = neighbours(node).filter(known::get).toArray();
      int[] anchors = near.length > 0 ? near : known.stream().toArray();
      x[node] = mean(x, anchors) + aside * StrictMath.cos(node);
      y[node] = mean(y, anchors) + aside * StrictMath.sin(node);
      known.set(node);
    }
  }

  private static double mean(double[] coordinate, int[] nodes) {
    return Arrays.stream(nodes).mapToDouble(node -> coordinate[node]).average().orElseThrow();
  }

  private IntStream neighbours(int node) {
    return network.linksAt(node).stream()
        .mapToInt(link -> network.links().get(link).opposite(node));
  }

  /**
   * Stochastic gradient descent on the stress: pairs of nodes are nudged, ever less, towards their
   * distance in hops. In a large network only the links and the distances to some pivots count.
   */
  private void reduceStress() {
    Random random = new Random(1);
    Arrays.setAll(x, node -> random.nextDouble());
    Arrays.setAll(y, node -> random.nextDouble());
    int[][] adjacent =
        IntStream.range(0, x.length)
            .mapToObj(node -> neighbours(node).toArray())
            .toArray(int[][]::new);
    int count = Math.min(x.length, MOST_PIVOTS);
    int[] pivots = IntStream.range(0, count).map(pivot -> pivot * x.length / count).toArray();
    int[][] hops =
        Arrays.stream(pivots).mapToObj(pivot -> hops(adjacent, pivot)).toArray(int[][]::new);
    int apart = 1 + Arrays.stream(hops).flatMapToInt(Arrays::stream).max().orElse(0);
    double first = (double) apart * apart;
    for (int round = 0; round < ROUNDS; round++) {
      double step = first * StrictMath.pow(0.01 / first, round / (ROUNDS - 1.0));
      for (int draw = 0; draw < Math.max(500, count * x.length); draw++) {
        int pivot = random.nextInt(count);
        int node = random.nextInt(x.length);
        nudge(pivots[pivot], node, hops[pivot][node] < 0 ? apart : hops[pivot][node], step);
      }
      network.links().forEach(link -> nudge(link.from(), link.to(), 1, step));
    }
  }

  private void nudge(int one, int other, double wanted, double step) {
    double dx = x[one] - x[other];
    double dy = y[one] - y[other];
    double distance = Math.sqrt(dx * dx + dy * dy);
    if (distance > 0) {
      double shift = Math.min(1, step / (wanted * wanted)) * (distance - wanted) / (2 * distance);
      x[one] -= shift * dx;
      y[one] -= shift * dy;
      x[other] += shift * dx;
      y[other] += shift * dy;
    }
  }

  /** By breadth-first search; -1 where there is no path. */
  private static int[] hops(int[][] adjacent, int source) {
    int[] hops = new int[adjacent.length];
    Arrays.fill(hops, -1);
    hops[source] = 0;
    Deque<Integer> queue = new ArrayDeque<>(List.of(source));
    while (!queue.isEmpty()) {
      int node = queue.remove();
      for (int next : adjacent[node]) {
        if (hops[next] < 0) {
          hops[next] = hops[node] + 1;
          queue.add(next);
        }
      }
    }
    return hops;
  }
}
