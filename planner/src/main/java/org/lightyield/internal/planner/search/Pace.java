package org.lightyield.internal.planner.search;

/**
 * How a search spends its effort.
 *
 * @param moves of one run, for each demand in focus
 * @param focus how often a move starts from a demand in focus; the others stir the rest
 * @param sample how many wavelengths of a lane one look takes in
 * @param noise the random part of harm, in typical prices
 */
record Pace(double moves, double focus, int sample, double noise) {
  static final Pace THOROUGH = new Pace(160, 0.9, 4, 1.3);

  /**
   * Where a move is dear and most of the network is far from any gain, fewer moves that are better
   * aimed earn as much. They do not meet as many guarantees.
   */
  static final Pace BRISK = new Pace(80, 1, 12, 0.6);
}
