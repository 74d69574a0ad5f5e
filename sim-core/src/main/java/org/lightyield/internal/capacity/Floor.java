package org.lightyield.internal.capacity;

import java.util.List;

/**
 * A proved lower bound on the wavelengths or slots that hold some demands.
 *
 * @param count more than a fibre can have if no count holds them
 * @param fibres those that together cannot carry what they must with fewer; empty for other reasons
 * @param demands the ids of those that it is due to, if it is due to single ones
 */
public record Floor(int count, Reason reason, List<Integer> fibres, List<String> demands) {
  /** Why no fewer will do. */
  public enum Reason {
    /** There is no smaller count. */
    LEAST,
    /** A demand lacks a route, or a backup route. */
    UNROUTABLE,
    /** A demand is that wide. */
    WIDTH,
    /** A working primary lies that high, and may not move. */
    PINNED,
    /** Some fibres would be overfull, even if demands could be split and change wavelengths. */
    LINKS,
    /** The integer programme has no solution. */
    PROGRAMME
  }

  /** The higher of two, or else this one. */
  public Floor orHigher(Floor other) {
    return other.count > count ? other : this;
  }
}
