package org.lightyield.internal.routing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.lightyield.network.Direction;
import org.lightyield.network.Lightpath;
import org.lightyield.network.Link;
import org.lightyield.network.Network;
import org.lightyield.network.Route;

/**
 * The cheapest lightpaths over all routes and wavelengths, by Dial's form of Dijkstra's algorithm.
 * Costs are small whole numbers, so 64 wavelengths travel together as the bits of a mask, and a
 * node is visited once for each cost at which some of them first reach it. For one thread.
 *
 * <p>On a flexible grid a bit stands for the first of several adjacent slots.
 */
public final class ChannelSearch {
  /** The most that {@link Spectrum#freshCost} may be. */
  public static final int DEAREST = 15;

  /** A link counts for between one and so many hops when the metric is length. */
  private static final int LONGEST_STEP = 4;

  /** More than any one step costs, and a power of two. */
  private static final int RING = 64;

  /** What a search may use, by fibre and word of wavelengths. */
  public interface Spectrum {
    /** The wavelengths that it may take anew. */
    long fresh(int fibre, int word);

    /** Those that it may share, at a cost of 1. */
    long shared(int fibre, int word);

    /** What a fresh one costs. */
    int freshCost(int fibre);
  }

  /** A route, and the highest wavelength on which it has its least cost. */
  private record Found(int cost, Lightpath path) {}

  private final Network network;
  private final Direction direction;
  private final int words;
  private final int[] steps;

  // By node and arc: the fibre that leaves it, and where that leads.
  private final int[][] fibres;
  private final int[][] heads;

  // By fibre, as of the search whose number is in asOf.
  private final long[] fresh;
  private final long[] shared;
  private final int[] freshCost;
  private final long[] asOf;
  private long searches;

  /** By node, the wavelengths that have reached it. */
  private final long[] reached;

  // By cost modulo the ring: the wavelengths due at each node, and the nodes that have any.
  private final long[][] due;
  private final int[][] dueNodes;
  private final int[] dueCount = new int[RING];
  private int pending;

  // Each node's visits, as a list from the last: at which cost, and by which wavelengths.
  private final int[] lastVisit;
  private final int[] earlierVisit;
  private final int[] visitCost;
  private final long[] visitMask;
  private int visits;

  ChannelSearch(Network network, Direction direction, RouteMetric metric, int wavelengths) {
    this.network = network;
    this.direction = direction;
    words = (wavelengths + 63) / 64;
    int nodes = network.nodes().size();
    double meanKm = network.links().stream().mapToDouble(Link::km).average().orElse(0);
    steps =
        network.links().stream()
            .mapToInt(
                link ->
                    metric == RouteMetric.HOPS || meanKm == 0
                        ? 1
                        : (int)
                            Math.max(1, Math.min(LONGEST_STEP, Math.round(2 * link.km() / meanKm))))
            .toArray();
    fibres = new int[nodes][];
    heads = new int[nodes][];
    for (int node = 0; node < nodes; node++) {
      int from = node;
      fibres[node] =
          network.linksAt(node).stream()
              .mapToInt(link -> Route.of(network, direction, from, link).fibre(0))
              .toArray();
      heads[node] =
          network.linksAt(node).stream()
              .mapToInt(link -> network.links().get(link).opposite(from))
              .toArray();
    }
    fresh = new long[network.fibreCount()];
    shared = new long[fresh.length];
    freshCost = new int[fresh.length];
    asOf = new long[fresh.length];
    reached = new long[nodes];
    due = new long[RING][nodes];
    dueNodes = new int[RING][nodes];
    lastVisit = new int[nodes];
    earlierVisit = new int[64 * nodes];
    visitCost = new int[earlierVisit.length];
    visitMask = new long[earlierVisit.length];
  }

  /**
   * Up to {@code most} lightpaths on different routes, the cheapest first, and among equals the
   * highest wavelength. Each is the cheapest of its wavelength, and costs at most {@code slack}
   * more than the first.
   *
   * @param banned the links and nodes to avoid, by risk number
   */
  public List<Lightpath> cheapest(
      int from, int to, BitSet banned, Spectrum spectrum, int most, int slack) {
    List<Found> found = new ArrayList<>();
    for (int word = words - 1; word >= 0; word--) {
      searchWord(from, to, banned, spectrum, word, most, slack, found);
    }
    if (words > 1) {
      found.sort(Comparator.comparingInt(Found::cost));
    }
    List<Lightpath> paths = new ArrayList<>(most);
    for (Found each : found) {
      if (paths.size() < most
          && each.cost() <= found.get(0).cost() + slack
          && isNew(each.path().route(), paths)) {
        paths.add(each.path());
      }
    }
    return paths;
  }

  private static boolean isNew(Route route, List<Lightpath> paths) {
    for (Lightpath path : paths) {
      if (path.route().equals(route)) {
        return false;
      }
    }
    return true;
  }

  private void searchWord(
      int from,
      int to,
      BitSet banned,
      Spectrum spectrum,
      int word,
      int most,
      int slack,
      List<Found> found) {
    searches++;
    visits = 0;
    Arrays.fill(reached, 0);
    Arrays.fill(lastVisit, -1);
    schedule(0, from, -1L);
    int enough = found.size() + most;
    int limit = Integer.MAX_VALUE;
    for (int cost = 0; pending > 0; cost++) {
      int ring = cost & (RING - 1);
      for (int index = 0; index < dueCount[ring]; index++) {
        int node = dueNodes[ring][index];
        long mask = due[ring][node] & ~reached[node] & ~reached[to];
        due[ring][node] = 0;
        if (mask != 0 && cost <= limit && found.size() < enough) {
          visit(node, cost, mask);
          if (node == to) {
            limit = Math.min(limit, cost + slack);
            collect(from, to, cost, mask, word, enough, found);
          } else {
            spread(node, cost, mask, banned, spectrum, word);
          }
        }
      }
      pending -= dueCount[ring];
      dueCount[ring] = 0;
    }
  }

  private void visit(int node, int cost, long mask) {
    reached[node] |= mask;
    visitCost[visits] = cost;
    visitMask[visits] = mask;
    earlierVisit[visits] = lastVisit[node];
    lastVisit[node] = visits++;
  }

  private void spread(int node, int cost, long mask, BitSet banned, Spectrum spectrum, int word) {
    for (int arc = 0; arc < heads[node].length; arc++) {
      int next = heads[node][arc];
      int fibre = fibres[node][arc];
      long unseen = mask & ~reached[next];
      if (unseen == 0 || banned.get(fibre >> 1) || banned.get(steps.length + next)) {
        continue;
      }
      if (asOf[fibre] != searches) {
        asOf[fibre] = searches;
        fresh[fibre] = spectrum.fresh(fibre, word);
        shared[fibre] = spectrum.shared(fibre, word);
        freshCost[fibre] = spectrum.freshCost(fibre);
      }
      schedule(cost + steps[fibre >> 1], next, unseen & shared[fibre]);
      schedule(cost + steps[fibre >> 1] * freshCost[fibre], next, unseen & fresh[fibre]);
    }
  }

  private void schedule(int cost, int node, long mask) {
    int ring = cost & (RING - 1);
    if (mask != 0 && due[ring][node] == 0) {
      dueNodes[ring][dueCount[ring]++] = node;
      pending++;
    }
    due[ring][node] |= mask;
  }

  /** Walks back from the destination, once for each route that these wavelengths took. */
  private void collect(
      int from, int to, int total, long arrived, int word, int enough, List<Found> found) {
    int[] links = new int[heads.length];
    for (long left = arrived; left != 0 && found.size() < enough; ) {
      long lead = Long.highestOneBit(left);
      long company = left;
      int start = links.length;
      int cost = total;
      for (int node = to; node != from; ) {
        int arc = 0;
        while ((cameOver(node, arc, cost) & lead) == 0) {
          arc++;
        }
        company &= cameOver(node, arc, cost);
        int fibre = incoming(node, arc);
        cost -= steps[fibre >> 1] * ((shared[fibre] & lead) != 0 ? 1 : freshCost[fibre]);
        links[--start] = fibre >> 1;
        node = heads[node][arc];
      }
      left &= ~company;
      Route route =
          Route.of(network, direction, from, Arrays.copyOfRange(links, start, links.length));
      found.add(
          new Found(total, new Lightpath(route, 64 * word + Long.numberOfTrailingZeros(lead))));
    }
  }

  private int incoming(int node, int arc) {
    return direction == Direction.DIRECTED ? fibres[node][arc] ^ 1 : fibres[node][arc];
  }

  /** The wavelengths that can have reached a node at this cost from its neighbour over an arc. */
  private long cameOver(int node, int arc, int cost) {
    int fibre = incoming(node, arc);
    long mask = 0;
    for (int visit = asOf[fibre] == searches ? lastVisit[heads[node][arc]] : -1;
        visit >= 0;
        visit = earlierVisit[visit]) {
      int step = cost - visitCost[visit];
      mask |=
          visitMask[visit]
              & ((step == steps[fibre >> 1] ? shared[fibre] : 0)
                  | (step == steps[fibre >> 1] * freshCost[fibre] ? fresh[fibre] : 0));
    }
    return mask;
  }
}
