package org.lightyield.internal.planner.model;

import java.util.Arrays;

/**
 * Which item lies where. Bit masks over the wavelengths say where a lane is free, and a list per
 * channel says who is in the way where it is not.
 */
public final class Layout {
  private static final int END = -1;

  private final Instance instance;
  private final int wavelengths;
  private final int words;
  private final int fibres;
  private final int risks;
  private final int hopBits;
  private final int[] spots;

  // Masks by word and fibre: channels in any use, under a primary, and under a primary that it
  // would cost a penalty to move.
  private final long[] used;
  private final long[] sole;
  private final long[] anchored;

  /** By word, fibre and risk: channels that hold a backup whose primary has this risk. */
  private final long[] exposed;

  // Linked lists of the users of each channel; an entry is an item and one of its hops.
  private final int[] first;
  private final int[] next;

  /** The risk sketch of each item's lane. */
  private final long[] sketches;

  private final long[] lastSeen;
  private long looks;

  /** An empty layout. */
  public Layout(Instance instance) {
    this.instance = instance;
    wavelengths = instance.wavelengths();
    words = (wavelengths + 63) / 64;
    fibres = instance.fibres();
    risks = instance.risks();
    hopBits = Integer.SIZE - Integer.numberOfLeadingZeros(instance.longestRoute() - 1);
    spots = new int[2 * instance.demands()];
    used = new long[words * fibres];
    sole = new long[used.length];
    anchored = new long[used.length];
    exposed = new long[used.length * risks];
    first = new int[fibres * wavelengths];
    next = new int[spots.length << hopBits];
    sketches = new long[spots.length];
    lastSeen = new long[spots.length];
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
    int base = (wavelength >> 6) * fibres;
    int entry = item << hopBits;
    for (int fibre : lane.fibres()) {
      int channel = fibre * wavelengths + wavelength;
      next[entry] = first[channel];
      first[channel] = entry++;
      used[base + fibre] |= 1L << wavelength;
    }
    flipMasks(item, lane, spot);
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
        used[base + fibre] ^= (next[entry] == END ? 1L : 0L) << wavelength;
      } else {
        while (next[before] != entry) {
          before = next[before];
        }
        next[before] = next[entry];
      }
      entry++;
    }
    flipMasks(item, lane, spot);
  }

  /** Each of these bits has one owner, so the same flip sets and clears it. */
  private void flipMasks(int item, Lane lane, int spot) {
    long bit = 1L << Spot.wavelength(spot);
    int base = (Spot.wavelength(spot) >> 6) * fibres;
    if (lane.isBackup()) {
      for (int fibre : lane.fibres()) {
        int row = (base + fibre) * risks;
        for (int risk : lane.risks()) {
          exposed[row + risk] ^= bit;
        }
      }
      return;
    }
    Claim claim = instance.claim(item >> 1);
    long anchor = spot == claim.home() && (claim.pinned() || claim.penalty() > 0) ? bit : 0;
    for (int fibre : lane.fibres()) {
      sole[base + fibre] ^= bit;
      anchored[base + fibre] ^= anchor;
    }
  }

  /** The wavelengths of one word on which the lane can be laid as things are. */
  public long free(Lane lane, int word) {
    if (!lane.isBackup()) {
      return clearOf(used, lane, word);
    }
    long free = clearOf(sole, lane, word);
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

  /** The wavelengths of one word on which the lane can be laid without paying a penalty. */
  public long unanchored(Lane lane, int word) {
    return clearOf(anchored, lane, word);
  }

  private long clearOf(long[] masks, Lane lane, int word) {
    long clear = lane.open()[word];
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
    int base = (wavelength >> 6) * fibres;
    int unused = 0;
    for (int fibre : lane.fibres()) {
      unused += (int) ((~used[base + fibre] >>> wavelength) & 1);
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
    for (int fibre : lane.fibres()) {
      for (int entry = first[fibre * wavelengths + wavelength]; entry != END; entry = next[entry]) {
        int item = entry >> hopBits;
        found[count] = item;
        count += (lastSeen[item] != look ? 1 : 0) & ((sketches[item] & sketch) != 0 ? 1 : 0);
        lastSeen[item] = look;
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
