package org.lightyield.internal.planner.model;

import java.util.Arrays;
import org.lightyield.internal.spectrum.Slots;

/**
 * The items that begin at each slot. A slot has few, so asking each of them is the quickest way to
 * learn who is in a lane's way.
 */
final class Tenants {
  /** Sets of fibres and of risks are folded into at most so many words. */
  static final int FOLD = 4;

  private final int fibreWords;
  private final int riskWords;
  private final boolean exact;

  // By slot: how many there are, who they are and where they end, and their fibres and risks.
  private final int[] counts;
  private final int[][] items;
  private final long[][] sets;

  /** By item, its place among those of its slot, and its lane. */
  private final int[] places;

  private final Lane[] lanes;
  private int widest = 1;

  Tenants(Instance instance) {
    fibreWords = Math.max(1, Math.min(FOLD, Slots.words(instance.fibres())));
    riskWords = Math.max(1, Math.min(FOLD, Slots.words(instance.risks())));
    exact = Math.max(instance.fibres(), instance.risks()) <= Long.SIZE * FOLD;
    counts = new int[instance.wavelengths()];
    items = new int[counts.length][0];
    sets = new long[counts.length][0];
    places = new int[2 * instance.demands()];
    lanes = new Lane[places.length];
  }

  void add(int item, Lane lane, int slot) {
    int place = counts[slot]++;
    int stride = fibreWords + riskWords;
    if (2 * place == items[slot].length) {
      items[slot] = Arrays.copyOf(items[slot], 4 * place + 16);
      sets[slot] = Arrays.copyOf(sets[slot], (2 * place + 8) * stride);
    }
    items[slot][2 * place] = item;
    items[slot][2 * place + 1] = slot + lane.width();
    for (int word = 0; word < stride; word++) {
      sets[slot][place * stride + word] =
          lane.sets()[word < fibreWords ? word : FOLD + word - fibreWords];
    }
    places[item] = place;
    lanes[item] = lane;
    widest = Math.max(widest, lane.width());
  }

  void remove(int item, int slot) {
    int last = --counts[slot];
    int place = places[item];
    int stride = fibreWords + riskWords;
    items[slot][2 * place] = items[slot][2 * last];
    items[slot][2 * place + 1] = items[slot][2 * last + 1];
    for (int word = 0; word < stride; word++) {
      sets[slot][place * stride + word] = sets[slot][last * stride + word];
    }
    places[items[slot][2 * place]] = place;
  }

  /** Writes the items that keep a lane from beginning at a slot, and returns their number. */
  int against(Lane lane, int first, int[] found) {
    int count = 0;
    long[] own = lane.sets();
    int stride = fibreWords + riskWords;
    for (int slot = Math.max(0, first + 1 - widest);
        slot < Math.min(counts.length, first + lane.width());
        slot++) {
      long[] theirs = sets[slot];
      int[] who = items[slot];
      for (int place = 0; place < counts[slot]; place++) {
        found[count] = who[2 * place];
        count +=
            meet(own, 0, theirs, place * stride, fibreWords)
                & meet(own, FOLD, theirs, place * stride + fibreWords, riskWords)
                & ((first - who[2 * place + 1]) >>> 31);
      }
    }
    return exact ? count : confirm(lane, found, count);
  }

  /** 1 if two sets have a member in common, else 0. It has no branch that hangs on them. */
  private static int meet(long[] one, int at, long[] other, int otherAt, int words) {
    long common = one[at] & other[otherAt];
    if (words > 1) {
      common |= one[at + 1] & other[otherAt + 1];
    }
    if (words > 2) {
      common |= one[at + 2] & other[otherAt + 2];
    }
    if (words > 3) {
      common |= one[at + 3] & other[otherAt + 3];
    }
    return (int) ((common | -common) >>> 63);
  }

  private int confirm(Lane lane, int[] suspects, int suspected) {
    int count = 0;
    for (int index = 0; index < suspected; index++) {
      if (lane.excludes(lanes[suspects[index]])) {
        suspects[count++] = suspects[index];
      }
    }
    return count;
  }
}
