package org.lightyield.internal.planner.search;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.lightyield.internal.planner.model.Budget;
import org.lightyield.internal.planner.model.Claim;
import org.lightyield.internal.planner.model.Instance;
import org.lightyield.internal.planner.model.Layout;
import org.lightyield.internal.planner.model.Spot;

/**
 * Takes back the changes that lead to no gain. A demand can return only with those that now lie on
 * its old channels, and they with theirs; such a group returns if the plan is the better for it.
 */
final class Unwinding {
  private final Instance instance;
  private final Layout layout;
  private final TentativeChange draft;
  private final Vetting vetting;
  private final double tolerance;

  /** The spots of the status quo. */
  private final int[] old;

  // The demands that lie elsewhere; and by their places there, what the return of each does to the
  // rank, and who is in its way.
  private final List<Integer> changed = new ArrayList<>();
  private final List<Merit> returns = new ArrayList<>();
  private final List<BitSet> blockers = new ArrayList<>();

  Unwinding(
      Instance instance, Layout layout, TentativeChange draft, Vetting vetting, double tolerance) {
    this.instance = instance;
    this.layout = layout;
    this.draft = draft;
    this.vetting = vetting;
    this.tolerance = tolerance;
    old = instance.statusQuo().spots();
  }

  void run(Budget budget) {
    survey();
    BitSet left = new BitSet();
    left.set(0, changed.size());
    Merit sum = new Merit();
    for (boolean gained = true; gained; ) {
      gained = false;
      for (int place = left.nextSetBit(0);
          place >= 0 && !budget.expired();
          place = left.nextSetBit(place + 1)) {
        BitSet group = new BitSet();
        sum.clear();
        gather(place, left, group, sum);
        if (sum.isGain(tolerance) && putBack(group, sum)) {
          left.andNot(group);
          gained = true;
        }
      }
    }
  }

  private void survey() {
    int[] placeOf = new int[instance.demands()];
    for (int item = 0; item < old.length; item += 2) {
      boolean stays = layout.spot(item) == old[item] && layout.spot(item + 1) == old[item + 1];
      placeOf[item >> 1] = stays ? -1 : changed.size();
      if (!stays) {
        changed.add(item >> 1);
      }
    }
    int[] found = new int[old.length + 1];
    for (int demand : changed) {
      Claim claim = instance.claim(demand);
      Merit merit = new Merit();
      merit.count(claim, old[2 * demand], old[2 * demand + 1], 1);
      merit.count(claim, layout.spot(2 * demand), layout.spot(2 * demand + 1), -1);
      returns.add(merit);
      BitSet others = new BitSet();
      for (int item = 2 * demand; item < 2 * demand + 2; item++) {
        boolean away = old[item] != Spot.NONE && old[item] != layout.spot(item);
        for (int at = away ? layout.obstacles(old[item], found) - 1 : -1; at >= 0; at--) {
          if (placeOf[found[at] >> 1] >= 0) {
            others.set(placeOf[found[at] >> 1]);
          }
        }
      }
      blockers.add(others);
    }
  }

  private void gather(int first, BitSet left, BitSet group, Merit sum) {
    BitSet due = new BitSet();
    for (int place = first; place >= 0; place = due.nextSetBit(0)) {
      group.set(place);
      sum.add(returns.get(place));
      due.or(blockers.get(place));
      due.and(left);
      due.andNot(group);
    }
  }

  /** Regenerators and provisos can still forbid what the channels allow. */
  private boolean putBack(BitSet group, Merit change) {
    List<Integer> items = new ArrayList<>();
    for (int place = group.nextSetBit(0); place >= 0; place = group.nextSetBit(place + 1)) {
      for (int item = 2 * changed.get(place); item < 2 * changed.get(place) + 2; item++) {
        if (layout.spot(item) != old[item]) {
          draft.lift(item);
          items.add(item);
        }
      }
    }
    boolean fits = true;
    for (int item : items) {
      fits = fits && (old[item] == Spot.NONE || layout.isFree(old[item]));
      if (fits && old[item] != Spot.NONE) {
        draft.put(item, old[item]);
      }
    }
    if (fits && vetting.passes()) {
      draft.weigh(change);
      if (change.isGain(tolerance)) {
        draft.keep();
        return true;
      }
    }
    draft.takeBack();
    return false;
  }
}
