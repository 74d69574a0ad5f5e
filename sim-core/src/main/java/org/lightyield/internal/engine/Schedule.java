package org.lightyield.internal.engine;

/**
 * When connections are rearranged.
 *
 * @param every seconds between re-plans
 * @param afterFailure whether it also runs once the signalling after each failure is over
 * @param boundEvery a bound is asked for at one re-plan in this many; 0 is never
 * @param rearrange whether idle backups are shifted for arrivals, and missing ones found, between
 *     re-plans
 */
public record Schedule(double every, boolean afterFailure, int boundEvery, boolean rearrange) {}
