package org.lightyield.internal.engine.setup;

import org.lightyield.sim.Terms;

/**
 * When connections are rearranged, and waiting requests tried.
 *
 * @param every seconds between re-plans
 * @param afterFailure whether it also runs once the signalling after each failure is over
 * @param boundEvery a bound is asked for at one re-plan in this many; 0 is never
 * @param rearrange whether idle backups are shifted for arrivals, and missing ones found, between
 *     re-plans
 * @param retry whether waiting requests are tried again when room frees
 */
public record Schedule(
    double every, boolean afterFailure, int boundEvery, boolean rearrange, boolean retry) {
  /** How long a request on these terms really waits: not at all, if nothing would try it again. */
  public double patience(Terms terms, boolean planned) {
    return planned || retry ? terms.patience().orElse(every) : 0;
  }
}
