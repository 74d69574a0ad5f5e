package org.lightyield.internal.engine;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lightyield.internal.routing.Bans;
import org.lightyield.internal.routing.ChannelSearch;
import org.lightyield.internal.routing.RouteTable;
import org.lightyield.network.Lightpath;
import org.lightyield.network.Placement;
import org.lightyield.network.Route;
import org.lightyield.network.RouteChoice;
import org.lightyield.plan.ServiceClass;
import org.lightyield.sim.NetworkState;

/**
 * The routes that are open in one state of the network: a pair's own, or adaptive ones found
 * against that state.
 */
final class Router {
  /**
   * How many of a pair's shortest routes are looked at before a search, in a network that is not
   * large.
   */
  private static final int POOL = 8;

  private static final int POOL_IF_LARGE = 3;
  private static final int LARGE = 100;

  // How many primaries with room are offered, and how many without.
  private static final int WITH_ROOM = 4;
  private static final int WITHOUT_ROOM = 4;

  /** How many backup routes a search gives for a primary. */
  private static final int BACKUPS = 4;

  // In shared channels: what a fresh one costs on an empty fibre, and how much more on a full one.
  private static final int FRESH = 5;
  private static final int CROWDING = 10;

  /** How much dearer than the best a further route may be. */
  private static final int SLACK = 10;

  private final Model model;
  private final RouteTable routes;
  private final Occupancy occupancy;
  private final Faults faults;
  private final int pool;
  private @Nullable ChannelSearch search;

  /** The channels open to a primary or, if {@code protects} is given, to a backup of that route. */
  private record Open(Occupancy occupancy, @Nullable Route protects)
      implements ChannelSearch.Spectrum {
    @Override
    public long fresh(int fibre, int word) {
      return occupancy.free(fibre, word);
    }

    @Override
    public long shared(int fibre, int word) {
      return protects == null ? 0 : occupancy.shareable(fibre, protects, word);
    }

    @Override
    public int freshCost(int fibre) {
      return costOf(occupancy, fibre);
    }
  }

  /** One wavelength that is free everywhere, and dear where few others are. */
  private record Crowding(Occupancy occupancy) implements ChannelSearch.Spectrum {
    @Override
    public long fresh(int fibre, int word) {
      return word == 0 ? 1 : 0;
    }

    @Override
    public long shared(int fibre, int word) {
      return 0;
    }

    @Override
    public int freshCost(int fibre) {
      return occupancy.load(fibre) == 1
          ? ChannelSearch.DEAREST
          : costOf(occupancy, fibre) - FRESH + 1;
    }
  }

  Router(Model model, Occupancy occupancy, Faults faults) {
    this.model = model;
    this.occupancy = occupancy;
    this.faults = faults;
    routes = model.routes();
    pool = model.network().nodes().size() > LARGE ? POOL_IF_LARGE : POOL;
  }

  private static int costOf(Occupancy occupancy, int fibre) {
    double load = occupancy.load(fibre);
    return FRESH + (int) (CROWDING * (load * load) * (load * load) + 0.5);
  }

  /** What a request may take, best first. */
  List<RouteChoice> choices(int from, int to, ServiceClass serviceClass) {
    if (!routes.adapts(from, to)) {
      return faults.surviving(routes.choices(from, to, serviceClass));
    }
    if (faults.nodeDown(from) || faults.nodeDown(to)) {
      return List.of();
    }
    List<Route> withRoom = new ArrayList<>(WITH_ROOM);
    List<Route> full = new ArrayList<>(WITHOUT_ROOM);
    for (Route route : routes.shortest(from, to, pool)) {
      if (withRoom.size() < WITH_ROOM && faults.intact(route)) {
        (occupancy.freeWavelength(route, 0) == NetworkState.NO_WAVELENGTH ? full : withRoom)
            .add(route);
      }
    }
    if (withRoom.size() < WITH_ROOM / 2) {
      for (Lightpath found :
          search()
              .cheapest(
                  from,
                  to,
                  faults.banned(),
                  new Open(occupancy, null),
                  WITH_ROOM - withRoom.size(),
                  SLACK)) {
        if (!withRoom.contains(found.route())) {
          withRoom.add(found.route());
        }
      }
      withRoom.sort(routes.order());
    }
    if (withRoom.isEmpty() && full.isEmpty()) {
      routes.around(from, to, faults.banned()).ifPresent(full::add);
    }
    return protect(
        withRoom, full.subList(0, Math.min(WITHOUT_ROOM, full.size())), from, to, serviceClass);
  }

  private List<RouteChoice> protect(
      List<Route> withRoom, List<Route> full, int from, int to, ServiceClass serviceClass) {
    boolean bare = serviceClass == ServiceClass.NONE;
    List<RouteChoice> choices = new ArrayList<>(withRoom.size() + full.size());
    boolean anyBackup = bare;
    for (int index = 0; index < withRoom.size() + full.size(); index++) {
      Route primary =
          index < withRoom.size() ? withRoom.get(index) : full.get(index - withRoom.size());
      List<Route> backups =
          bare || index >= withRoom.size() ? List.of() : backupsWithRoom(primary, BACKUPS);
      choices.add(
          new RouteChoice(
              primary, bare || !backups.isEmpty() ? backups : shortestBackups(primary)));
      anyBackup |= !choices.get(index).backups().isEmpty();
    }
    // In a trap topology every short route cuts off all backups, though a disjoint pair exists.
    if (!anyBackup) {
      choices.addAll(routes.pairAround(from, to, faults.banned()));
    }
    return choices;
  }

  /** The routes on which a backup of this primary fits, those that share most first. */
  List<Route> backupsWithRoom(Route primary, int most) {
    List<Lightpath> found = searchBackups(primary, most);
    List<Route> backups = new ArrayList<>(found.size());
    found.forEach(path -> backups.add(path.route()));
    return backups;
  }

  private List<Lightpath> searchBackups(Route primary, int most) {
    return search()
        .cheapest(
            primary.from(),
            primary.to(),
            bansFor(primary),
            new Open(occupancy, primary),
            most,
            SLACK);
  }

  private BitSet bansFor(Route primary) {
    return Bans.forBackupOf(model.network(), primary, faults.banned());
  }

  /** The shortest intact backup routes of a primary, with room or not. */
  List<Route> shortestBackups(Route primary) {
    List<Route> usual = routes.backupsOf(primary);
    if (faults.none() || usual.isEmpty()) {
      return usual;
    }
    List<Route> intact = usual.stream().filter(faults::intact).toList();
    return intact.isEmpty()
        ? routes.around(primary.from(), primary.to(), bansFor(primary)).stream().toList()
        : intact;
  }

  /** The backup routes that a connection may have, with room or not. */
  List<Route> backupRoutes(Route primary, ServiceClass serviceClass) {
    if (routes.adapts(primary.from(), primary.to())) {
      return shortestBackups(primary);
    }
    List<Route> backups = new ArrayList<>();
    for (RouteChoice choice :
        faults.surviving(
            routes.choicesIncluding(
                new Placement(new Lightpath(primary, 0), null), serviceClass))) {
      backups.addAll(choice.primary().equals(primary) ? choice.backups() : List.of());
    }
    return backups;
  }

  /** The best place for a new backup of a primary; null if there is no room. */
  @Nullable Lightpath bestBackup(Route primary, ServiceClass serviceClass) {
    if (!routes.adapts(primary.from(), primary.to())) {
      return occupancy.cheapestBackup(
          new RouteChoice(primary, backupRoutes(primary, serviceClass)));
    }
    List<Lightpath> found = faults.endNodeDown(primary) ? List.of() : searchBackups(primary, 1);
    return found.isEmpty() ? null : found.get(0);
  }

  /**
   * The intact route that best avoids crowded fibres, whether or not a wavelength is free on it.
   */
  Optional<Route> leastCrowded(int from, int to, @Nullable Route protects) {
    return search()
        .cheapest(
            from,
            to,
            protects == null ? faults.banned() : bansFor(protects),
            new Crowding(occupancy),
            1,
            0)
        .stream()
        .map(Lightpath::route)
        .findFirst();
  }

  private ChannelSearch search() {
    if (search == null) {
      search = routes.newSearch(model.wavelengths());
    }
    return search;
  }
}
