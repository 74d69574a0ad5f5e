package org.lightyield.network;

import static org.lightyield.network.Grid.NO_WIDTH;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.lightyield.network.Grid.Verdict;

/**
 * Says which modes of a grid can light a route in each band, by its reach and its signal quality.
 * Bands are known by their index, and a grid without bands counts as having the band 0.
 */
record BandLimits(Grid grid) {
  /** The relative error that a sum of lengths may have. */
  private static final double ROUNDING = 1e-12;

  /**
   * What a route caches for the last request that had a transmitter of its own.
   *
   * @param modes by band, a bit for each mode whose signal quality suffices
   */
  @SuppressWarnings("ArrayRecordComponent")
  record OwnTransmitter(Grid grid, double txDbm, long[] modes) {
    @SuppressWarnings("ReferenceEquality")
    boolean holdsFor(Grid other, double dbm) {
      return grid == other && txDbm == dbm;
    }
  }

  /** Whether a route is within reach, and some mode can light it without regeneration. */
  boolean reaches(Route route) {
    for (int band = 0; band < grid.bandCount(); band++) {
      long sufficient = sufficient(route, band);
      boolean lit = grid.modes().isEmpty();
      for (int index = 0; !lit && index < grid.modes().size(); index++) {
        lit = lights(index, route.km(), sufficient);
      }
      if (lit && covers(band, route)) {
        return true;
      }
    }
    return false;
  }

  int widthIn(int band, Needs needs, Route route) {
    if (!covers(band, route)) {
      return NO_WIDTH;
    }
    int slots =
        grid.modes().isEmpty()
            ? needs.slots()
            : narrowest(needs, route.km(), sufficient(needs, route, band));
    return slots == NO_WIDTH
        ? slots
        : grid.guardSlots() + (needs.slots() > 0 ? needs.slots() : slots);
  }

  /** The modes that can carry a request over a segment's route, in the segment's band. */
  List<Mode> modesOn(Needs needs, Lightpath segment) {
    Route route = segment.route();
    int band = grid.bandIndex(segment.wavelength());
    long sufficient = covers(band, route) ? sufficient(needs, route, band) : 0;
    List<Mode> passing = new ArrayList<>(grid.modes().size());
    for (int index = 0; index < grid.modes().size(); index++) {
      if (lights(index, route.km(), sufficient) && grid.modes().get(index).carriers(needs) > 0) {
        passing.add(grid.modes().get(index));
      }
    }
    return passing;
  }

  int narrowest(Needs needs, double km, long sufficient) {
    int least = NO_WIDTH;
    for (int index = 0; index < grid.modes().size(); index++) {
      Mode mode = grid.modes().get(index);
      int slots = lights(index, km, sufficient) ? mode.width(needs) : 0;
      if (slots > 0) {
        least = Math.min(least, slots);
        // The modes are sorted by Gb/s in a slot, so no later mode is narrower than this one.
        if (mode.slots() == 1) {
          break;
        }
      }
    }
    return least;
  }

  private boolean lights(int mode, double km, long sufficient) {
    return (sufficient >>> mode & 1) != 0 && within(km, grid.modes().get(mode).reachKm());
  }

  /** Whether a band reaches as far as a route, and all the route's links have it. */
  private boolean covers(int band, Route route) {
    return within(route.km(), grid.reachKm())
        && (grid.bands().isEmpty() || (verdict(route).bands() >>> band & 1) != 0);
  }

  long sufficient(Needs needs, Route route, int band) {
    if (!needs.hasOwnTransmitter()) {
      return sufficient(route, band);
    }
    OwnTransmitter known = route.ownTransmitter;
    if (known == null || !known.holdsFor(grid, needs.txDbm())) {
      known = judge(route, needs.txDbm());
      route.ownTransmitter = known;
    }
    return known.modes()[band];
  }

  private OwnTransmitter judge(Route route, double txDbm) {
    long[] sufficient = new long[grid.bandCount()];
    for (int band = 0; band < sufficient.length; band++) {
      for (int index = 0; index < grid.modes().size(); index++) {
        sufficient[band] |=
            qualityOf(band).suffices(grid.modes().get(index), route, txDbm) ? 1L << index : 0;
      }
    }
    return new OwnTransmitter(grid, txDbm, sufficient);
  }

  @SuppressWarnings("ReferenceEquality")
  private long sufficient(Route route, int band) {
    return qualityOf(band) == SignalQuality.PERFECT ? -1L : verdict(route).modes()[band];
  }

  private SignalQuality qualityOf(int band) {
    return grid.bands().isEmpty() ? grid.quality() : grid.bands().get(band).quality();
  }

  @SuppressWarnings("ReferenceEquality") // Comparing whole grids would cost more than it saves.
  Verdict verdict(Route route) {
    Verdict known = route.verdict;
    if (known == null || known.grid() != grid) {
      known = judge(route);
      route.verdict = known;
    }
    return known;
  }

  private Verdict judge(Route route) {
    long[] sufficient = new long[grid.bandCount()];
    long covering = 0;
    for (int band = 0; band < sufficient.length; band++) {
      if (grid.bands().isEmpty() || spans(grid.bands().get(band), route)) {
        covering |= 1L << band;
        for (int index = 0; index < grid.modes().size(); index++) {
          sufficient[band] |=
              qualityOf(band).suffices(grid.modes().get(index), route) ? 1L << index : 0;
        }
      }
    }
    return new Verdict(grid, sufficient, covering, null);
  }

  private static boolean spans(Band band, Route route) {
    return within(route.km(), band.reachKm())
        && IntStream.range(0, route.hops())
            .noneMatch(hop -> band.absentFrom().contains(route.link(hop)));
  }

  private static boolean within(double km, double reach) {
    return km * (1 - ROUNDING) <= reach;
  }
}
