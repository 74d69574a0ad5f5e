package org.lightyield.internal.planner.search;

import org.lightyield.internal.planner.model.Budget;
import org.lightyield.internal.planner.model.Choice;
import org.lightyield.internal.planner.model.Claim;
import org.lightyield.internal.planner.model.Instance;
import org.lightyield.internal.planner.model.Lane;
import org.lightyield.internal.planner.model.Layout;
import org.lightyield.internal.planner.model.Spot;

/**
 * The last tie-break: moves the lightpaths that a plan lays anew onto routes that the user prefers,
 * for as long as that leaves the plan as good in all else.
 */
record Straightening(
    Instance instance,
    Layout layout,
    TentativeChange draft,
    Vetting vetting,
    EjectionChain chain,
    double tolerance) {
  private static final int MOST_PASSES = 8;

  void descend(Budget budget) {
    boolean gained = true;
    for (int pass = 0; pass < MOST_PASSES && gained && !budget.expired(); pass++) {
      gained = false;
      for (int demand = 0; demand < instance.demands(); demand++) {
        gained |= straightenPrimary(demand);
        gained |= straightenBackup(demand);
      }
    }
  }

  private boolean straightenPrimary(int demand) {
    Claim claim = instance.claim(demand);
    int primary = layout.spot(2 * demand);
    if (primary == Spot.NONE || primary == claim.home()) {
      return false;
    }
    for (Choice choice : claim.choices()) {
      if (choice.primary().holds(primary)) {
        break;
      }
      if (attempt(2 * demand, choice.primary())) {
        return true;
      }
    }
    return false;
  }

  private boolean straightenBackup(int demand) {
    Claim claim = instance.claim(demand);
    int primary = layout.spot(2 * demand);
    int backup = layout.spot(2 * demand + 1);
    if (backup == Spot.NONE
        || (claim.homeBackup() != Spot.NONE && !claim.backupChanged(primary, backup))) {
      return false;
    }
    Choice choice = claim.choiceAt(primary);
    for (int place = 0; place < choice.placeOf(backup); place++) {
      if (attempt(2 * demand + 1, choice.backups()[place])) {
        return true;
      }
    }
    return false;
  }

  private boolean attempt(int item, Lane lane) {
    if (instance.isLargeReplan() && !layout.hasRoom(lane)) {
      return false;
    }
    chain.allow(0);
    if (chain.force(item, lane) && vetting.passes()) {
      Merit change = new Merit();
      draft.weigh(change);
      if (change.isGain(tolerance) || (change.isTie(tolerance) && draft.moreDetour() < 0)) {
        draft.keep();
        return true;
      }
    }
    draft.takeBack();
    return false;
  }
}
