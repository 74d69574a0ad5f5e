package org.lightyield.internal.routing;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lightyield.internal.rules.PlanCheck;
import org.lightyield.network.Direction;
import org.lightyield.network.Element;
import org.lightyield.network.Grid;
import org.lightyield.network.Needs;
import org.lightyield.network.Network;
import org.lightyield.network.Placement;
import org.lightyield.network.Route;
import org.lightyield.network.RouteChoice;
import org.lightyield.plan.ServiceClass;
import org.lightyield.sim.BlockCause;

/** The routes of every pair, computed on first use. Runs on several threads may share a table. */
public final class RouteTable {
  /** So many lists of routes are remembered of each sort that has no end. */
  private static final int MOST_REMEMBERED = 100_000;

  private static final BitSet NO_BANS = new BitSet();

  private record Rated(long question, double gbps) {}

  private record Known(List<RouteChoice> choices) {}

  private final Network network;
  private final Direction direction;
  private final RouteRule rule;
  private final Grid grid;
  private final RouteFinder finder;
  private final BitSet avoided;
  private final Map<List<Integer>, List<Route>> fixed = new HashMap<>();

  /**
   * By source, then by twice the destination plus one if backups are wanted. Threads may race to
   * fill a place, but with equal and immutable lists.
   */
  private final Known[][] known;

  private final Map<Grid, RouteTable> otherGrids = new ConcurrentHashMap<>();
  private final Map<Set<Element>, RouteTable> detours = new ConcurrentHashMap<>();
  private final Map<Long, List<Route>> shortest = new ConcurrentHashMap<>();
  private final Map<Long, List<Route>> nearest = new ConcurrentHashMap<>();
  private final Map<Long, List<Route>> pairs = new ConcurrentHashMap<>();
  private final Map<Rated, List<Route>> leanest = new ConcurrentHashMap<>();
  private final Map<Route, List<Route>> backups = new ConcurrentHashMap<>();

  public RouteTable(Network network, Direction direction, RouteRule rule, Grid grid) {
    this(network, direction, rule, grid, NO_BANS);
  }

  private RouteTable(
      Network network, Direction direction, RouteRule rule, Grid grid, BitSet avoided) {
    this.network = network;
    this.direction = direction;
    this.rule = rule;
    this.grid = grid;
    this.avoided = avoided;
    finder = new RouteFinder(network, direction, rule.metric(), grid);
    known = new Known[network.nodes().size()][];
    for (Route route : rule.fixed()) {
      fixed
          .computeIfAbsent(List.of(route.from(), route.to()), pair -> new ArrayList<>())
          .add(route);
    }
    if (direction == Direction.BIDIRECTIONAL) {
      Map.copyOf(fixed)
          .forEach(
              (pair, routes) ->
                  fixed.putIfAbsent(
                      List.of(pair.get(1), pair.get(0)),
                      routes.stream().map(this::reversed).toList()));
    }
    fixed.replaceAll((pair, routes) -> routes.stream().filter(this::allows).toList());
  }

  /** The routes of requests with such needs. */
  public RouteTable of(Needs needs) {
    return needs.avoid().isEmpty()
        ? this
        : detours.computeIfAbsent(
            needs.avoid(),
            elements -> new RouteTable(network, direction, rule, grid, Bans.of(network, elements)));
  }

  /** Whether a route is within reach, and passes nothing that is to be avoided. */
  public boolean allows(Route route) {
    return grid.reaches(route) && (avoided.isEmpty() || avoided.stream().noneMatch(route::passes));
  }

  /** What a pair's routes must keep off, beside some other risks. Not to be changed. */
  public BitSet bans(int from, int to, BitSet others) {
    if (avoided.isEmpty()) {
      return others;
    }
    BitSet banned = (BitSet) avoided.clone();
    banned.clear(network.risk(new Element(Element.Kind.NODE, from)));
    banned.clear(network.risk(new Element(Element.Kind.NODE, to)));
    banned.or(others);
    return banned;
  }

  /** The same for the backup of a primary. */
  public BitSet bansFor(Route primary, BitSet others) {
    return Bans.forBackupOf(network, primary, bans(primary.from(), primary.to(), others));
  }

  public Grid grid() {
    return grid;
  }

  public Network network() {
    return network;
  }

  public Direction direction() {
    return direction;
  }

  /** The choices of a pair, best first; backup routes are left out for a class that has no use. */
  public List<RouteChoice> choices(int from, int to, ServiceClass serviceClass) {
    Known[] row = known[from];
    if (row == null) {
      row = new Known[2 * known.length];
      known[from] = row;
    }
    boolean withBackups = serviceClass != ServiceClass.NONE;
    int column = 2 * to + (withBackups ? 1 : 0);
    Known found = row[column];
    if (found == null) {
      found = new Known(compute(from, to, withBackups));
      row[column] = found;
    }
    return found.choices();
  }

  /** Whether any pair's routes follow the state of the network. */
  public boolean isAdaptive() {
    return rule.kind() == RouteRule.Kind.ADAPTIVE;
  }

  /** Whether this pair's do. */
  public boolean adapts(int from, int to) {
    return isAdaptive() && (fixed.isEmpty() || !fixed.containsKey(List.of(from, to)));
  }

  /**
   * A pair's fixed routes, or its shortest. Where a bit rate is wider on longer routes, those that
   * take fewest channels.
   */
  public List<Route> shortest(int from, int to, Needs needs, int count) {
    List<Route> given = fixed.isEmpty() ? null : fixed.get(List.of(from, to));
    if (given != null) {
      return given.stream().limit(count).toList();
    }
    if (!widthVaries(needs)) {
      return shortest.computeIfAbsent(
          question(from, to, count),
          unused -> finder.shortest(from, to, bans(from, to, NO_BANS), count));
    }
    return remembered(
        leanest,
        new Rated(question(from, to, count), needs.gbps()),
        () ->
            Stream.concat(
                    shortest(from, to, Needs.PLAIN, 2 * count).stream(),
                    nearest(from, to, 2 * count).stream())
                .distinct()
                .sorted(order(needs))
                .limit(count)
                .toList());
  }

  private long question(int from, int to, int count) {
    return ((long) count * known.length + from) * known.length + to;
  }

  /** The routes of least length. */
  public List<Route> nearest(int from, int to, int count) {
    return nearest.computeIfAbsent(
        question(from, to, count),
        unused -> finder.nearest(from, to, bans(from, to, NO_BANS), count));
  }

  /**
   * The shortest routes that share no risk with a primary: as many as adaptive routes start from.
   */
  public List<Route> backupsOf(Route primary) {
    return remembered(backups, primary, () -> protecting(primary, rule.backups()));
  }

  private List<Route> protecting(Route primary, int count) {
    List<Route> disjoint =
        finder.shortest(primary.from(), primary.to(), bansFor(primary, NO_BANS), count);
    if (!disjoint.isEmpty() || !network.disjointness().partial()) {
      return disjoint;
    }
    List<Route> pair = disjointPair(primary.from(), primary.to(), NO_BANS);
    return pair.contains(primary)
        ? pair.stream().filter(other -> !other.equals(primary)).toList()
        : List.of();
  }

  private static <K> List<Route> remembered(
      Map<K, List<Route>> memory, K key, Supplier<List<Route>> search) {
    List<Route> routes = memory.get(key);
    if (routes == null) {
      if (memory.size() > MOST_REMEMBERED) {
        memory.clear();
      }
      routes = search.get();
      memory.put(key, routes);
    }
    return routes;
  }

  /** The shortest route that has no banned risk. */
  public Optional<Route> around(int from, int to, BitSet banned) {
    return finder.shortest(from, to, bans(from, to, banned), 1).stream().findFirst();
  }

  /**
   * The disjoint pair that has no banned risk, either route protecting the other; empty if there is
   * none.
   */
  public List<RouteChoice> pairAround(int from, int to, BitSet banned) {
    return bothWays(disjointPair(from, to, banned), true);
  }

  private static List<RouteChoice> bothWays(List<Route> pair, boolean withBackups) {
    return pair.stream()
        .map(
            route ->
                new RouteChoice(
                    route,
                    pair.stream().filter(other -> withBackups && !other.equals(route)).toList()))
        .toList();
  }

  /**
   * The order of the metric and of its ties; but first that of the channels taken, where the width
   * varies.
   */
  public Comparator<Route> order(Needs needs) {
    return widthVaries(needs)
        ? Comparator.comparingInt((Route route) -> route.hops() * grid.width(needs, route))
            .thenComparing(finder.order())
        : finder.order();
  }

  private boolean widthVaries(Needs needs) {
    return needs.gbps() > 0 && grid.modulations().size() > 1;
  }

  /** A search for routes with room, for one thread. */
  public ChannelSearch newSearch(int wavelengths) {
    return new ChannelSearch(network, direction, rule.metric(), wavelengths);
  }

  /** Whether a pair can be served at all. This is quicker than finding all its choices. */
  public boolean serves(int from, int to, ServiceClass serviceClass) {
    boolean needsBackup = serviceClass == ServiceClass.FULL;
    if (fixed.containsKey(List.of(from, to))) {
      return choices(from, to, serviceClass).stream()
          .anyMatch(choice -> !needsBackup || !choice.backups().isEmpty());
    }
    return needsBackup
        ? !disjointPair(from, to, NO_BANS).isEmpty()
        : around(from, to, NO_BANS).isPresent();
  }

  /**
   * Of a pair that cannot be served, whether it lacks a route, a backup route, or only the reach.
   */
  public BlockCause whyUnserved(int from, int to, ServiceClass serviceClass) {
    RouteTable unlimited =
        Double.isInfinite(grid.reachKm())
            ? this
            : otherGrids.computeIfAbsent(
                Grid.FIXED, any -> new RouteTable(network, direction, rule, any, avoided));
    List<RouteChoice> choices = unlimited.choices(from, to, serviceClass);
    if (choices.isEmpty()) {
      return BlockCause.NO_ROUTE;
    }
    return serviceClass == ServiceClass.FULL
            && choices.stream().allMatch(choice -> choice.backups().isEmpty())
        ? BlockCause.UNPROTECTABLE
        : BlockCause.BEYOND_REACH;
  }

  /** The choices of a connection, extended by the routes that it has, if the user gave others. */
  public List<RouteChoice> choicesIncluding(Placement placement, ServiceClass serviceClass) {
    Route primary = placement.primary().route();
    List<RouteChoice> usual = choices(primary.from(), primary.to(), serviceClass);
    if (PlanCheck.offered(usual, placement)) {
      return usual;
    }
    Set<Route> spares = new LinkedHashSet<>();
    Optional.ofNullable(placement.backup()).ifPresent(backup -> spares.add(backup.route()));
    List<RouteChoice> all = new ArrayList<>();
    for (RouteChoice choice : usual) {
      if (choice.primary().equals(primary)) {
        spares.addAll(choice.backups());
        continue;
      }
      all.add(choice);
      if (!choice.primary().sharesRiskWith(primary)) {
        spares.add(choice.primary());
      }
    }
    if (spares.isEmpty() && !fixed.containsKey(List.of(primary.from(), primary.to()))) {
      spares.addAll(protecting(primary, 1));
    }
    all.add(
        0,
        new RouteChoice(
            primary, serviceClass == ServiceClass.NONE ? List.of() : List.copyOf(spares)));
    return all;
  }

  private List<RouteChoice> compute(int from, int to, boolean withBackups) {
    List<Route> routes = fixed.get(List.of(from, to));
    if (routes == null && rule.kind() != RouteRule.Kind.DISJOINT) {
      return shortestWithOwnBackups(from, to, withBackups);
    }
    if (routes == null) {
      List<Route> pair = disjointPair(from, to, NO_BANS);
      return bothWays(
          pair.isEmpty() ? around(from, to, NO_BANS).stream().toList() : pair, withBackups);
    }
    return protectingEachOther(routes, withBackups);
  }

  private static List<RouteChoice> protectingEachOther(List<Route> routes, boolean withBackups) {
    List<RouteChoice> choices = new ArrayList<>();
    for (Route route : routes) {
      List<Route> spares =
          routes.stream().filter(other -> withBackups && !other.sharesRiskWith(route)).toList();
      choices.add(new RouteChoice(route, spares));
    }
    return List.copyOf(choices);
  }

  private List<RouteChoice> shortestWithOwnBackups(int from, int to, boolean withBackups) {
    List<RouteChoice> choices = new ArrayList<>();
    for (Route route : finder.shortest(from, to, bans(from, to, NO_BANS), rule.count())) {
      List<Route> spares = withBackups ? protecting(route, rule.backups()) : List.of();
      choices.add(new RouteChoice(route, spares));
    }
    // In a trap topology every short route cuts off all backups, though a disjoint pair exists.
    if (withBackups && choices.stream().allMatch(choice -> choice.backups().isEmpty())) {
      choices.addAll(pairAround(from, to, NO_BANS));
    }
    return List.copyOf(choices);
  }

  private List<Route> disjointPair(int from, int to, BitSet banned) {
    List<Route> unbanned =
        pairs.computeIfAbsent(
            question(from, to, 0),
            unused -> finder.disjointPair(from, to, bans(from, to, NO_BANS)));
    List<Route> pair =
        banned.isEmpty() || unbanned.isEmpty()
            ? unbanned
            : finder.disjointPair(from, to, bans(from, to, banned));
    // A pair that only failures leave without disjoint routes is not protected in part.
    return unbanned.isEmpty() && network.disjointness().partial()
        ? finder.partialPair(from, to, bans(from, to, banned))
        : pair;
  }

  private Route reversed(Route route) {
    int[] links =
        IntStream.rangeClosed(1, route.hops())
            .map(back -> route.link(route.hops() - back))
            .toArray();
    return Route.of(network, direction, route.to(), links);
  }

  /**
   * The links that a route of at most so many kilometres cannot take, as they or their ends are
   * banned, or lie too far off.
   */
  public BitSet closedLinks(int from, int to, BitSet banned, double km) {
    int links = network.links().size();
    BitSet closed = banned.get(0, links);
    for (int risk = banned.nextSetBit(links);
        risk >= 0 && risk < links + network.nodes().size();
        risk = banned.nextSetBit(risk + 1)) {
      network.linksAt(risk - links).forEach(closed::set);
    }
    if (Double.isFinite(km)) {
      finder.closeBeyond(from, to, km, closed);
    }
    return closed;
  }
}
