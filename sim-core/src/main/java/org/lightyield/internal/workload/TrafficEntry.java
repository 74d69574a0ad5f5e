package org.lightyield.internal.workload;

import java.util.List;
import org.lightyield.sim.Terms;

/**
 * A Poisson stream of requests.
 *
 * @param erlangs the offered load of all its pairs together, where the profile's factor is 1
 * @param pairs the weighted pairs as time goes on; an empty list is every ordered pair alike
 */
public record TrafficEntry(
    Terms terms,
    double erlangs,
    Distribution holding,
    Cycle<List<PairWeight>> pairs,
    LoadProfile profile) {

  /** The mean seconds between arrivals where the profile's factor is 1. */
  public double meanGap() {
    return holding.mean() / erlangs;
  }
}
