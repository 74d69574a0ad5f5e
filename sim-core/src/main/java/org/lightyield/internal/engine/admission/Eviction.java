package org.lightyield.internal.engine.admission;

import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lightyield.internal.engine.setup.NetworkModel;
import org.lightyield.internal.engine.state.Connection;
import org.lightyield.internal.engine.state.Occupancy;
import org.lightyield.internal.engine.state.Rivals;
import org.lightyield.network.Lightpath;
import org.lightyield.network.Placement;
import org.lightyield.network.Route;
import org.lightyield.network.RouteChoice;
import org.lightyield.plan.Protection;
import org.lightyield.sim.Pricing;
import org.lightyield.sim.Request;

/** Finds the best-effort backups that stand in an arrival's way. */
final class Eviction {
  /** A lightpath, with all the connections that lose their backups if it is taken. */
  private record Clearing(Lightpath path, List<Connection> victims, double loss) {
    boolean cheaperThan(@Nullable Clearing other) {
      return other == null
          || loss < other.loss
          || (loss == other.loss && victims.size() < other.victims.size());
    }
  }

  private final NetworkModel model;
  private final Occupancy occupancy;

  Eviction(NetworkModel model, Occupancy occupancy) {
    this.model = model;
    this.occupancy = occupancy;
  }

  /** For each choice the cheapest primary, then its cheapest backup; the best of these. */
  @Nullable Placement cheapest(Request request, List<RouteChoice> choices) {
    boolean needsBackup = request.serviceClass().protection() == Protection.REQUIRED;
    Placement best = null;
    Clearing bestClearing = null;
    for (RouteChoice choice : choices) {
      Clearing primary = cheapest(request, List.of(choice.primary()), null, List.of());
      if (primary == null) {
        continue;
      }
      Clearing whole =
          needsBackup
              ? cheapest(request, choice.backups(), choice.primary(), primary.victims())
              : primary;
      if (whole != null && whole.cheaperThan(bestClearing)) {
        bestClearing = whole;
        best = new Placement(primary.path(), needsBackup ? whole.path() : null);
      }
    }
    return best != null && victims(request, best) != null ? best : null;
  }

  /** Whose backups a placement displaces, or null if it is not allowed to. */
  @Nullable List<Connection> victims(Request request, Placement placement) {
    Lightpath primary = placement.primary();
    Lightpath backup = placement.backup();
    Clearing clearing = clear(primary, occupancy.rivals(primary.route(), null), List.of());
    if (clearing != null && backup != null) {
      clearing =
          clear(backup, occupancy.rivals(backup.route(), primary.route()), clearing.victims());
    }
    Pricing pricing = model.pricing();
    double gain = pricing.priceOf(request.terms()) * (backup == null ? 1 : 1 + pricing.alpha());
    return clearing != null && (request.terms().guaranteed() || gain > clearing.loss())
        ? clearing.victims()
        : null;
  }

  private @Nullable Clearing cheapest(
      Request request, List<Route> routes, @Nullable Route protects, List<Connection> evicted) {
    Clearing best = null;
    for (Route route : routes) {
      Rivals rivals = occupancy.rivals(route, protects);
      int slots = model.width(request, route);
      BitSet places = occupancy.clearable(route, slots, rivals);
      for (int first = places.nextSetBit(0); first >= 0; first = places.nextSetBit(first + 1)) {
        Clearing clearing = clear(new Lightpath(route, first, slots), rivals, evicted);
        if (clearing != null && clearing.cheaperThan(best)) {
          best = clearing;
        }
      }
    }
    return best;
  }

  private @Nullable Clearing clear(Lightpath path, Rivals rivals, List<Connection> evicted) {
    if (occupancy.crossesPrimary(path)) {
      return null;
    }
    List<Connection> victims = rivals.on(path);
    for (Connection victim : victims) {
      if (!victim.backupEvictable()) {
        return null;
      }
    }
    if (!evicted.isEmpty()) {
      victims.removeAll(evicted);
      victims.addAll(evicted);
      victims.sort(Connection.BY_ID);
    }
    double loss = 0;
    for (Connection victim : victims) {
      loss += victim.backupUsable() ? model.pricing().alpha() * victim.price : 0;
    }
    return new Clearing(path, victims, loss);
  }
}
