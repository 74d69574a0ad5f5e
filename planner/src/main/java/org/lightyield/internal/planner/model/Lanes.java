package org.lightyield.internal.planner.model;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lightyield.internal.spectrum.Slots;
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
  private final List<Lane> all = new ArrayList<>();
  private final Numbering fibres;
  private final Numbering risks;
  private final long[] spectrum;

  /** By fibre of the network, the slots that reservations have taken. */
  private final Map<Integer, BitSet> taken = new HashMap<>();

  Lanes(PlanningProblem problem) {
    this.problem = problem;
    fibres = new Numbering(problem.network().fibreCount());
    risks = new Numbering(problem.network().riskCount());
    spectrum = new long[Slots.words(problem.wavelengths())];
    Arrays.fill(spectrum, -1L);
    spectrum[spectrum.length - 1] >>>= -problem.wavelengths() & 63;
    for (Lightpath path : problem.reservations().taken()) {
      for (int hop = 0; hop < path.route().hops(); hop++) {
        taken
            .computeIfAbsent(path.route().fibre(hop), unused -> new BitSet())
            .set(path.wavelength(), path.end());
      }
    }
  }

  Lane primary(Demand demand, Route route) {
    return byRole.computeIfAbsent(
        new Role(route, problem.width(demand, route), null), this::create);
  }

  Lane backup(Demand demand, Route route, Route protects) {
    return byRole.computeIfAbsent(
        new Role(route, problem.width(demand, route), protects), this::create);
  }

  Lane[] all() {
    return all.toArray(Lane[]::new);
  }

  int fibreCount() {
    return fibres.count;
  }

  int riskCount() {
    return risks.count;
  }

  private Lane create(Role role) {
    int[] path = new int[role.route().hops()];
    Arrays.setAll(path, hop -> fibres.of(role.route().fibre(hop)));
    int[] exposure = risksOf(role.protects());
    long riskSketch = exposure.length == 0 ? -1 : sketch(exposure);
    Lane lane =
        new Lane(
            all.size(),
            role.route(),
            role.width(),
            path,
            exposure,
            bits(exposure),
            riskSketch,
            sketch(path),
            open(role),
            role.protects() == null ? problem.toll(role.route(), role.width()) : 0);
    all.add(lane);
    return lane;
  }

  private static long[] bits(int[] numbers) {
    BitSet bits = new BitSet();
    Arrays.stream(numbers).forEach(bits::set);
    return bits.toLongArray();
  }

  private static long sketch(int[] numbers) {
    long sketch = 0;
    for (int number : numbers) {
      sketch |= 1L << number;
    }
    return sketch;
  }

  private int[] risksOf(@Nullable Route primary) {
    if (primary == null) {
      return new int[0];
    }
    if (problem.sharing() == Sharing.DEDICATED) {
      // One risk common to all primaries keeps every two backups apart.
      return new int[] {risks.of(0)};
    }
    int[] numbers = new int[primary.riskCount()];
    Arrays.setAll(numbers, index -> risks.of(primary.risk(index)));
    return numbers;
  }

  private long[] open(Role role) {
    BitSet open = BitSet.valueOf(spectrum);
    for (int hop = 0; !taken.isEmpty() && hop < role.route().hops(); hop++) {
      open.andNot(taken.getOrDefault(role.route().fibre(hop), new BitSet()));
    }
    for (Placement dormant : problem.reservations().dormant()) {
      if (role.protects() == null
          || problem.sharing() == Sharing.DEDICATED
          || role.protects().sharesRiskWith(dormant.primary().route())) {
        close(open, role.route(), requireNonNull(dormant.backup()));
      }
    }
    long[] slots = Arrays.copyOf(open.toLongArray(), spectrum.length);
    long[] starts = new long[slots.length];
    Arrays.setAll(starts, word -> Slots.starts(at -> slots[at], slots.length, word, role.width()));
    return starts;
  }

  private static void close(BitSet open, Route route, Lightpath reserved) {
    for (int hop = 0; hop < route.hops(); hop++) {
      for (int other = 0; other < reserved.route().hops(); other++) {
        if (route.fibre(hop) == reserved.route().fibre(other)) {
          open.clear(reserved.wavelength(), reserved.end());
          return;
        }
      }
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
