package org.lightyield.internal.planner.model;

import org.lightyield.plan.Protection;

/**
 * A demand in numbered form. It scores its own share of a plan from the {@link Spot}s of its
 * primary and backup.
 *
 * @param choices without the routes that it could never gain from
 * @param tier the rank of its guarantees: an index into {@link Instance#TIERS}
 * @param home the spot whose loss costs {@code penalty}: the paper's χ
 * @param homeBackup the spot of the backup that it has now
 */
@SuppressWarnings("ArrayRecordComponent")
public record Claim(
    Choice[] choices,
    Protection protection,
    int tier,
    boolean guaranteed,
    boolean mustStay,
    boolean pinned,
    double price,
    double backupPrice,
    double penalty,
    int home,
    int homeBackup) {

  /** Its terms of the objective (1). */
  public double value(int primary, int backup) {
    double earned = primary == Spot.NONE ? 0 : backup == Spot.NONE ? price : price + backupPrice;
    return primary == home ? earned : earned - penalty;
  }

  /** How many of its guarantees are missed. */
  public int unmet(int primary, int backup) {
    return (guaranteed && primary == Spot.NONE ? 1 : 0)
        + (protection == Protection.OWED && backup == Spot.NONE ? 1 : 0);
  }

  public boolean disrupted(int primary) {
    return home != Spot.NONE && primary != home;
  }

  /** Whether a plan may leave it like this. */
  public boolean allows(int primary, int backup) {
    return primary == Spot.NONE
        ? !mustStay
        : backup != Spot.NONE || protection != Protection.REQUIRED;
  }

  /** The choice that a primary at this spot has taken. */
  public Choice choiceAt(int primary) {
    for (Choice choice : choices) {
      if (choice.primary().id() == Spot.lane(primary)) {
        return choice;
      }
    }
    throw new IllegalArgumentException("a primary lies on a route that it was not offered");
  }
}
