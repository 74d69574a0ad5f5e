package org.lightyield.internal.planner.search;

import java.util.BitSet;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lightyield.internal.planner.model.Instance;
import org.lightyield.internal.planner.model.Layout;
import org.lightyield.internal.planner.model.Solution;
import org.lightyield.internal.planner.model.Spot;
import org.lightyield.internal.rules.Provisos;
import org.lightyield.internal.spectrum.SlotsInUse;
import org.lightyield.network.Lightpath;
import org.lightyield.network.Placement;

/** Holds each change of a layout to the {@link Provisos}. */
final class Vetting {
  private final Instance instance;
  private final Layout layout;
  private final TentativeChange draft;
  private final int[] requests;
  private final int[] down;
  private final SlotsInUse reserved;

  /** The primaries where they work now, if no move may need a break. */
  private final @Nullable Layout homes;

  /** Connections that were worth bringing back with no optional request in the way. */
  private int[] kept = new int[0];

  private boolean barred;

  Vetting(Instance instance, Layout layout, TentativeChange draft) {
    this.instance = instance;
    this.layout = layout;
    this.draft = draft;
    requests = Provisos.where(instance.problem(), Provisos::isOptionalRequest);
    down = Provisos.where(instance.problem(), Provisos::isOptionalAndDown);
    reserved = SlotsInUse.reservedIn(instance.problem());
    homes =
        instance.provisos().unbroken()
            ? Layout.ofHomes(instance, claim -> claim.home() != Spot.NONE)
            : null;
  }

  /** Lets a search find out who is worth bringing back before any optional request gets in. */
  Solution downFirst(Solution start, UnaryOperator<Solution> search) {
    if (down.length == 0 || requests.length == 0) {
      return start;
    }
    barred = true;
    Solution alone = search.apply(start);
    barred = false;
    kept = IntStream.of(down).filter(demand -> alone.spots()[2 * demand] != Spot.NONE).toArray();
    return alone;
  }

  /** Whether the search is for those that are down, and this is none of them. */
  boolean mustWait(int demand) {
    return barred && !instance.problem().demands().get(demand).down();
  }

  /**
   * Takes the requests that may not stay out of the draft, and says whether the rest is allowed.
   */
  boolean passes() {
    for (int demand : kept) {
      if (layout.spot(2 * demand) == Spot.NONE) {
        return false;
      }
    }
    for (int index = 0; homes != null && index < draft.size(); index++) {
      int demand = draft.demand(index);
      if (isMoved(demand) && waitsFor(demand, demand, homes, new BitSet())) {
        return false;
      }
    }
    for (int worst = worstRequest(); worst >= 0; worst = worstRequest()) {
      draft.lift(2 * worst);
      draft.lift(2 * worst + 1);
    }
    return true;
  }

  private boolean isMoved(int demand) {
    return layout.spot(2 * demand) != Spot.NONE
        && instance.claim(demand).disrupted(layout.spot(2 * demand));
  }

  /**
   * Whether a new primary can be laid only once another's old one has gone, directly or through
   * others.
   */
  private boolean waitsFor(int demand, int other, Layout old, BitSet seen) {
    int spot = layout.spot(2 * demand);
    int[] found = new int[instance.demands() + 1];
    for (int index = old.obstacles(spot, found) - 1; index >= 0; index--) {
      int blocker = found[index] >> 1;
      if (blocker == other) {
        return true;
      }
      if (isMoved(blocker) && !seen.get(blocker)) {
        seen.set(blocker);
        if (waitsFor(blocker, other, old, seen)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Of the optional requests that are barred or do not earn their tolls; -1 if there is none. */
  private int worstRequest() {
    Provisos.Gate gate = instance.provisos().gate();
    int worst = -1;
    double least = 0;
    for (int index = 0; (barred || gate != null) && index < requests.length; index++) {
      int demand = requests[index];
      if (layout.spot(2 * demand) != Spot.NONE) {
        double margin = barred || gate == null ? -1 : margin(demand, gate);
        if (margin < least) {
          least = margin;
          worst = demand;
        }
      }
    }
    return worst;
  }

  private double margin(int demand, Provisos.Gate gate) {
    int primary = layout.spot(2 * demand);
    int backup = layout.spot(2 * demand + 1);
    Lightpath shape = instance.laneAt(primary).shape();
    Placement placement =
        new Placement(shape, backup == Spot.NONE ? null : instance.laneAt(backup).shape());
    // The whole tolls take the place of the share that the objective charges.
    return instance.claim(demand).value(primary, backup)
        + instance.problem().toll(shape)
        - gate.toll(demand, placement, this::free);
  }

  private int free(int fibre) {
    int free = instance.wavelengths();
    for (int word = 0; word < layout.words(); word++) {
      free -= Long.bitCount(layout.used(instance.fibre(fibre), word) | reserved.on(fibre, word));
    }
    return free;
  }
}
