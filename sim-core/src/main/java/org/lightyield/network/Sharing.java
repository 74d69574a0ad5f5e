package org.lightyield.network;

/** Whether backups may share channels. */
public enum Sharing {
  /** Backups share a channel when their primaries have no risk in common. */
  SHARED,
  /** Every backup has its channels to itself. */
  DEDICATED
}
