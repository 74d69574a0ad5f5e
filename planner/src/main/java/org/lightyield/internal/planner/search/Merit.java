package org.lightyield.internal.planner.search;

import org.lightyield.internal.planner.model.Claim;
import org.lightyield.internal.planner.model.Instance;

/** The difference in rank between two plans: {@code PlanScore}'s order, kept up move by move. */
final class Merit {
  private static final int TIER_BITS = 15;
  private static final int LAST_TIER = 3;

  /** Unmet guarantees, with a digit for each class, so that its sign is the lexicographic order. */
  long unmet;

  double objective;
  int disruptions;
  int backupsChanged;

  void clear() {
    unmet = 0;
    objective = 0;
    disruptions = 0;
    backupsChanged = 0;
  }

  /** Adds ({@code sign} 1) or removes (-1) the share of one demand. */
  void count(Instance instance, Claim claim, int primary, int backup, int sign) {
    unmet +=
        ((long) sign * claim.unmet(primary, backup)) << (TIER_BITS * (LAST_TIER - claim.tier()));
    objective += sign * claim.value(primary, backup);
    disruptions += claim.disrupted(primary) ? sign : 0;
    backupsChanged += instance.backupChanged(claim, primary, backup) ? sign : 0;
  }

  void add(Merit other) {
    unmet += other.unmet;
    objective += other.objective;
    disruptions += other.disruptions;
    backupsChanged += other.backupsChanged;
  }

  /** Whether this is a step up, taking objectives within {@code tolerance} as equal. */
  boolean isGain(double tolerance) {
    if (unmet != 0) {
      return unmet < 0;
    }
    if (Math.abs(objective) > tolerance) {
      return objective > 0;
    }
    return disruptions != 0 ? disruptions < 0 : backupsChanged < 0;
  }
}
