package org.lightyield.internal.workload;

/** An ordered pair of nodes, and its weight among the pairs of a traffic entry. */
public record PairWeight(int from, int to, double weight) {
  /** The ordered pair with this number among all, with a weight of 1. */
  public static PairWeight uniform(long number, int nodes) {
    int from = (int) (number / (nodes - 1));
    int other = (int) (number % (nodes - 1));
    return new PairWeight(from, other >= from ? other + 1 : other, 1);
  }
}
