package org.lightyield.internal.topology;

/** Traffic from one node to another, by their indices, in the unit of its source. */
public record PairDemand(int from, int to, double value) {}
