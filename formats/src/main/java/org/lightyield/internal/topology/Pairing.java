package org.lightyield.internal.topology;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;

/** Finds the records that are the two directions of one link. */
final class Pairing {
  static final int NONE = -1;

  /** Records with equal keys are interchangeable. */
  private record Key(int from, int to, OptionalDouble km) {}

  private Pairing() {}

  /** For each record the index of its opposite, or {@link #NONE}. */
  static int[] opposites(List<LinkRecord> records) {
    int[] opposite = new int[records.size()];
    Arrays.fill(opposite, NONE);
    // Equal lengths first, so that parallel cables of different lengths are not crossed.
    match(records, opposite, LinkRecord::km);
    match(records, opposite, link -> OptionalDouble.empty());
    return opposite;
  }

  private static void match(
      List<LinkRecord> records, int[] opposite, Function<LinkRecord, OptionalDouble> length) {
    Map<Key, Deque<Integer>> waiting = new HashMap<>();
    for (int at = 0; at < opposite.length; at++) {
      LinkRecord link = records.get(at);
      if (opposite[at] != NONE || link.from() == link.to()) {
        continue;
      }
      Deque<Integer> backwards = waiting.get(new Key(link.to(), link.from(), length.apply(link)));
      if (backwards == null || backwards.isEmpty()) {
        waiting
            .computeIfAbsent(
                new Key(link.from(), link.to(), length.apply(link)), key -> new ArrayDeque<>())
            .add(at);
      } else {
        opposite[at] = backwards.remove();
        opposite[opposite[at]] = at;
      }
    }
  }
}
