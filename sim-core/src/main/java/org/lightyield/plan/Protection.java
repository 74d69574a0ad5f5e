package org.lightyield.plan;

/** What a plan owes a demand by way of a backup. */
public enum Protection {
  /** No backup. */
  NEVER,
  /** A backup where it raises the objective. */
  IF_IT_FITS,
  /** No primary without a backup. */
  REQUIRED,
  /**
   * A {@code full} connection that exists but has no backup: it may go on without one, but giving
   * it one ranks with the guarantees, ahead of revenue.
   */
  OWED
}
