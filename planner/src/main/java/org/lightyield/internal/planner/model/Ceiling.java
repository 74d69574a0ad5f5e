package org.lightyield.internal.planner.model;

import java.util.List;
import org.lightyield.plan.PlanScore;
import org.lightyield.plan.Protection;

/**
 * The bound that costs nothing: what each demand would get with only the pinned primaries and the
 * reservations in its way.
 */
public final class Ceiling {
  private static final double TOLERANCE = 1e-12;

  private final Instance instance;
  private final double[] value;
  private final int[] unmet;
  private final int[] unmetByTier = new int[Tiers.COUNT];
  private final double objective;

  public Ceiling(Instance instance) {
    this.instance = instance;
    value = new double[instance.demands()];
    unmet = new int[instance.demands()];
    Layout pinned = Layout.ofHomes(instance, Claim::pinned);
    double sum = 0;
    for (int demand = 0; demand < value.length; demand++) {
      weigh(demand, pinned);
      sum += value[demand];
    }
    objective = sum;
  }

  private void weigh(int demand, Layout pinned) {
    Claim claim = instance.claim(demand);
    value[demand] =
        claim.mustStay() && claim.home() != Spot.NONE
            ? claim.value(claim.home(), claim.homeBackup())
            : claim.value(Spot.NONE, Spot.NONE);
    unmet[demand] = claim.unmet(Spot.NONE, Spot.NONE);
    if (isContent(claim)) {
      value[demand] = Math.max(value[demand], claim.value(claim.home(), claim.homeBackup()));
      unmet[demand] = 0;
      return;
    }
    boolean placeable = false;
    for (Choice choice : worthWeighing(claim, pinned)) {
      // Only the lanes of these spots matter, and whether the primary is at home.
      boolean home = choice.primary().holds(claim.home());
      int primary = home ? claim.home() : Spot.of(choice.primary(), 0);
      int backup = Spot.NONE;
      double rebate = 0;
      double least = Double.POSITIVE_INFINITY;
      for (Lane lane : choice.backups()) {
        if (lane.toll() - lane.rebate() <= least && mayHaveRoom(lane, pinned)) {
          backup = Spot.of(lane, 0);
          rebate = lane.rebate();
          least = lane.toll() - rebate;
        }
      }
      if ((home || mayHaveRoom(choice.primary(), pinned)) && claim.allows(primary, backup)) {
        double best = claim.value(primary, backup) + claim.penaltyFor(backup) + rebate;
        best =
            claim.allows(primary, Spot.NONE)
                ? Math.max(best, claim.value(primary, Spot.NONE))
                : best;
        value[demand] =
            Math.max(value[demand], best + (claim.pinned() ? 0 : choice.primary().rebate()));
        unmet[demand] = Math.min(unmet[demand], claim.unmet(primary, backup));
        placeable = true;
      }
    }
    unmetByTier[claim.tier()] += unmet[demand];
    unmetByTier[claim.tier() - 1] += claim.down() && !placeable ? 1 : 0;
  }

  /**
   * Only the choice that it has, if that may give it a backup at no cost, and moving cannot pay.
   */
  private Choice[] worthWeighing(Claim claim, Layout pinned) {
    if (isSettled(claim)) {
      Choice present = claim.choiceAt(claim.home());
      for (Lane lane : present.backups()) {
        if (lane.toll() == 0 && mayHaveRoom(lane, pinned)) {
          return new Choice[] {present};
        }
      }
    }
    return claim.choices();
  }

  /** Whether it has a primary, and moving that could save no more than it would cost. */
  private boolean isSettled(Claim claim) {
    return claim.home() != Spot.NONE
        && (claim.backupPrice() >= 0
            || claim.protection() == Protection.REQUIRED
            || claim.protection() == Protection.NEVER)
        && instance.laneAt(claim.home()).toll() <= claim.penalty();
  }

  /** It, or a shape of its route that is no lane. */
  private static boolean mayHaveRoom(Lane lane, Layout pinned) {
    return lane.outline() != null || pinned.hasRoom(lane);
  }

  /** Whether no other route could give it more than it has. */
  private boolean isContent(Claim claim) {
    if (!isSettled(claim)) {
      return false;
    }
    Lane home = instance.laneAt(claim.home());
    return claim.homeBackup() == Spot.NONE
        ? claim.protection() == Protection.NEVER && home.toll() + home.exposure() <= claim.penalty()
        : instance.laneAt(claim.homeBackup()).toll() == 0;
  }

  /** No plan has a higher objective. */
  public double objective() {
    return objective;
  }

  /** No plan misses fewer guarantees of this tier. */
  public int unmet(int tier) {
    return unmetByTier[tier];
  }

  /** The most that a demand can add to the objective. */
  public double value(int demand) {
    return value[demand];
  }

  /** The fewest guarantees that a demand can miss. */
  public int unmetOf(int demand) {
    return unmet[demand];
  }

  /** Whether a plan reaches the ceiling, which proves it optimal. */
  public boolean reachedBy(PlanScore score) {
    List<Integer> counts = Tiers.counts(score);
    for (int tier = 0; tier < unmetByTier.length; tier++) {
      if (counts.get(tier) > unmetByTier[tier]) {
        return false;
      }
    }
    return score.objective() >= objective - TOLERANCE * Math.abs(objective);
  }
}
