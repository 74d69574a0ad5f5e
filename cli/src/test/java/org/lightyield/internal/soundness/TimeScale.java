package org.lightyield.internal.soundness;

/**
 * The times, in hours, to which all others in a scenario are proportioned.
 *
 * @param shortest the least mean holding time
 * @param longest the greatest, which is up to a hundred times that
 */
record TimeScale(double shortest, double longest, double warmup, double duration) {
  /** After so many means, under 1% of an exponential stream's steady load is still missing. */
  private static final int WARMUP_MEANS = 5;

  /** After so many, under 2% is missing with the heavy tails that {@link RandomTimes} draws. */
  private static final int HEAVY_TAIL_WARMUP_MEANS = 10;

  static TimeScale draw(RandomSection root) {
    double shortest = root.number("shortest holding", 0.5, 2, 8, 24);
    double spread = root.number("holding spread", 1, 1, 3, 10, 10, 100);
    double longest = shortest * spread;
    boolean heavyTails = root.chance("heavy tails", spread < 100 ? 0.7 : 0.2);
    return new TimeScale(
        shortest,
        longest,
        longest * (heavyTails ? HEAVY_TAIL_WARMUP_MEANS : WARMUP_MEANS),
        Math.max(60 * shortest, longest * (spread < 100 ? 15 : 6)));
  }

  double length() {
    return warmup + duration;
  }

  /** Whether the warm-up is long enough for a heavy-tailed time of this mean. */
  boolean allowsHeavyTail(double mean) {
    return HEAVY_TAIL_WARMUP_MEANS * mean <= warmup;
  }

  /** The geometric mean of the shortest and the longest. */
  double typical() {
    return Json.rounded(Math.sqrt(shortest * longest));
  }
}
