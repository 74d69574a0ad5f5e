package org.lightyield.internal.routing;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReferenceArray;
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

  private final Network network;
  private final Direction direction;
  private final RouteRule rule;
  private final Dijkstra dijkstra;
  private final Suurballe suurballe;
  private final Map<List<Integer>, List<Route>> fixed = new HashMap<>();

  /** By source, then by twice the destination plus one if backups are wanted. */
  private final AtomicReferenceArray<AtomicReferenceArray<List<RouteChoice>>> known;

  public RouteTable(Network network, Direction direction, RouteRule rule) {
    this.network = network;
    this.direction = direction;
    this.rule = rule;
    dijkstra = new Dijkstra(network, direction, rule.metric());
    suurballe = new Suurballe(dijkstra);
    known = new AtomicReferenceArray<>(network.nodes().size());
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
    AtomicReferenceArray<List<RouteChoice>> row = known.get(from);
    if (row == null) {
      row = new AtomicReferenceArray<>(2 * known.length());
      known.set(from, row);
    }
    boolean withBackups = serviceClass != ServiceClass.NONE;
    int column = 2 * to + (withBackups ? 1 : 0);
    List<RouteChoice> choices = row.get(column);
    if (choices == null) {
      choices = compute(from, to, withBackups);
      row.set(column, choices);
    }
    return choices;
  }

  /** Whether a pair can be served at all. This is quicker than finding all its choices. */
  public boolean serves(int from, int to, ServiceClass serviceClass) {
    boolean needsBackup = serviceClass == ServiceClass.FULL;
    if (fixed.containsKey(List.of(from, to))) {
      return choices(from, to, serviceClass).stream()
          .anyMatch(choice -> !needsBackup || !choice.backups().isEmpty());
    }
    return needsBackup
        ? !disjointPair(from, to).isEmpty()
        : !dijkstra.shortest(from, to, new BitSet()).isEmpty();
  }

  /** The choices of a connection, extended by the routes that it has, if the user gave others. */
  public List<RouteChoice> choicesIncluding(Placement placement, ServiceClass serviceClass) {
    Route primary = placement.primary().route();
    List<RouteChoice> usual = choices(primary.from(), primary.to(), serviceClass);
    if (PlanCheck.offered(usual, placement)) {
      return usual;
    }
    Set<Route> backups = new LinkedHashSet<>();
    Optional.ofNullable(placement.backup()).ifPresent(backup -> backups.add(backup.route()));
    List<RouteChoice> all = new ArrayList<>();
    for (RouteChoice choice : usual) {
      if (choice.primary().equals(primary)) {
        backups.addAll(choice.backups());
        continue;
      }
      all.add(choice);
      if (!choice.primary().sharesRiskWith(primary)) {
        backups.add(choice.primary());
      }
    }
    if (backups.isEmpty() && !fixed.containsKey(List.of(primary.from(), primary.to()))) {
      backups.addAll(Yen.avoiding(dijkstra, primary).first(1));
    }
    all.add(
        0,
        new RouteChoice(
            primary, serviceClass == ServiceClass.NONE ? List.of() : List.copyOf(backups)));
    return all;
  }

  private List<RouteChoice> compute(int from, int to, boolean withBackups) {
    List<Route> routes = fixed.get(List.of(from, to));
    if (routes == null && rule.kind() == RouteRule.Kind.K_SHORTEST) {
      return shortestWithOwnBackups(from, to, withBackups);
    }
    if (routes == null) {
      List<Route> pair = disjointPair(from, to);
      routes = pair.isEmpty() ? Yen.between(dijkstra, from, to).first(1) : pair;
    }
    return protectingEachOther(routes, withBackups);
  }

  private static List<RouteChoice> protectingEachOther(List<Route> routes, boolean withBackups) {
    List<RouteChoice> choices = new ArrayList<>();
    for (Route route : routes) {
      List<Route> backups =
          routes.stream().filter(other -> withBackups && !other.sharesRiskWith(route)).toList();
      choices.add(new RouteChoice(route, backups));
    }
    return List.copyOf(choices);
  }

  private List<RouteChoice> shortestWithOwnBackups(int from, int to, boolean withBackups) {
    List<RouteChoice> choices = new ArrayList<>();
    for (Route route : Yen.between(dijkstra, from, to).first(rule.count())) {
      List<Route> backups =
          withBackups ? Yen.avoiding(dijkstra, route).first(rule.backups()) : List.of();
      choices.add(new RouteChoice(route, backups));
    }
    // In a trap topology every short route cuts off all backups, though a disjoint pair exists.
    if (withBackups && choices.stream().allMatch(choice -> choice.backups().isEmpty())) {
      choices.addAll(protectingEachOther(disjointPair(from, to), true));
    }
    return List.copyOf(choices);
  }

  private List<Route> disjointPair(int from, int to) {
    List<Route> pair = suurballe.pair(from, to);
    if (pair.isEmpty() || !pair.get(0).sharesRiskWith(pair.get(1))) {
      return pair;
    }
    List<Route> best = List.of();
    long bestCost = Long.MAX_VALUE;
    Yen primaries = Yen.between(dijkstra, from, to);
    for (int tried = 0; tried < GROUP_SEARCH_LIMIT; tried++) {
      Route primary = primaries.next().orElse(null);
      if (primary == null || 2 * dijkstra.cost(primary) >= bestCost) {
        break;
      }
      for (Route backup : Yen.avoiding(dijkstra, primary).first(1)) {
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
