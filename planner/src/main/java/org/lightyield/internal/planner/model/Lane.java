package org.lightyield.internal.planner.model;

import org.lightyield.network.Route;

/**
 * A route at one width and in one role: as a primary, or as the backup of one primary route. All
 * demands that may use it share one instance. The arrays are read in the search's inner loop and
 * never written.
 *
 * @param id counts the lanes of an instance from 0
 * @param fibres numbered within the instance
 * @param risks of the protected primary, numbered within the instance; empty for a primary
 * @param riskBits the same, 64 to a word
 * @param riskSketch bit {@code r % 64} for each risk {@code r}; all bits for a primary
 * @param fibreSketch bit {@code f % 64} for each fibre {@code f}
 * @param open the first slots that the reservations leave it, 64 to a word
 * @param toll what it takes off the objective; 0 for a backup
 */
@SuppressWarnings("ArrayRecordComponent")
public record Lane(
    int id,
    Route route,
    int width,
    int[] fibres,
    int[] risks,
    long[] riskBits,
    long riskSketch,
    long fibreSketch,
    long[] open,
    double toll) {

  public boolean isBackup() {
    return risks.length > 0;
  }

  /** Whether the two may not use the same channel: constraints (14) and (15). */
  public boolean excludes(Lane other) {
    if (!isBackup() || !other.isBackup()) {
      return true;
    }
    long common = 0;
    for (int word = Math.min(riskBits.length, other.riskBits.length) - 1; word >= 0; word--) {
      common |= riskBits[word] & other.riskBits[word];
    }
    return common != 0;
  }

  @Override
  public boolean equals(Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return id;
  }
}
