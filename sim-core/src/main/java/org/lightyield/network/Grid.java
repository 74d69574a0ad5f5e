package org.lightyield.network;

import java.util.Comparator;
import java.util.List;

/**
 * How wide lightpaths are, and how far they go. A fixed grid is the case in which all have width 1.
 *
 * @param slotGHz 0 on a fixed grid
 * @param guardSlots added to every lightpath
 * @param modulations kept with the most bits per hertz first
 * @param reachKm no lightpath is longer; it is lowered to the longest reach of any modulation
 */
public record Grid(double slotGHz, int guardSlots, List<Modulation> modulations, double reachKm) {
  /** Wavelengths that reach any distance. */
  public static final Grid FIXED = new Grid(0, 0, List.of(), Double.POSITIVE_INFINITY);

  /** Sums of lengths and quotients of rates are off by less than this share. */
  private static final double ROUNDING = 1e-12;

  /** More slots than any fibre has. */
  private static final double TOO_WIDE = 100_000;

  public Grid {
    modulations =
        modulations.stream().sorted(Comparator.comparingDouble(each -> -each.bitsPerHz())).toList();
    reachKm =
        Math.min(
            reachKm, modulations.stream().mapToDouble(Modulation::reachKm).max().orElse(reachKm));
  }

  public boolean flexible() {
    return slotGHz > 0;
  }

  public boolean reaches(Route route) {
    return within(route.km(), reachKm);
  }

  /**
   * The slots, guard included, that a request takes on a route, by the best modulation that
   * reaches.
   *
   * @throws IllegalArgumentException if it asks for a bit rate, and none does
   */
  public int width(Needs needs, Route route) {
    return width(needs, route.km());
  }

  /** The same for any route of this length. */
  public int width(Needs needs, double km) {
    return guardSlots + (needs.slots() > 0 ? needs.slots() : slotsFor(needs.gbps(), km));
  }

  private int slotsFor(double gbps, double km) {
    for (int index = 0; index < modulations.size(); index++) {
      Modulation modulation = modulations.get(index);
      if (within(km, modulation.reachKm())) {
        return (int)
            Math.min(
                TOO_WIDE, Math.ceil(gbps / (slotGHz * modulation.bitsPerHz()) * (1 - ROUNDING)));
      }
    }
    throw new IllegalArgumentException("no modulation reaches " + km + " km");
  }

  private static boolean within(double km, double reach) {
    return km * (1 - ROUNDING) <= reach;
  }
}
