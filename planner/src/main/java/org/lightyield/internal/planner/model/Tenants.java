package org.lightyield.internal.planner.model;

import java.util.Arrays;
import org.lightyield.internal.spectrum.Slots;

/**
 * Who lies where. A channel has one primary at most. Backups are long and share, so they are kept
 * by their first slots, of which each has few. An item here is one segment: the n-th of an item
 * lies n times the number of items further on.
 */
final class Tenants {
  /** Sets of fibres and of risks are folded into at most so many words. */
  static final int FOLD = 4;

  private final int fibreWords;
  private final int riskWords;
  private final boolean exact;

  private final int wavelengths;

  /** By fibre and slot, the primary that lay there last. */
  private final int[] primaries;

  /** By item, the slot after its last, and when it was last found. */
  private final int[] ends;

  private final long[] lastSeen;
  private long looks;

  // By slot: whether any backups begin there, how many, who they are, and their fibres and risks.
  private final long[] begun;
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
    wavelengths = instance.wavelengths();
    primaries = new int[instance.fibres() * wavelengths];
    begun = new long[Slots.words(wavelengths)];
    counts = new int[wavelengths];
    items = new int[counts.length][0];
    sets = new long[counts.length][0];
    places = new int[2 * instance.demands() * instance.mostParts()];
    lanes = new Lane[places.length];
    ends = new int[places.length];
    lastSeen = new long[places.length];
  }

  void add(int item, Lane lane, int slot) {
    ends[item] = slot + lane.width();
    if (!lane.isBackup()) {
      for (int fibre : lane.fibres()) {
        for (int at = slot; at < ends[item]; at++) {
          primaries[fibre * wavelengths + at] = item;
        }
      }
      return;
    }
    int place = counts[slot]++;
    int stride = fibreWords + riskWords;
    if (place == items[slot].length) {
      items[slot] = Arrays.copyOf(items[slot], 2 * place + 8);
      sets[slot] = Arrays.copyOf(sets[slot], (2 * place + 8) * stride);
    }
    begun[slot >> 6] |= 1L << slot;
    items[slot][place] = item;
    for (int word = 0; word < stride; word++) {
      sets[slot][place * stride + word] =
          lane.sets()[word < fibreWords ? word : FOLD + word - fibreWords];
    }
    places[item] = place;
    lanes[item] = lane;
    widest = Math.max(widest, lane.width());
  }

  void removeBackup(int item, int slot) {
    int last = --counts[slot];
    int place = places[item];
    int stride = fibreWords + riskWords;
    items[slot][place] = items[slot][last];
    begun[slot >> 6] ^= (last == 0 ? 1L : 0L) << slot;
    for (int word = 0; word < stride; word++) {
      sets[slot][place * stride + word] = sets[slot][last * stride + word];
    }
    places[items[slot][place]] = place;
  }

  /**
   * Writes the primaries on some slots of a lane, going by the mask of all, and returns their
   * number.
   */
  int primariesOn(Lane lane, int first, long[] sole, int words, int[] found) {
    int count = 0;
    long look = ++looks;
    if (lane.width() == 1) {
      // No branch hangs on whether a channel has a primary.
      for (int fibre : lane.fibres()) {
        int item = primaries[fibre * wavelengths + first];
        long unseen =
            (sole[fibre * words + (first >> 6)] >>> first) & ((lastSeen[item] - look) >>> 63);
        found[count] = item;
        count += (int) unseen;
        lastSeen[item] += (look - lastSeen[item]) & -unseen;
      }
      return count;
    }
    int end = first + lane.width();
    for (int word = first >> 6; word << 6 < end; word++) {
      long block = Slots.block(first, end, word);
      for (int fibre : lane.fibres()) {
        for (long left = sole[fibre * words + word] & block; left != 0; ) {
          int item = primaries[fibre * wavelengths + 64 * word + Long.numberOfTrailingZeros(left)];
          found[count] = item;
          count += lastSeen[item] != look ? 1 : 0;
          lastSeen[item] = look;
          left &= ends[item] >> 6 > word ? 0 : -1L << ends[item];
        }
      }
    }
    return count;
  }

  /**
   * Adds the backups that keep a lane from beginning at a slot to those found, and returns the
   * number of all.
   */
  int backupsAgainst(Lane lane, int first, int[] found, int before) {
    int count = before;
    long[] own = lane.sets();
    int stride = fibreWords + riskWords;
    int from = Math.max(0, first + 1 - widest);
    int end = first + lane.width();
    for (int word = from >> 6; word << 6 < end; word++) {
      for (long left = begun[word] & Slots.block(from, end, word); left != 0; left &= left - 1) {
        int slot = 64 * word + Long.numberOfTrailingZeros(left);
        long[] theirs = sets[slot];
        int[] who = items[slot];
        for (int place = counts[slot] - 1; place >= 0; place--) {
          found[count] = who[place];
          count +=
              meet(own, 0, theirs, place * stride, fibreWords)
                  & meet(own, FOLD, theirs, place * stride + fibreWords, riskWords)
                  & ((first - ends[who[place]]) >>> 31);
        }
      }
    }
    return exact ? count : confirm(lane, found, before, count);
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

  private int confirm(Lane lane, int[] suspects, int sure, int suspected) {
    int count = sure;
    for (int index = sure; index < suspected; index++) {
      if (lane.excludes(lanes[suspects[index]])) {
        suspects[count++] = suspects[index];
      }
    }
    return count;
  }
}
