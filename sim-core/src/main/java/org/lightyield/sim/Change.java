package org.lightyield.sim;

import org.jspecify.annotations.Nullable;
import org.lightyield.network.Placement;

/**
 * What a re-plan does to one request or connection.
 *
 * @param placement where it lies afterwards; null if it is dropped
 */
public record Change(Request request, Kind kind, @Nullable Placement placement) {
  /** The sorts of change. Only moves and drops are disruptions. */
  public enum Kind {
    /** A waiting request is admitted. */
    ADMITTED,
    /** A working primary is moved. */
    MOVED,
    /** A working connection is ended. */
    DROPPED,
    /** A connection that was down gets a new primary. */
    REROUTED,
    /** The primary stays; the backup is given, moved or taken away. */
    BACKUP
  }
}
