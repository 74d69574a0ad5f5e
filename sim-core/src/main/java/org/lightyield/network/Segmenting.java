package org.lightyield.network;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the ways to cut one route into segments that can be lit. A <em>stop</em> is an end of the
 * route or a regenerator site on it. The best way has the fewest regenerators, then the fewest new
 * ones, then the fewest channels, and then the segments that are most alike in hops.
 *
 * <p>Segments take their narrowest modes. If that leaves no way, and those modes have more carriers
 * than a pool has regenerators, the search is repeated with modes that the pools can hold.
 */
final class Segmenting {
  // Weights that put these criteria in order.
  private static final long REGENERATOR = 1L << 44;
  private static final long FRESH = 1L << 32;
  private static final long CHANNEL = 1L << 12;

  /** No band has room for more carriers. */
  private static final int MOST_CARRIERS = 1024;

  private static final long NONE = Long.MAX_VALUE;

  private final Grid grid;
  private final Needs needs;
  private final Route route;
  private final int[] stops;
  private final boolean withinPools;

  /**
   * By the stops at its ends, the shape of a segment; null if it cannot be lit or is not made yet.
   */
  private final @Nullable Lightpath[] segments;

  private final int[] carriers;

  // By first stop: the last stop up to which segments have been made, and the longest of them.
  private final int[] madeTo;
  private final SubrouteCache.@Nullable Subroute[] longest;

  Segmenting(Grid grid, Needs needs, Route route) {
    this(grid, needs, route, false);
  }

  private Segmenting(Grid grid, Needs needs, Route route, boolean withinPools) {
    this.withinPools = withinPools;
    this.grid = grid;
    this.needs = needs;
    this.route = route;
    int[] all = new int[route.hops() + 1];
    int count = 1;
    for (int at = 1; at <= route.hops(); at++) {
      all[count] = at;
      count += at == route.hops() || grid.regenerators().at(route.node(at)) > 0 ? 1 : 0;
    }
    stops = Arrays.copyOf(all, count);
    segments = new Lightpath[count * count];
    carriers = new int[count * count];
    madeTo = new int[count];
    longest = new SubrouteCache.Subroute[count];
  }

  private @Nullable Lightpath segment(int from, int to) {
    while (madeTo[from] < to) {
      makeNext(from);
    }
    return segments[from * stops.length + to];
  }

  private void makeNext(int from) {
    SubrouteCache.Subroute subroute = longest[from];
    int to = Math.max(from, madeTo[from]) + 1;
    for (int hop = stops[to - 1]; hop < stops[to]; hop++) {
      subroute =
          subroute == null
              ? route.subroutes.first(route, hop)
              : route.subroutes.extended(subroute, route.link(hop));
    }
    longest[from] = subroute;
    Lightpath segment = grid.narrowest(needs, requireNonNull(subroute).route);
    if (segment != null) {
      madeTo[from] = to;
      set(
          from,
          to,
          withinPools
              ? heldByPools(from, to, segment).stream().findFirst().orElse(segment)
              : segment);
    } else {
      madeTo[from] = stops.length;
    }
  }

  /** The shapes of a segment whose carriers the pools at both its ends could regenerate. */
  private List<Lightpath> heldByPools(int from, int to, Lightpath segment) {
    return new ModeChoice(grid, needs)
        .withFewCarriers(segment.route(), Math.min(pool(from), pool(to)));
  }

  private int pool(int stop) {
    return stop == 0 || stop == stops.length - 1
        ? Integer.MAX_VALUE
        : grid.regenerators().at(route.node(stops[stop]));
  }

  /** Whether another mode or band might pass a pool that is too small for the narrowest. */
  private boolean mayNeedFewerCarriers() {
    if (withinPools || (grid.modePrices().isEmpty() && grid.bands().size() < 2)) {
      return false;
    }
    int smallest = IntStream.range(0, stops.length).map(this::pool).min().orElseThrow();
    return grid.modes().stream().anyMatch(mode -> mode.carriers(needs) > smallest);
  }

  private void set(int from, int to, Lightpath segment) {
    segments[from * stops.length + to] = segment;
    carriers[from * stops.length + to] = grid.carriers(needs, segment);
  }

  /** Whether a segment has room. If so, it is moved into the first band in which it has. */
  private boolean hasRoom(int from, int to, Predicate<Lightpath> fits) {
    Lightpath segment = segment(from, to);
    if (segment == null || grid.bands().isEmpty()) {
      return segment != null && fits.test(segment);
    }
    Lightpath fitting =
        withinPools
            ? heldByPools(from, to, segment).stream().filter(fits).findFirst().orElse(null)
            : grid.firstFitting(needs, segment.route(), fits);
    if (fitting != null) {
      set(from, to, fitting);
    }
    return fitting != null;
  }

  private int carriers(int from, int to) {
    return carriers[from * stops.length + to];
  }

  @Nullable Lightpath best(Predicate<Lightpath> fits, IntBinaryOperator fresh) {
    Lightpath best = bestInNarrowestModes(fits, fresh);
    if (best != null || !mayNeedFewerCarriers()) {
      return best;
    }
    Segmenting again = new Segmenting(grid, needs, route, true);
    return again.cheapest((from, to) -> again.hasRoom(from, to, fits) ? 1 : 0, fresh);
  }

  private @Nullable Lightpath bestInNarrowestModes(
      Predicate<Lightpath> fits, IntBinaryOperator fresh) {
    // Any part of a segment that fits also fits, so the farthest stop never moves back.
    int[] farthest = new int[stops.length];
    for (int from = 0, to = 0; from < stops.length - 1; farthest[from++] = to) {
      if (to < from) {
        return null;
      }
      while (to < stops.length - 1 && hasRoom(from, to + 1, fits)) {
        to++;
      }
    }
    boolean oneBand = grid.bands().size() < 2;
    return cheapest(
        (from, to) -> to <= farthest[from] && (oneBand || hasRoom(from, to, fits)) ? 1 : 0, fresh);
  }

  /** Finds the best cut by dynamic programming, among segments where {@code allowed} is 1. */
  private @Nullable Lightpath cheapest(IntBinaryOperator allowed, IntBinaryOperator fresh) {
    int count = stops.length;
    // By the stops of the last segment: the least cost, and where the segment before it began.
    long[] costs = new long[count * count];
    int[] before = new int[count * count];
    Arrays.fill(costs, NONE);
    int best = -1;
    for (int from = 0; from < count - 1; from++) {
      int known = -1;
      long entry = 0;
      int start = 0;
      for (int to = from + 1; to < count; to++) {
        Lightpath segment = allowed.applyAsInt(from, to) == 1 ? segment(from, to) : null;
        if (segment == null) {
          continue;
        }
        if (from > 0 && carriers(from, to) != known) {
          known = carriers(from, to);
          start = cheapestStart(costs, from, known, fresh);
          entry = start < 0 ? NONE : costOfJoining(costs, start, from, known, fresh);
        }
        if (entry != NONE) {
          long hops = segment.route().hops();
          costs[from * count + to] = entry + CHANNEL * segment.channels() + hops * hops;
          before[from * count + to] = start;
        }
      }
      long whole = costs[from * count + count - 1];
      best = whole < (best < 0 ? NONE : costs[best * count + count - 1]) ? from : best;
    }
    return best < 0 ? null : traced(before, best);
  }

  private int cheapestStart(long[] costs, int stop, int onward, IntBinaryOperator fresh) {
    int best = -1;
    long least = NONE;
    for (int start = 0; start < stop; start++) {
      long cost =
          costs[start * stops.length + stop] < least
              ? costOfJoining(costs, start, stop, onward, fresh)
              : NONE;
      if (cost < least) {
        least = cost;
        best = start;
      }
    }
    return best;
  }

  private long costOfJoining(
      long[] costs, int start, int stop, int onward, IntBinaryOperator fresh) {
    int count = Math.max(carriers(start, stop), onward);
    int taken = count > MOST_CARRIERS ? -1 : fresh.applyAsInt(route.node(stops[stop]), count);
    return taken < 0
        ? NONE
        : costs[start * stops.length + stop] + REGENERATOR * count + FRESH * taken;
  }

  private Lightpath traced(int[] before, int last) {
    List<Integer> cuts = new ArrayList<>(List.of(stops.length - 1));
    for (int from = last; cuts.get(0) > 0; from = before[from * stops.length + cuts.get(1)]) {
      cuts.add(0, from);
    }
    return shape(cuts);
  }

  private Lightpath shape(List<Integer> cuts) {
    List<Lightpath> parts = new ArrayList<>();
    List<Integer> counts = new ArrayList<>();
    for (int at = 1; at < cuts.size(); at++) {
      int from = cuts.get(at - 1);
      parts.add(requireNonNull(segment(from, cuts.get(at))));
      if (at > 1) {
        counts.add(Math.max(carriers(cuts.get(at - 2), from), carriers(from, cuts.get(at))));
      }
    }
    Lightpath first = parts.get(0);
    return counts.isEmpty()
        ? new Lightpath(route, first.wavelength(), first.slots())
        : new Lightpath(
            route, first.wavelength(), first.slots(), List.copyOf(parts), List.copyOf(counts));
  }

  private int installed(int site, int count) {
    return count <= grid.regenerators().at(site) ? count : -1;
  }

  /** How many ways there are, whatever the size of the pools; at most {@link Integer#MAX_VALUE}. */
  int count() {
    return (int) waysOnward()[0];
  }

  private long[] waysOnward() {
    long[] ways = new long[stops.length];
    ways[stops.length - 1] = 1;
    for (int from = stops.length - 2; from >= 0; from--) {
      for (int to = from + 1; to < stops.length && segment(from, to) != null; to++) {
        ways[from] = Math.min(Integer.MAX_VALUE, ways[from] + ways[to]);
      }
    }
    return ways;
  }

  List<Lightpath> shapes(int most) {
    List<Lightpath> found = new ArrayList<>();
    long[] ways = most == 1 ? null : waysOnward();
    if (ways != null && ways[0] <= most) {
      addAll(new ArrayList<>(List.of(0)), ways, found);
      found.sort(
          Comparator.comparingInt(Lightpath::regeneratorCount)
              .thenComparingInt(Lightpath::channels));
    } else {
      addVaried(most, found);
    }
    return found.isEmpty() && mayNeedFewerCarriers()
        ? new Segmenting(grid, needs, route, true).shapes(most)
        : List.copyOf(found);
  }

  private void addAll(List<Integer> cuts, long[] ways, List<Lightpath> found) {
    int from = cuts.get(cuts.size() - 1);
    if (from == stops.length - 1) {
      Lightpath shape = shape(cuts);
      if (IntStream.range(0, shape.regenerators().size())
          .allMatch(joint -> installed(shape.site(joint), shape.regenerators().get(joint)) > 0)) {
        found.add(shape);
      }
    }
    for (int to = stops.length - 1; to > from; to--) {
      if (ways[to] > 0 && segment(from, to) != null) {
        cuts.add(to);
        addAll(cuts, ways, found);
        cuts.remove(cuts.size() - 1);
      }
    }
  }

  /** Adds shapes that avoid the longest segment of each earlier one, and prefer other sites. */
  private void addVaried(int most, List<Lightpath> found) {
    List<Route> banned = new ArrayList<>();
    List<Integer> used = new ArrayList<>();
    while (found.size() < most) {
      Lightpath shape =
          cheapest(
              (from, to) -> {
                Lightpath segment = segment(from, to);
                return segment == null || banned.contains(segment.route()) ? 0 : 1;
              },
              (site, count) ->
                  installed(site, count) < 0 ? -1 : count + (used.contains(site) ? 1 : 0));
      if (shape == null) {
        return;
      }
      found.add(shape);
      banned.add(
          shape.parts().stream()
              .map(Lightpath::route)
              .max(Comparator.comparingInt(Route::hops))
              .orElseThrow());
      IntStream.range(0, shape.regenerators().size()).map(shape::site).forEach(used::add);
    }
  }

  @Nullable Lightpath at(List<Integer> sites) {
    List<Integer> cuts = new ArrayList<>(List.of(0));
    for (int stop = 1; stop < stops.length; stop++) {
      if (stop == stops.length - 1 || sites.contains(route.node(stops[stop]))) {
        if (segment(cuts.get(cuts.size() - 1), stop) == null) {
          return null;
        }
        cuts.add(stop);
      }
    }
    return cuts.size() == sites.size() + 2 ? shape(cuts) : null;
  }
}
