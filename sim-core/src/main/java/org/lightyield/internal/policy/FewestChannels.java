package org.lightyield.internal.policy;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lightyield.network.Lightpath;
import org.lightyield.network.Placement;
import org.lightyield.network.Route;
import org.lightyield.network.RouteChoice;
import org.lightyield.plan.Protection;
import org.lightyield.sim.AdmissionPolicy;
import org.lightyield.sim.NetworkState;
import org.lightyield.sim.Request;

/**
 * Takes the routes and wavelengths that use the fewest channels not yet in use, so backups pile up
 * on shared ones. A placement with a backup beats any without; ties go to the earlier route.
 */
final class FewestChannels implements AdmissionPolicy {
  /** More than any lightpath has channels. */
  private static final int NO_BACKUP_COST = 1 << 24;

  @Override
  public @Nullable Placement admit(Request request, NetworkState state) {
    Protection protection = request.serviceClass().protection();
    List<RouteChoice> choices = state.choices(request);
    int missingBackupCost = protection == Protection.NEVER ? 0 : NO_BACKUP_COST;
    Placement best = null;
    int bestCost = Integer.MAX_VALUE;
    for (int index = 0; index < choices.size(); index++) {
      RouteChoice choice = choices.get(index);
      Route route = choice.primary();
      int slots = state.width(request, route);
      int wavelength =
          slots * route.hops() < bestCost
              ? state.freeWavelength(route, slots, 0)
              : NetworkState.NO_WAVELENGTH;
      if (wavelength == NetworkState.NO_WAVELENGTH) {
        continue;
      }
      Lightpath backup =
          protection == Protection.NEVER
              ? null
              : state.cheapestBackup(choice, request.terms().needs());
      int cost =
          slots * route.hops() + (backup == null ? missingBackupCost : state.newChannels(backup));
      if (cost < bestCost && (backup != null || protection != Protection.REQUIRED)) {
        best = new Placement(new Lightpath(route, wavelength, slots), backup);
        bestCost = cost;
      }
    }
    return best != null ? best : state.placementByEviction(request);
  }
}
