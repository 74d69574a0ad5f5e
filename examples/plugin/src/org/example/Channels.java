package org.example;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lightyield.network.Lightpath;
import org.lightyield.network.Placement;
import org.lightyield.network.Route;
import org.lightyield.network.RouteChoice;
import org.lightyield.plan.Demand;
import org.lightyield.plan.PlanningProblem;
import org.lightyield.plan.Protection;

/** The wavelengths in use on each fibre. New backups share nothing, which is always allowed. */
final class Channels {
  private final BitSet[] used;
  private final int wavelengths;

  Channels(PlanningProblem problem) {
    used =
        Stream.generate(BitSet::new).limit(problem.network().fibreCount()).toArray(BitSet[]::new);
    wavelengths = problem.wavelengths();
    problem.statusQuo().forEach(current -> current.ifPresent(this::take));
    problem.reservations().taken().forEach(this::take);
    problem.reservations().dormant().forEach(dormant -> take(dormant.backup()));
  }

  /** Takes the first route with room, and a backup if the demand must have one. */
  Optional<Placement> place(Demand demand) {
    boolean needsBackup = demand.protection() == Protection.REQUIRED;
    for (RouteChoice choice : demand.choices()) {
      Lightpath primary = firstFree(List.of(choice.primary()));
      Lightpath backup = needsBackup ? firstFree(choice.backups()) : null;
      if (primary != null && (backup != null || !needsBackup)) {
        Placement placement = new Placement(primary, backup);
        take(placement);
        return Optional.of(placement);
      }
    }
    return Optional.empty();
  }

  private @Nullable Lightpath firstFree(List<Route> routes) {
    for (Route route : routes) {
      BitSet busy = new BitSet();
      for (int hop = 0; hop < route.hops(); hop++) {
        busy.or(used[route.fibre(hop)]);
      }
      if (busy.nextClearBit(0) < wavelengths) {
        return new Lightpath(route, busy.nextClearBit(0));
      }
    }
    return null;
  }

  private void take(Placement placement) {
    take(placement.primary());
    take(placement.backup());
  }

  private void take(@Nullable Lightpath path) {
    for (int hop = 0; path != null && hop < path.route().hops(); hop++) {
      used[path.route().fibre(hop)].set(path.wavelength());
    }
  }
}
