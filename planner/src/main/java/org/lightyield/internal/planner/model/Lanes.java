package org.lightyield.internal.planner.model;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lightyield.internal.spectrum.Slots;
import org.lightyield.internal.spectrum.SlotsInUse;
import org.lightyield.network.Lightpath;
import org.lightyield.network.Placement;
import org.lightyield.network.Route;
import org.lightyield.network.Sharing;
import org.lightyield.plan.Demand;
import org.lightyield.plan.PlanningProblem;

/**
 * Makes each lane of a problem once. Fibres and risks are numbered as they are met, so tables grow
 * with the demands and not with the network.
 */
final class Lanes {
  private record Role(Route route, int width, @Nullable Route protects) {}

  private final PlanningProblem problem;
  private final Map<Role, Lane> byRole = new HashMap<>();
  private Lane[] all = new Lane[64];
  private int count;
  private final Numbering fibres;
  private final Numbering risks;
  private final long[] spectrum;
  private final Map<Route, Exposure> exposures = new HashMap<>();
  private final SlotsInUse taken;

  /** Those, and the dormant backups. */
  private final SlotsInUse reserved;

  /**
   * The risks of a protected primary, which all its backups have in common, and the reserved slots
   * that these must keep off.
   */
  @SuppressWarnings("ArrayRecordComponent")
  private record Exposure(int[] risks, List<Lightpath> rivals) {}

  private static final Exposure SOLE = new Exposure(new int[0], List.of());

  Lanes(PlanningProblem problem) {
    this.problem = problem;
    fibres = new Numbering(problem.network().fibreCount());
    risks = new Numbering(problem.network().riskCount());
    spectrum = new long[Slots.words(problem.wavelengths())];
    Arrays.fill(spectrum, -1L);
    spectrum[spectrum.length - 1] >>>= -problem.wavelengths() & 63;
    taken = new SlotsInUse(problem.network().fibreCount(), problem.wavelengths());
    problem.reservations().taken().forEach(taken::add);
    reserved = SlotsInUse.reservedIn(problem);
  }

  Lane primary(Demand demand, Route route) {
    return byRole.computeIfAbsent(
        new Role(route, problem.width(demand, route), null), this::create);
  }

  Lane backup(Demand demand, Route route, Route protects) {
    return byRole.computeIfAbsent(
        new Role(route, problem.width(demand, route), protects), this::create);
  }

  Lane get(int id) {
    return all[id];
  }

  int count() {
    return count;
  }

  int fibreCount() {
    return fibres.count;
  }

  int riskCount() {
    return risks.count;
  }

  private Lane create(Role role) {
    Route route = role.route();
    int[] path = new int[route.hops()];
    for (int hop = 0; hop < path.length; hop++) {
      path[hop] = fibres.of(route.fibre(hop));
    }
    Exposure exposure =
        role.protects() == null
            ? SOLE
            : exposures.computeIfAbsent(role.protects(), this::exposureOf);
    long[] sets = new long[2 * Tenants.FOLD];
    fold(path, sets, 0);
    fold(exposure.risks(), sets, Tenants.FOLD);
    if (role.protects() == null) {
      Arrays.fill(sets, Tenants.FOLD, sets.length, -1L);
    }
    Lane lane =
        new Lane(
            count,
            route,
            role.width(),
            path,
            exposure.risks(),
            sets,
            sets[0] | sets[1] | sets[2] | sets[3],
            open(role, exposure.rivals()),
            role.protects() == null ? problem.toll(route, role.width()) : 0);
    all = count < all.length ? all : Arrays.copyOf(all, 2 * count);
    all[count++] = lane;
    return lane;
  }

  private Exposure exposureOf(Route primary) {
    // One risk common to all primaries keeps every two backups apart.
    boolean dedicated = problem.sharing() == Sharing.DEDICATED;
    int[] numbers = new int[dedicated ? 1 : primary.riskCount()];

    for (int index = 0; index < numbers.length; index++) {
      numbers[index] = risks.of(dedicated ? 0 : primary.risk(index));
    }
    List<Lightpath> rivals = new ArrayList<>();
    for (Placement dormant : problem.reservations().dormant()) {
      if (dedicated || primary.sharesRiskWith(dormant.primary().route())) {
        rivals.add(requireNonNull(dormant.backup()));
      }
    }
    return new Exposure(numbers, rivals);
  }

  private long[] open(Role role, List<Lightpath> rivals) {
    long[] open = spectrum.clone();
    for (int word = 0; word < open.length; word++) {
      open[word] &= ~(role.protects() == null ? reserved : taken).along(role.route(), word);
    }
    for (Lightpath rival : rivals) {
      if (new Lightpath(role.route(), rival.wavelength()).overlaps(rival)) {
        for (int word = rival.wavelength() >> 6; word << 6 < rival.end(); word++) {
          open[word] &= ~Slots.block(rival.wavelength(), rival.end(), word);
        }
      }
    }
    // A word's starts hang only on it and on later words.
    for (int word = 0; role.width() > 1 && word < open.length; word++) {
      open[word] = Slots.starts(at -> open[at], open.length, word, role.width());
    }
    return open;
  }

  private static void fold(int[] numbers, long[] sets, int at) {
    for (int number : numbers) {
      sets[at + (number >> 6) % Tenants.FOLD] |= 1L << number;
    }
  }

  private static final class Numbering {
    private final int[] numberPlusOne;
    private int count;

    Numbering(int size) {
      numberPlusOne = new int[size];
    }

    int of(int original) {
      if (numberPlusOne[original] == 0) {
        numberPlusOne[original] = ++count;
      }
      return numberPlusOne[original] - 1;
    }
  }
}
