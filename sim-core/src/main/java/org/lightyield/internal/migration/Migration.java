package org.lightyield.internal.migration;

/**
 * How plans are carried out, and what that costs beside each disruption's own cost.
 *
 * @param switchOver the seconds for which a clean move stops the traffic
 */
public record Migration(
    Mode mode,
    double switchOver,
    double switchOverCost,
    double interruptionCost,
    double backupMoveCost) {
  /** All at once, and free. */
  public static final Migration INSTANT = new Migration(Mode.INSTANT, 0, 0, 0, 0);

  /** The ways to carry a plan out. */
  public enum Mode {
    /** All at once, without downtime. */
    INSTANT,
    /** In order, breaking as few connections as possible. */
    MAKE_BEFORE_BREAK,
    /** In order, and only plans that break none are made. */
    NO_BREAK
  }
}
