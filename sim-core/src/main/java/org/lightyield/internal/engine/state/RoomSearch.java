package org.lightyield.internal.engine.state;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lightyield.internal.engine.setup.NetworkModel;
import org.lightyield.internal.routing.ChannelSearch;
import org.lightyield.internal.routing.RouteTable;
import org.lightyield.internal.spectrum.Slots;
import org.lightyield.network.Grid;
import org.lightyield.network.Lightpath;
import org.lightyield.network.Modulation;
import org.lightyield.network.Needs;
import org.lightyield.network.Route;
import org.lightyield.network.RouteChoice;

/** Searches all routes and slots of one {@link Occupancy} for those that have room. */
final class RoomSearch {
  // In shared channels: what a fresh one costs on an empty fibre, and how much more on a full one.
  private static final int FRESH = 5;
  private static final int CROWDING = 10;

  /** How much dearer than the best a further route may be. */
  private static final int SLACK = 10;

  private final NetworkModel model;
  private final Occupancy occupancy;
  private final Faults faults;
  private @Nullable ChannelSearch search;

  /**
   * The starts of so many slots that are open to a primary or, if {@code protects} is given, to a
   * backup of that route. A block counts as shared only if all of it is.
   */
  private record Open(Occupancy occupancy, int slots, @Nullable Route protects)
      implements ChannelSearch.Spectrum {
    @Override
    public long fresh(int fibre, int word) {
      if (slots == 1) {
        return occupancy.free(fibre, word);
      }
      return ~shared(fibre, word)
          & Slots.starts(
              at -> occupancy.free(fibre, at) | shareable(fibre, at),
              occupancy.words(),
              word,
              slots);
    }

    @Override
    public long shared(int fibre, int word) {
      return Slots.starts(at -> shareable(fibre, at), occupancy.words(), word, slots);
    }

    private long shareable(int fibre, int word) {
      return protects == null ? 0 : occupancy.shareable(fibre, protects, word);
    }

    @Override
    public int freshCost(int fibre) {
      return costOf(occupancy, fibre);
    }
  }

  /** One wavelength that is free everywhere, and dear where few others are. */
  private record Crowding(Occupancy occupancy, int slots) implements ChannelSearch.Spectrum {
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
      return occupancy.hasRoom(fibre, slots)
          ? costOf(occupancy, fibre) - FRESH + 1
          : ChannelSearch.DEAREST;
    }
  }

  RoomSearch(NetworkModel model, Occupancy occupancy, Faults faults) {
    this.model = model;
    this.occupancy = occupancy;
    this.faults = faults;
  }

  private static int costOf(Occupancy occupancy, int fibre) {
    double load = occupancy.load(fibre);
    return FRESH + (int) (CROWDING * (load * load) * (load * load) + 0.5);
  }

  /** Up to so many intact routes with room for a primary. */
  List<Route> primaries(int from, int to, Needs needs, int most) {
    return routesOf(cheapest(from, to, null, needs, most));
  }

  /**
   * Up to so many places on different routes for a backup of a primary, those that share most
   * first.
   */
  List<Lightpath> backups(Route primary, Needs needs, int most) {
    List<Lightpath> found = cheapest(primary.from(), primary.to(), primary, needs, most);
    if (model.grid().width(needs, primary) == 1
        && !lengthMatters(needs)
        && !model.network().disjointness().partial()) {
      return found;
    }
    // The search counts neither kilometres nor blocks that are partly shared, and finds no partial
    // backup.
    return Stream.concat(
            routesOf(found).stream(),
            model.routes().of(needs).backupsOf(primary).stream().filter(faults::intact))
        .distinct()
        .flatMap(
            route ->
                Stream.ofNullable(
                    occupancy.cheapestBackup(new RouteChoice(primary, List.of(route)), needs)))
        .sorted(
            Comparator.comparingInt(
                path -> path.channels() + (FRESH - 1) * occupancy.newChannels(path)))
        .limit(most)
        .toList();
  }

  /** The intact route that best avoids crowded fibres, whether or not it has room. */
  Optional<Route> leastCrowded(int from, int to, @Nullable Route protects, Needs needs) {
    Crowding crowding = new Crowding(occupancy, model.grid().width(needs, 0));
    return routesOf(search().cheapest(from, to, bans(from, to, protects, needs), crowding, 1, 0))
        .stream()
        .filter(model.grid()::reaches)
        .findFirst();
  }

  static List<Route> routesOf(List<Lightpath> paths) {
    List<Route> routes = new ArrayList<>(paths.size());
    paths.forEach(path -> routes.add(path.route()));
    return routes;
  }

  private boolean lengthMatters(Needs needs) {
    return needs.gbps() > 0 || Double.isFinite(model.grid().reachKm());
  }

  /**
   * Tries each width in turn from the narrowest, until a route is short enough for the width that
   * it was found at.
   */
  private List<Lightpath> cheapest(
      int from, int to, @Nullable Route protects, Needs needs, int most) {
    Grid grid = model.grid();
    BitSet banned = bans(from, to, protects, needs);
    if (!lengthMatters(needs)) {
      return search()
          .cheapest(
              from, to, banned, new Open(occupancy, grid.width(needs, 0), protects), most, SLACK);
    }
    for (int slots : widths(from, to, needs)) {
      List<Lightpath> found =
          search()
              .cheapest(from, to, banned, new Open(occupancy, slots, protects), most, SLACK)
              .stream()
              .filter(
                  path -> grid.reaches(path.route()) && grid.width(needs, path.route()) <= slots)
              .toList();
      if (!found.isEmpty()) {
        return found;
      }
    }
    return List.of();
  }

  /** Those that the routes of a pair can have, in ascending order. */
  private int[] widths(int from, int to, Needs needs) {
    Grid grid = model.grid();
    return model.routes().of(needs).nearest(from, to, 1).stream()
        .flatMapToDouble(
            nearest ->
                DoubleStream.concat(
                    DoubleStream.of(nearest.km()),
                    grid.modulations().stream()
                        .mapToDouble(Modulation::reachKm)
                        .filter(km -> km > nearest.km())))
        .mapToInt(km -> grid.width(needs, km))
        .distinct()
        .sorted()
        .toArray();
  }

  private BitSet bans(int from, int to, @Nullable Route protects, Needs needs) {
    RouteTable routes = model.routes().of(needs);
    return protects == null
        ? routes.bans(from, to, faults.banned())
        : routes.bansFor(protects, faults.banned());
  }

  private ChannelSearch search() {
    if (search == null) {
      search = model.routes().newSearch(model.wavelengths());
    }
    return search;
  }
}
