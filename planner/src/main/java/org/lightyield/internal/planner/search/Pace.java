package org.lightyield.internal.planner.search;

import org.lightyield.internal.planner.model.Instance;

/**
 * How a search spends its effort.
 *
 * @param moves of one run, for each demand in focus
 * @param focus how often a move starts from a demand in focus; the others stir the rest
 * @param sample how many wavelengths of a lane one look takes in
 * @param noise the random part of harm, in typical prices
 */
record Pace(double moves, double focus, int sample, double noise) {
  private static final Pace SMALL = new Pace(160, 0.9, 4, 1.3);

  /**
   * Where a move is dear and most of the network is far from any gain, fewer moves that are better
   * aimed earn as much.
   */
  private static final Pace LARGE = new Pace(80, 1, 12, 0.6);

  static Pace of(Instance instance) {
    return instance.isLargeReplan() ? LARGE : SMALL;
  }
}
