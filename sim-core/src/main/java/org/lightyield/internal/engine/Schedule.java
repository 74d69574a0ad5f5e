package org.lightyield.internal.engine;

/**
 * When the planner runs.
 *
 * @param every seconds between re-plans
 * @param afterFailure whether it also runs once the signalling after each failure is over
 * @param boundEvery a bound is asked for at one re-plan in this many; 0 is never
 */
public record Schedule(double every, boolean afterFailure, int boundEvery) {}
