package org.lightyield.internal.planner.model;

import java.util.Arrays;
import java.util.function.IntToLongFunction;
import org.lightyield.internal.spectrum.Slots;

/**
 * Which item lies where. Bit masks over the slots say where a lane is free, and a list for each
 * channel of the items that begin there says who is in the way where it is not.
 */
public final class Layout {
  private static final int END = -1;

  private final Instance instance;
  private final int wavelengths;
  private final int words;
  private final int fibres;
  private final int risks;
  private final int hopBits;
  private final int widest;
  private final int[] spots;

  // Masks by word and fibre: channels in any use, under a primary, and under a primary that it
  // would cost a penalty to move.
  private final long[] used;
  private final long[] sole;
  private final long[] anchored;

  /** Likewise the channels at which an item begins. */
  private final long[] begins;

  /** By word, fibre and risk: channels that hold a backup whose primary has this risk. */
  private final long[] exposed;

  // Linked lists of the items that begin at each channel; an entry is an item and one of its hops.
  private final int[] first;
  private final int[] next;

  /** The risk sketch of each item's lane. */
  private final long[] sketches;

  /** The slot after the last of each item. */
  private final int[] ends;

  private final long[] lastSeen;
  private long looks;

  /** An empty layout. */
  public Layout(Instance instance) {
    this.instance = instance;
    wavelengths = instance.wavelengths();
    words = Slots.words(wavelengths);
    widest = instance.widest();
    fibres = instance.fibres();
    risks = instance.risks();
    hopBits = Integer.SIZE - Integer.numberOfLeadingZeros(instance.longestRoute() - 1);
    spots = new int[2 * instance.demands()];
    used = new long[words * fibres];
    sole = new long[used.length];
    anchored = new long[used.length];
    begins = new long[used.length];
    exposed = new long[used.length * risks];
    first = new int[fibres * wavelengths];
    next = new int[spots.length << hopBits];
    sketches = new long[spots.length];
    lastSeen = new long[spots.length];
    ends = new int[spots.length];
    Arrays.fill(spots, Spot.NONE);
    Arrays.fill(first, END);
  }

  /** A layout of only what every plan has: the pinned primaries. */
  public static Layout pinned(Instance instance) {
    Layout layout = new Layout(instance);
    for (int demand = 0; demand < instance.demands(); demand++) {
      if (instance.claim(demand).pinned()) {
        layout.put(2 * demand, instance.claim(demand).home());
      }
    }
    return layout;
  }

  public int words() {
    return words;
  }

  public int spot(int item) {
    return spots[item];
  }

  public void copyTo(int[] target) {
    System.arraycopy(spots, 0, target, 0, spots.length);
  }

  /** Rearranges everything to lie at these spots. */
  public void load(int[] target) {
    for (int item = 0; item < spots.length; item++) {
      if (spots[item] != target[item]) {
        lift(item);
      }
    }
    for (int item = 0; item < spots.length; item++) {
      if (spots[item] != target[item]) {
        put(item, target[item]);
      }
    }
  }

  /** Lays a lifted item on a spot that is free for it. */
  public void put(int item, int spot) {
    spots[item] = spot;
    Lane lane = instance.laneAt(spot);
    sketches[item] = lane.riskSketch();
    int wavelength = Spot.wavelength(spot);
    ends[item] = wavelength + lane.width();
    int base = (wavelength >> 6) * fibres;
    int entry = item << hopBits;
    for (int fibre : lane.fibres()) {
      int channel = fibre * wavelengths + wavelength;
      next[entry] = first[channel];
      first[channel] = entry++;
      begins[base + fibre] |= 1L << wavelength;
    }
    int end = wavelength + lane.width();
    for (int word = wavelength >> 6; word << 6 < end; word++) {
      long block = Slots.block(wavelength, end, word);
      for (int fibre : lane.fibres()) {
        used[word * fibres + fibre] |= block;
      }
      flipMasks(item, lane, spot, word, block);
    }
  }

  /** Takes an item out, if it lies anywhere. */
  public void lift(int item) {
    int spot = spots[item];
    if (spot == Spot.NONE) {
      return;
    }
    spots[item] = Spot.NONE;
    Lane lane = instance.laneAt(spot);
    int wavelength = Spot.wavelength(spot);
    int base = (wavelength >> 6) * fibres;
    int entry = item << hopBits;
    for (int fibre : lane.fibres()) {
      int channel = fibre * wavelengths + wavelength;
      int before = first[channel];
      if (before == entry) {
        first[channel] = next[entry];
        begins[base + fibre] ^= (next[entry] == END ? 1L : 0L) << wavelength;
      } else {
        while (next[before] != entry) {
          before = next[before];
        }
        next[before] = next[entry];
      }
      entry++;
    }
    int end = wavelength + lane.width();
    for (int word = wavelength >> 6; word << 6 < end; word++) {
      long block = Slots.block(wavelength, end, word);
      flipMasks(item, lane, spot, word, block);
      for (int fibre : lane.fibres()) {
        used[word * fibres + fibre] &= ~block | (lane.isBackup() ? stillSpare(fibre, word) : 0);
      }
    }
  }

  /** In one word of a fibre, all the slots that hold a backup, and perhaps some with a primary. */
  private long stillSpare(int fibre, int word) {
    if (widest == 1) {
      return begins[word * fibres + fibre];
    }
    long spare = 0;
    int row = (word * fibres + fibre) * risks;
    for (int risk = 0; risk < risks; risk++) {
      spare |= exposed[row + risk];
    }
    return spare;
  }

  /** Each of these bits has one owner, so the same flip sets and clears it. */
  private void flipMasks(int item, Lane lane, int spot, int word, long block) {
    int base = word * fibres;
    if (lane.isBackup()) {
      for (int fibre : lane.fibres()) {
        int row = (base + fibre) * risks;
        for (int risk : lane.risks()) {
          exposed[row + risk] ^= block;
        }
      }
      return;
    }
    Claim claim = instance.claim(item >> 1);
    long anchor = spot == claim.home() && (claim.pinned() || claim.penalty() > 0) ? block : 0;
    for (int fibre : lane.fibres()) {
      sole[base + fibre] ^= block;
      anchored[base + fibre] ^= anchor;
    }
  }

  /** The slots of one word at which the lane can begin as things are. */
  public long free(Lane lane, int word) {
    long open = lane.open()[word];
    return lane.width() == 1
        ? freeSlots(lane, word, open)
        : startsAmong(open, at -> freeSlots(lane, at, -1L), lane, word);
  }

  private long freeSlots(Lane lane, int word, long among) {
    if (!lane.isBackup()) {
      return among & clearOf(used, lane, word);
    }
    long free = among & clearOf(sole, lane, word);
    for (int fibre : lane.fibres()) {
      if (free == 0) {
        break;
      }
      int row = (word * fibres + fibre) * risks;
      for (int risk : lane.risks()) {
        free &= ~exposed[row + risk];
      }
    }
    return free;
  }

  /** The slots of one word at which the lane can begin without paying a penalty. */
  public long unanchored(Lane lane, int word) {
    return startsAmong(lane.open()[word], at -> clearOf(anchored, lane, at), lane, word);
  }

  private long startsAmong(long open, IntToLongFunction slots, Lane lane, int word) {
    return open == 0 ? 0 : open & Slots.starts(slots, words, word, lane.width());
  }

  private long clearOf(long[] masks, Lane lane, int word) {
    long clear = -1L;
    for (int fibre : lane.fibres()) {
      clear &= ~masks[word * fibres + fibre];
    }
    return clear;
  }

  public boolean isFree(Lane lane, int wavelength) {
    return (free(lane, wavelength >> 6) & (1L << wavelength)) != 0;
  }

  public boolean hasRoom(Lane lane) {
    for (int word = 0; word < words; word++) {
      if (free(lane, word) != 0) {
        return true;
      }
    }
    return false;
  }

  /** How many channels the lane would newly take on this wavelength. */
  public int unusedChannels(Lane lane, int wavelength) {
    int end = wavelength + lane.width();
    int unused = 0;
    for (int word = wavelength >> 6; word << 6 < end; word++) {
      long block = Slots.block(wavelength, end, word);
      for (int fibre : lane.fibres()) {
        unused += Long.bitCount(block & ~used[word * fibres + fibre]);
      }
    }
    return unused;
  }

  /**
   * Writes the items that keep the lane off a wavelength, each once, and returns their number.
   * {@code found} needs room for one more than all items.
   */
  public int obstacles(Lane lane, int wavelength, int[] found) {
    int count = 0;
    long look = ++looks;
    long sketch = lane.riskSketch();
    int from = Math.max(0, wavelength + 1 - widest);
    int end = wavelength + lane.width();
    for (int fibre : lane.fibres()) {
      for (int word = from >> 6; word << 6 < end; word++) {
        for (long left = begins[word * fibres + fibre] & Slots.block(from, end, word);
            left != 0;
            left &= left - 1) {
          int channel = fibre * wavelengths + 64 * word + Long.numberOfTrailingZeros(left);
          for (int entry = first[channel]; entry != END; entry = next[entry]) {
            int item = entry >> hopBits;
            found[count] = item;
            count +=
                (lastSeen[item] != look ? 1 : 0)
                    & ((sketches[item] & sketch) != 0 ? 1 : 0)
                    & (ends[item] > wavelength ? 1 : 0);
            lastSeen[item] = look;
          }
        }
      }
    }
    return risks <= Long.SIZE ? count : confirm(lane, found, count);
  }

  /** With many risks, two can share a bit of a sketch. */
  private int confirm(Lane lane, int[] suspects, int suspected) {
    int count = 0;
    for (int index = 0; index < suspected; index++) {
      if (lane.excludes(instance.laneAt(spots[suspects[index]]))) {
        suspects[count++] = suspects[index];
      }
    }
    return count;
  }
}
