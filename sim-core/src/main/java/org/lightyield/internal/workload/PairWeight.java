package org.lightyield.internal.workload;

/** An ordered pair of nodes, and its weight among the pairs of a traffic entry. */
public record PairWeight(int from, int to, double weight) {}
