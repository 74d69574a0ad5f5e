package org.lightyield.sim;

import org.jspecify.annotations.Nullable;

/**
 * The figures of one re-plan.
 *
 * @param offered the waiting requests that it was given
 * @param gain its objective less that of changing nothing
 * @param bound no plan had a higher objective; null where that was not computed
 */
public record Replan(
    double time,
    int offered,
    int admitted,
    int moved,
    int dropped,
    double objective,
    double gain,
    @Nullable Double bound) {}
