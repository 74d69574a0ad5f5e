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
import java.util.stream.IntStream;
import org.lightyield.internal.rules.PlanCheck;
import org.lightyield.network.Direction;
import org.lightyield.network.Network;
import org.lightyield.network.Placement;
import org.lightyield.network.Route;
import org.lightyield.network.RouteChoice;
import org.lightyield.plan.ServiceClass;

/** The routes of every pair, computed on first use. Runs on several threads may share a table. */
public final class RouteTable {
  /** Disjointness under shared-risk groups is NP-hard; this many primaries are tried for it. */
  private static final int GROUP_SEARCH_LIMIT = 200;

  /** Backup routes are remembered for so many primaries. */
  private static final int MOST_REMEMBERED = 100_000;

  private static final BitSet NO_BANS = new BitSet();

  private record Known(List<RouteChoice> choices) {}

  private final Network network;
  private final Direction direction;
  private final RouteRule rule;
  private final Dijkstra dijkstra;
  private final Suurballe suurballe;
  private final Map<List<Integer>, List<Route>> fixed = new HashMap<>();

  /**
   * By source, then by twice the destination plus one if backups are wanted. Threads may race to
   * fill a place, but with equal and immutable lists.
   */
  private final Known[][] known;

  private final Map<Long, List<Route>> shortest = new ConcurrentHashMap<>();
  private final Map<Route, List<Route>> backups = new ConcurrentHashMap<>();

  public RouteTable(Network network, Direction direction, RouteRule rule) {
    this.network = network;
    this.direction = direction;
    this.rule = rule;
    dijkstra = new Dijkstra(network, direction, rule.metric());
    suurballe = new Suurballe(dijkstra);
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

  /** The shortest routes of a pair, or its fixed ones. */
  public List<Route> shortest(int from, int to, int count) {
    return shortest.computeIfAbsent(
        ((long) count * known.length + from) * known.length + to,
        unused ->
            Optional.ofNullable(fixed.get(List.of(from, to)))
                .map(routes -> routes.stream().limit(count).toList())
                .orElseGet(() -> Yen.between(dijkstra, from, to).first(count)));
  }

  /**
   * The shortest routes that share no risk with a primary: as many as adaptive routes start from.
   */
  public List<Route> backupsOf(Route primary) {
    if (backups.size() > MOST_REMEMBERED) {
      backups.clear();
    }
    return backups.computeIfAbsent(
        primary, unused -> Yen.avoiding(dijkstra, primary).first(rule.backups()));
  }

  /** The shortest route that has no banned risk. */
  public Optional<Route> around(int from, int to, BitSet banned) {
    return Yen.around(dijkstra, from, to, banned).next();
  }

  /**
   * The disjoint pair that has no banned risk, either route protecting the other; empty if there is
   * none.
   */
  public List<RouteChoice> pairAround(int from, int to, BitSet banned) {
    return protectingEachOther(disjointPair(from, to, banned), true);
  }

  /** The order of the metric, and of its ties. */
  public Comparator<Route> order() {
    return dijkstra::order;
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
        : !dijkstra.shortest(from, to, new BitSet()).isEmpty();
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
      spares.addAll(Yen.avoiding(dijkstra, primary).first(1));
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
      routes = pair.isEmpty() ? Yen.between(dijkstra, from, to).first(1) : pair;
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
    for (Route route : Yen.between(dijkstra, from, to).first(rule.count())) {
      List<Route> spares =
          withBackups ? Yen.avoiding(dijkstra, route).first(rule.backups()) : List.of();
      choices.add(new RouteChoice(route, spares));
    }
    // In a trap topology every short route cuts off all backups, though a disjoint pair exists.
    if (withBackups && choices.stream().allMatch(choice -> choice.backups().isEmpty())) {
      choices.addAll(protectingEachOther(disjointPair(from, to, NO_BANS), true));
    }
    return List.copyOf(choices);
  }

  private List<Route> disjointPair(int from, int to, BitSet banned) {
    List<Route> pair = suurballe.pair(from, to, banned);
    if (pair.isEmpty() || !pair.get(0).sharesRiskWith(pair.get(1))) {
      return pair;
    }
    List<Route> best = List.of();
    long bestCost = Long.MAX_VALUE;
    Yen primaries = Yen.around(dijkstra, from, to, banned);
    for (int tried = 0; tried < GROUP_SEARCH_LIMIT; tried++) {
      Route primary = primaries.next().orElse(null);
      if (primary == null || 2 * dijkstra.cost(primary) >= bestCost) {
        break;
      }
      for (Route backup :
          Yen.around(dijkstra, from, to, Bans.forBackupOf(network, primary, banned)).first(1)) {
        if (dijkstra.cost(primary) + dijkstra.cost(backup) < bestCost) {
          bestCost = dijkstra.cost(primary) + dijkstra.cost(backup);
          best = List.of(primary, backup);
        }
      }
    }
    return best;
  }

  private Route reversed(Route route) {
    int[] links =
        IntStream.rangeClosed(1, route.hops())
            .map(back -> route.link(route.hops() - back))
            .toArray();
    return Route.of(network, direction, route.to(), links);
  }
}
