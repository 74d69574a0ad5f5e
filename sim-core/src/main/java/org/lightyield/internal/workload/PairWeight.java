package org.lightyield.internal.workload;

import java.util.List;
import java.util.stream.LongStream;

/** An ordered pair of nodes, and its weight among the pairs of a traffic entry. */
public record PairWeight(int from, int to, double weight) {
  /** The ordered pair with this number among all, with a weight of 1. */
  public static PairWeight uniform(long number, int nodes) {
    int from = (int) (number / (nodes - 1));
    int other = (int) (number % (nodes - 1));
    return new PairWeight(from, other >= from ? other + 1 : other, 1);
  }

  /** The pairs of a traffic entry: those given or, if there are none, all alike. */
  public static List<PairWeight> orUniform(List<PairWeight> given, int nodes) {
    return given.isEmpty()
        ? LongStream.range(0, (long) nodes * (nodes - 1))
            .mapToObj(number -> uniform(number, nodes))
            .toList()
        : given;
  }
}
