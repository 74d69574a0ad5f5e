package org.example;

import org.jspecify.annotations.Nullable;
import org.lightyield.network.Lightpath;
import org.lightyield.network.Placement;
import org.lightyield.network.Route;
import org.lightyield.network.RouteChoice;
import org.lightyield.plan.Protection;
import org.lightyield.plugin.AdmissionPolicyPlugin;
import org.lightyield.plugin.Options;
import org.lightyield.sim.AdmissionPolicy;
import org.lightyield.sim.NetworkState;
import org.lightyield.sim.Request;

/**
 * Keeps room for guaranteed requests: an optional one takes a route only if at least {@code
 * reserve} wavelengths stay free on it. Only requests that must have a backup get one.
 */
public final class TrunkReservation implements AdmissionPolicyPlugin {
  @Override
  public String name() {
    return "trunk-reservation";
  }

  @Override
  public AdmissionPolicy create(Options options) {
    int reserve = options.count("reserve", 1, 0, 1024);
    return (request, state) -> admit(request, state, request.terms().guaranteed() ? 0 : reserve);
  }

  private static @Nullable Placement admit(Request request, NetworkState state, int reserve) {
    boolean needsBackup = request.serviceClass().protection() == Protection.REQUIRED;
    for (RouteChoice choice : state.choices(request)) {
      Route route = choice.primary();
      if (freeWavelengths(route, state) - 1 < reserve) {
        continue;
      }
      Lightpath backup = needsBackup ? state.cheapestBackup(choice) : null;
      if (backup != null || !needsBackup) {
        return new Placement(new Lightpath(route, state.freeWavelength(route, 0)), backup);
      }
    }
    return null;
  }

  private static int freeWavelengths(Route route, NetworkState state) {
    int count = 0;
    for (int wavelength = 0; wavelength < state.wavelengths(); wavelength++) {
      count += state.freeWavelength(route, wavelength) == wavelength ? 1 : 0;
    }
    return count;
  }
}
