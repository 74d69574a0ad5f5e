package org.lightyield.sim;

/**
 * Traffic that is expected between two nodes.
 *
 * @param erlangs its arrival rate times its mean holding time
 * @param holding that mean, in seconds
 */
public record Load(int from, int to, Terms terms, double erlangs, double holding) {}
