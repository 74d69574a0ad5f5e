package org.lightyield.internal.admission;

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
 * Takes the first route that has room, on its lowest wavelength, and likewise the backup. A
 * best-effort request goes without a backup only if no route has room for both.
 */
final class FirstFit implements AdmissionPolicy {
  @Override
  public @Nullable Placement admit(Request request, NetworkState state) {
    Protection protection = request.serviceClass().protection();
    List<RouteChoice> choices = state.choices(request);
    Placement unprotected = null;
    for (int index = 0; index < choices.size(); index++) {
      RouteChoice choice = choices.get(index);
      int wavelength = state.freeWavelength(choice.primary(), 0);
      if (wavelength == NetworkState.NO_WAVELENGTH) {
        continue;
      }
      Lightpath primary = new Lightpath(choice.primary(), wavelength);
      Lightpath backup = protection == Protection.NEVER ? null : firstBackup(choice, state);
      if (backup != null || protection == Protection.NEVER) {
        return new Placement(primary, backup);
      }
      if (unprotected == null && protection == Protection.IF_IT_FITS) {
        unprotected = new Placement(primary, null);
      }
    }
    return unprotected != null ? unprotected : state.placementByEviction(request);
  }

  private static @Nullable Lightpath firstBackup(RouteChoice choice, NetworkState state) {
    for (Route route : choice.backups()) {
      int wavelength = state.backupWavelength(route, choice.primary(), 0);
      if (wavelength != NetworkState.NO_WAVELENGTH) {
        return new Lightpath(route, wavelength);
      }
    }
    return null;
  }
}
