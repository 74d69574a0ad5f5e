package org.lightyield.internal.policy;

import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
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
 * Takes the first route that has room, on the wavelength that a rule picks, and likewise the
 * backup. A best-effort request goes without a backup only if no route has room for both.
 *
 * @param leastLoaded whether routes are tried by the free channels of their fullest fibres, and not
 *     as they are listed
 */
record FirstRoute(WavelengthRule rule, boolean leastLoaded) implements AdmissionPolicy {
  @Override
  public @Nullable Placement admit(Request request, NetworkState state) {
    Protection protection = request.serviceClass().protection();
    List<RouteChoice> choices = inOrder(state.choices(request), RouteChoice::primary, state);
    Placement unprotected = null;
    for (int index = 0; index < choices.size(); index++) {
      RouteChoice choice = choices.get(index);
      int slots = state.width(request, choice.primary());
      int wavelength = rule.pick(state, choice.primary(), slots, null);
      if (wavelength == NetworkState.NO_WAVELENGTH) {
        continue;
      }
      Lightpath primary = new Lightpath(choice.primary(), wavelength, slots);
      Lightpath backup =
          protection == Protection.NEVER ? null : firstBackup(request, choice, state);
      if (backup != null || protection == Protection.NEVER) {
        return new Placement(primary, backup);
      }
      if (unprotected == null && protection == Protection.IF_IT_FITS) {
        unprotected = new Placement(primary, null);
      }
    }
    return unprotected != null ? unprotected : state.placementByEviction(request);
  }

  private @Nullable Lightpath firstBackup(Request request, RouteChoice choice, NetworkState state) {
    for (Route route : inOrder(choice.backups(), Function.identity(), state)) {
      int slots = state.width(request, route);
      int wavelength = rule.pick(state, route, slots, choice.primary());
      if (wavelength != NetworkState.NO_WAVELENGTH) {
        return new Lightpath(route, wavelength, slots);
      }
    }
    return null;
  }

  private <T> List<T> inOrder(List<T> listed, Function<T, Route> route, NetworkState state) {
    return leastLoaded
        ? listed.stream()
            .sorted(Comparator.comparingInt(each -> -bottleneck(route.apply(each), state)))
            .toList()
        : listed;
  }

  private static int bottleneck(Route route, NetworkState state) {
    return IntStream.range(0, route.hops())
        .map(hop -> Masks.freeCount(state, route.fibre(hop)))
        .min()
        .orElseThrow();
  }
}
