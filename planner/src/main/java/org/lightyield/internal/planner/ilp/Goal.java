package org.lightyield.internal.planner.ilp;

import org.lightyield.internal.planner.model.Claim;
import org.lightyield.internal.planner.model.Instance;
import org.lightyield.internal.planner.model.Solution;

/** One criterion of the ranking of plans, as a sum over the demands that is to be maximised. */
public sealed interface Goal {
  /** The share of a demand whose primary and backup lie at these spots. */
  double share(Instance instance, Claim claim, int primary, int backup);

  /** The value of a whole plan. */
  default double of(Instance instance, Solution solution) {
    double sum = 0;
    int[] spots = solution.spots();
    for (int demand = 0; demand < instance.demands(); demand++) {
      sum += share(instance, instance.claim(demand), spots[2 * demand], spots[2 * demand + 1]);
    }
    return sum;
  }

  /** Fewest unmet guarantees in one class. */
  record Guarantees(int tier) implements Goal {
    @Override
    public double share(Instance instance, Claim claim, int primary, int backup) {
      return claim.tier() == tier ? -claim.unmet(primary, backup) : 0;
    }
  }

  /** The paper's objective (1). */
  record Revenue() implements Goal {
    @Override
    public double share(Instance instance, Claim claim, int primary, int backup) {
      return claim.value(primary, backup);
    }
  }

  /** Fewest disruptions and, among those, fewest backups changed. */
  record Calm() implements Goal {
    @Override
    public double share(Instance instance, Claim claim, int primary, int backup) {
      return -(claim.disrupted(primary) ? instance.demands() + 1 : 0)
          - (instance.backupChanged(claim, primary, backup) ? 1 : 0);
    }
  }
}
