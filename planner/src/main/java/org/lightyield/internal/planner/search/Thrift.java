package org.lightyield.internal.planner.search;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.lightyield.internal.planner.model.Claim;
import org.lightyield.internal.planner.model.Instance;
import org.lightyield.internal.planner.model.Layout;
import org.lightyield.internal.planner.model.Spot;
import org.lightyield.network.Lightpath;
import org.lightyield.plan.Protection;

/**
 * Proposes to give up what may cost more in equipment than it earns. After each proposal {@code
 * judge} keeps the draft, or takes it back.
 */
record Thrift(Instance instance, Layout layout, EjectionChain chain, Runnable judge) {
  void propose() {
    for (int demand = 0; demand < instance.demands(); demand++) {
      if (backupMayLose(instance, layout, demand)) {
        chain.release(demand, false);
        judge.run();
      }
      if (mayLose(instance, layout, demand)) {
        chain.release(demand, true);
        judge.run();
      }
    }
    if (instance.problem().costs().regenerator() > 0) {
      IntStream.range(0, instance.problem().network().nodes().size()).forEach(this::clearSite);
    }
  }

  /** Whether a demand has an optional backup that may cost more than it is worth. */
  static boolean backupMayLose(Instance instance, Layout layout, int demand) {
    Claim claim = instance.claim(demand);
    int primary = layout.spot(2 * demand);
    int backup = layout.spot(2 * demand + 1);
    return backup != Spot.NONE
        && claim.protection() == Protection.IF_IT_FITS
        && (claim.value(primary, backup) < claim.value(primary, Spot.NONE)
            || rents(instance, backup));
  }

  /** The same of a whole demand that a plan is free to leave out. */
  static boolean mayLose(Instance instance, Layout layout, int demand) {
    Claim claim = instance.claim(demand);
    int primary = layout.spot(2 * demand);
    int backup = layout.spot(2 * demand + 1);
    return !claim.isFirm()
        && (claim.value(primary, backup) < claim.value(Spot.NONE, Spot.NONE)
            || rents(instance, backup));
  }

  /** Whether a backup may pay for regenerators, which are no part of its own value. */
  static boolean rents(Instance instance, int backup) {
    return backup != Spot.NONE
        && instance.problem().costs().regenerator() > 0
        && instance.laneAt(backup).isRegenerated();
  }

  /** Backups that share a regenerator save nothing singly, so all go, and those that pay return. */
  private void clearSite(int site) {
    int[] sharers =
        IntStream.range(0, instance.demands())
            .filter(demand -> hasOptionalBackup(demand) && isRegeneratedAt(demand, site))
            .toArray();
    Arrays.stream(sharers).forEach(demand -> chain.release(demand, false));
    Arrays.stream(sharers).forEach(demand -> chain.fill(demand, -1L));
    judge.run();
  }

  private boolean hasOptionalBackup(int demand) {
    return layout.spot(2 * demand + 1) != Spot.NONE
        && instance.claim(demand).protection() == Protection.IF_IT_FITS;
  }

  private boolean isRegeneratedAt(int demand, int site) {
    Lightpath shape = instance.laneAt(layout.spot(2 * demand + 1)).shape();
    return shape.isRegenerated()
        && IntStream.range(0, shape.regenerators().size()).anyMatch(at -> shape.site(at) == site);
  }
}
