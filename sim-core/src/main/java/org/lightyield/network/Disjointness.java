package org.lightyield.network;

/**
 * How far a backup must keep from its primary. It always keeps off its links and their groups,
 * unless it is partial.
 *
 * @param nodes whether transit nodes count as risks too
 * @param partial whether a pair that has no two routes without a common risk gets the two with the
 *     fewest
 */
public record Disjointness(boolean nodes, boolean partial) {
  /** No link, transit node or group in common. */
  public static final Disjointness NODE = new Disjointness(true, false);
}
