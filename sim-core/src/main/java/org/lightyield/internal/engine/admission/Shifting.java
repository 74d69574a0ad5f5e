package org.lightyield.internal.engine.admission;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.lightyield.internal.engine.books.RevenueLedger;
import org.lightyield.internal.engine.state.Connection;
import org.lightyield.internal.engine.state.LiveNetwork;
import org.lightyield.internal.engine.state.Occupancy;
import org.lightyield.network.Lightpath;
import org.lightyield.network.Route;
import org.lightyield.network.RouteChoice;
import org.lightyield.plan.Protection;
import org.lightyield.plan.ServiceClass;
import org.lightyield.sim.Change;
import org.lightyield.sim.Request;

/**
 * Moves idle backups to make room for an arrival, and finds backups for connections that lack one.
 * No backup is lost, and no primary moves. Shifts are tentative until they are kept or undone.
 */
final class Shifting {
  /** A place is the more trouble by this for each hop, and by 2 for each backup in its way. */
  private static final int HOP = 8;

  /** How many times a displaced backup may displace others in turn. */
  private static final int DEPTH = 2;

  // How many places are tried for the arrival's primary, and for a backup that must displace
  // others.
  private static final int PRIMARY_TRIES = 24;
  private static final int BACKUP_TRIES = 3;

  /** The most backups that one displaced backup may displace. */
  private static final int MOST_DISPLACED = 2;

  /** The most searches for a backup's place that one attempt to make room may take. */
  private static final int SEARCHES = 400;

  /** What room is to be made for. */
  enum Aim {
    /** A primary and a backup. */
    BOTH,
    /** A primary. */
    PRIMARY,
    /**
     * What the request cannot do without, once best-effort backups under its primary are evicted.
     */
    EVICTION
  }

  private record Step(Connection connection, @Nullable Lightpath before) {}

  /** A place, the backups that are in its way, and the least width that its request could have. */
  private record Place(Lightpath path, List<Connection> inTheWay, int narrowest) {
    int trouble() {
      return 2 * inTheWay.size() + HOP * path.channels() / narrowest;
    }
  }

  private final LiveNetwork live;
  private final Occupancy occupancy;
  private final Obstacles obstacles;
  private final RevenueLedger ledger;
  private final List<Step> journal = new ArrayList<>();
  private int searchesLeft;

  Shifting(LiveNetwork live, RevenueLedger ledger) {
    this.live = live;
    this.ledger = ledger;
    occupancy = live.occupancy;
    obstacles = new Obstacles(occupancy, live.model.sharing());
  }

  /**
   * Shifts backups until a request has room, and returns the routes that have it; or null, with
   * nothing shifted.
   */
  @Nullable RouteChoice makeRoom(Request request, List<RouteChoice> choices, Aim aim, double now) {
    boolean withBackup =
        aim == Aim.BOTH || request.serviceClass().protection() == Protection.REQUIRED;
    List<Place> places = new ArrayList<>();
    for (RouteChoice choice : choices) {
      if (!withBackup || !choice.backups().isEmpty()) {
        addPlaces(
            request,
            choice.primary(),
            null,
            other -> aim == Aim.EVICTION && other.backupEvictable(),
            places);
      }
    }
    places.sort(Comparator.comparingInt(Place::trouble));
    searchesLeft = SEARCHES;
    for (Place place : places.subList(0, Math.min(PRIMARY_TRIES, places.size()))) {
      // A stand-in holds the room while the others look for theirs.
      Connection standIn = new Connection(request, 0, place.path(), now);
      place.inTheWay().forEach(other -> move(other, null));
      occupancy.togglePrimary(place.path());
      boolean found =
          (!withBackup || settle(standIn, DEPTH))
              && place.inTheWay().stream().allMatch(other -> settle(other, DEPTH));
      Lightpath backup = standIn.backup();
      occupancy.togglePrimary(place.path());
      if (found) {
        live.setBackup(standIn, null);
        journal.removeIf(step -> step.connection().equals(standIn));
        return new RouteChoice(
            place.path().route(), backup == null ? List.of() : List.of(backup.route()));
      }
      undoTo(0);
    }
    return null;
  }

  /**
   * Gives a backup to each working connection that has no usable one, where there is room: the most
   * precious first.
   */
  void protectAll() {
    List<Connection> bare = new ArrayList<>();
    live.connections.forEach(
        each -> {
          if (!each.backupUsable()
              && each.state() == Connection.State.WORKING
              && each.request.serviceClass() != ServiceClass.NONE) {
            bare.add(each);
          }
        });
    bare.sort(
        Comparator.comparing((Connection each) -> each.request.serviceClass() != ServiceClass.FULL)
            .thenComparingDouble(each -> -each.price)
            .thenComparingLong(each -> each.request.id()));
    boolean freed = true;
    while (freed) {
      freed = false;
      for (Connection connection : bare) {
        if (!connection.backupUsable()) {
          boolean had = connection.backup() != null;
          freed |= protect(connection) && had;
        }
      }
    }
  }

  private boolean protect(Connection connection) {
    int mark = journal.size();
    // A backup that is of no use must not stand in the way of its successor.
    if (connection.backup() != null) {
      move(connection, null);
    }
    Lightpath backup = live.bestBackup(connection);
    if (backup == null) {
      undoTo(mark);
    } else {
      move(connection, backup);
    }
    return backup != null;
  }

  /** Books the shifts, and returns them. */
  List<Change> keep() {
    Map<Connection, Optional<Lightpath>> before = new LinkedHashMap<>();
    journal.forEach(
        step -> before.putIfAbsent(step.connection(), Optional.ofNullable(step.before())));
    journal.clear();
    List<Change> changes = new ArrayList<>();
    before.forEach(
        (connection, old) -> {
          if (!old.equals(Optional.ofNullable(connection.backup()))) {
            changes.add(new Change(connection.request, Change.Kind.BACKUP, connection.placement()));
            old.ifPresent(moved -> ledger.backupMoved(connection.request));
          }
        });
    return changes;
  }

  void undo() {
    undoTo(0);
  }

  /** Finds a backup for a connection that has none, displacing others if it must. */
  private boolean settle(Connection connection, int depth) {
    Route primary = connection.primary().route();
    Lightpath free = searchesLeft-- > 0 ? live.bestBackup(connection) : null;
    if (free != null) {
      move(connection, free);
      return true;
    }
    if (depth == 0 || searchesLeft <= 0) {
      return false;
    }
    List<Place> places = new ArrayList<>();
    live.router
        .backupRoutes(
            primary, connection.request.serviceClass(), connection.request.terms().needs())
        .forEach(route -> addPlaces(connection.request, route, primary, other -> false, places));
    places.removeIf(place -> place.inTheWay().size() > MOST_DISPLACED);
    places.sort(Comparator.comparingInt(Place::trouble));
    for (Place place : places.subList(0, Math.min(BACKUP_TRIES, places.size()))) {
      int mark = journal.size();
      place.inTheWay().forEach(other -> move(other, null));
      move(connection, place.path());
      if (place.inTheWay().stream().allMatch(other -> settle(other, depth - 1))) {
        return true;
      }
      undoTo(mark);
    }
    return false;
  }

  /**
   * Adds the places on a route that only idle backups keep from a primary or, if {@code protects}
   * is given, from a backup of that route. Of those with nothing in the way, one is enough.
   */
  private void addPlaces(
      Request request,
      Route route,
      @Nullable Route protects,
      Predicate<Connection> mayStay,
      List<Place> places) {
    boolean anyClear = false;
    int narrowest = live.model.grid().width(request.terms().needs(), 0);
    for (Lightpath path : obstacles.clearable(route, live.model.width(request, route))) {
      List<Connection> inTheWay = obstacles.inTheWay(path, protects);
      inTheWay.removeIf(mayStay);
      if (inTheWay.isEmpty() ? !anyClear : mayAllMove(inTheWay)) {
        places.add(new Place(path, inTheWay, narrowest));
      }
      anyClear |= inTheWay.isEmpty();
    }
  }

  /** One that has moved already stays, so that a chain cannot circle. */
  private boolean mayAllMove(List<Connection> connections) {
    for (Connection connection : connections) {
      if (connection.state() != Connection.State.WORKING) {
        return false;
      }
      for (Step step : journal) {
        if (step.connection().equals(connection)) {
          return false;
        }
      }
    }
    return true;
  }

  private void move(Connection connection, @Nullable Lightpath backup) {
    journal.add(new Step(connection, connection.backup()));
    live.setBackup(connection, backup);
  }

  private void undoTo(int mark) {
    while (journal.size() > mark) {
      Step step = journal.remove(journal.size() - 1);
      live.setBackup(step.connection(), step.before());
    }
  }
}
