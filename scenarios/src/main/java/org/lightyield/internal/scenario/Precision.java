package org.lightyield.internal.scenario;

import org.lightyield.internal.results.Metric;

/**
 * Replications are added until, at every point, a metric's 95% interval is narrow enough.
 *
 * @param relative the most that the half-width may be, as a share of the mean
 */
public record Precision(Metric metric, double relative, int maxReplications) {}
