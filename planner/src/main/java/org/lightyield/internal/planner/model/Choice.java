package org.lightyield.internal.planner.model;

/** A primary lane and the lanes that may protect it. */
@SuppressWarnings("ArrayRecordComponent")
public record Choice(Lane primary, Lane[] backups) {

  /** Whether a backup at this {@link Spot} is on one of the lanes. */
  public boolean isProtectedAt(int backup) {
    for (Lane lane : backups) {
      if (lane.id() == Spot.lane(backup)) {
        return true;
      }
    }
    return false;
  }
}
