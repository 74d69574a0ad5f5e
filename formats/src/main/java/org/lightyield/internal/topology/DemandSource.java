package org.lightyield.internal.topology;

import java.util.List;
import java.util.Optional;

/**
 * What a file says about its demands.
 *
 * @param undirected whether each demand stands for both directions
 * @param time the time stamp of an SNDlib dynamic matrix, as written
 * @param granularity the span of time that such a matrix covers, as written
 * @param unnamedNodes whether the file knows its nodes by their position, and their ids mean
 *     nothing outside it
 * @param warnings these matter only when the demands are used
 */
public record DemandSource(
    boolean undirected,
    Optional<String> time,
    Optional<String> granularity,
    boolean unnamedNodes,
    List<String> warnings) {}
