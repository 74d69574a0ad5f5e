package org.lightyield.internal.planner.model;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lightyield.network.Lightpath;
import org.lightyield.network.Route;

/**
 * A route in one shape and one role: as a primary, or as the backup of one primary route. All
 * demands that may use it share one instance. The arrays are read in the search's inner loop and
 * never written.
 *
 * @param id counts the lanes of an instance from 0
 * @param fibres numbered within the instance
 * @param risks of the protected primary, numbered within the instance; empty for a primary
 * @param sets its fibres and then its risks, each folded into {@link Tenants#FOLD} words; a primary
 *     has every risk
 * @param fibreSketch bit {@code f % 64} for each fibre {@code f}
 * @param open the first slots that the reservations leave it, 64 to a word
 * @param toll what it takes off the objective by itself
 * @param exposure what a primary takes off beside that while it has no backup, for its outages
 * @param shape its lightpath at slot 0
 * @param parts if it is regenerated, a lane for each segment; {@code width} is then the widest
 * @param outline null if every shape of its route is a lane
 */
@SuppressWarnings("ArrayRecordComponent")
public record Lane(
    int id,
    Route route,
    int width,
    int[] fibres,
    int[] risks,
    long[] sets,
    long fibreSketch,
    long[] open,
    double toll,
    double exposure,
    Lightpath shape,
    @Nullable Route protects,
    Lane[] parts,
    @Nullable Tunings tunings,
    @Nullable Outline outline) {
  /** The least width and toll of any shape of a route, by which bounds allow for those left out. */
  public record Outline(int width, double toll) {}

  public boolean isRegenerated() {
    return parts.length > 0;
  }

  /** Its parts, or itself. */
  public List<Lane> pieces() {
    return isRegenerated() ? List.of(parts) : List.of(this);
  }

  /** The sketches tell most apart at once. */
  boolean hasShapeOf(Lane other) {
    return id == other.id || (fibreSketch == other.fibreSketch && shape.equals(other.shape));
  }

  public int joints() {
    return shape.regenerators().size();
  }

  /** Whether a {@link Spot} is on it. */
  public boolean holds(int spot) {
    return Spot.lane(spot) == id || (tunings != null && tunings.hasFurtherId(Spot.lane(spot)));
  }

  /** By how much a shape that is no lane could have a lower toll. */
  public double rebate() {
    return outline == null ? 0 : toll - outline.toll();
  }

  public boolean isBackup() {
    return risks.length > 0;
  }

  /** Whether the two may not use the same slot: constraints (14) and (15). */
  boolean excludes(Lane other) {
    return meet(fibres, other.fibres)
        && (!isBackup() || !other.isBackup() || meet(risks, other.risks));
  }

  private static boolean meet(int[] some, int[] others) {
    for (int one : some) {
      for (int other : others) {
        if (one == other) {
          return true;
        }
      }
    }
    return false;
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
