package org.lightyield.internal.planner.model;

import java.util.Arrays;
import java.util.function.IntToLongFunction;
import java.util.function.Predicate;
import org.lightyield.internal.spectrum.Slots;

/**
 * Which item lies where. Bit masks over the slots say where a lane is free, and its {@link Tenants}
 * who is in the way where it is not.
 */
public final class Layout {

  private final Instance instance;
  private final int wavelengths;
  private final int words;
  private final int fibres;

  private final int[] spots;

  // Masks by word and fibre: channels in any use, under a primary, and under a primary that it
  // would cost a penalty to move.
  private final long[] used;
  private final long[] sole;
  private final long[] anchored;

  /**
   * By risk, likewise: channels that hold a backup whose primary has it. Empty until there is one.
   */
  private final long[][] exposed;

  /** By fibre and slot, how many backups lie there. */
  private final int[] sharers;

  private final Tenants tenants;

  /** An empty layout. */
  public Layout(Instance instance) {
    this.instance = instance;
    wavelengths = instance.wavelengths();
    words = Slots.words(wavelengths);

    fibres = instance.fibres();

    spots = new int[2 * instance.demands()];
    used = new long[words * fibres];
    sole = new long[used.length];
    anchored = new long[used.length];
    exposed = new long[instance.risks()][0];
    sharers = new int[fibres * wavelengths];
    tenants = new Tenants(instance);
    Arrays.fill(spots, Spot.NONE);
  }

  /** A layout of only the primaries of some demands, where they work now. */
  public static Layout ofHomes(Instance instance, Predicate<Claim> whose) {
    Layout layout = new Layout(instance);
    for (int demand = 0; demand < instance.demands(); demand++) {
      if (whose.test(instance.claim(demand))) {
        layout.put(2 * demand, instance.claim(demand).home());
      }
    }
    return layout;
  }

  /** The channels in any use. */
  public long used(int fibre, int word) {
    return used[word * fibres + fibre];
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
    tenants.add(item, instance.laneAt(spot), Spot.wavelength(spot));
    change(item, spot, 1);
  }

  /** Takes an item out, if it lies anywhere. */
  public void lift(int item) {
    int spot = spots[item];
    if (spot == Spot.NONE) {
      return;
    }
    spots[item] = Spot.NONE;
    if (item % 2 == 1) {
      tenants.removeBackup(item, Spot.wavelength(spot));
    }
    change(item, spot, -1);
  }

  private void change(int item, int spot, int more) {
    Lane lane = instance.laneAt(spot);
    int wavelength = Spot.wavelength(spot);
    int end = wavelength + lane.width();
    for (int word = wavelength >> 6; word << 6 < end; word++) {
      long block = Slots.block(wavelength, end, word);
      flipMasks(item, lane, spot, word, block);
      for (int fibre : lane.fibres()) {
        long busy = lane.isBackup() ? share(fibre, block, word, more) : more > 0 ? block : 0;
        used[word * fibres + fibre] = (used[word * fibres + fibre] & ~block) | busy;
      }
    }
  }

  /** Counts a backup in or out, and returns those of its slots that then hold any. */
  private long share(int fibre, long block, int word, int more) {
    long busy = 0;
    int base = fibre * wavelengths + 64 * word;
    for (int bit = Long.numberOfTrailingZeros(block);
        bit < 64 - Long.numberOfLeadingZeros(block);
        bit++) {
      sharers[base + bit] += more;
      busy |= (long) (-sharers[base + bit] >>> 31) << bit;
    }
    return busy;
  }

  /** Each of these bits has one owner, so the same flip sets and clears it. */
  private void flipMasks(int item, Lane lane, int spot, int word, long block) {
    int base = word * fibres;
    if (lane.isBackup()) {
      for (int risk : lane.risks()) {
        if (exposed[risk].length == 0) {
          exposed[risk] = new long[used.length];
        }
        long[] row = exposed[risk];
        for (int fibre : lane.fibres()) {
          row[base + fibre] ^= block;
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
    long free = freeSlots(lane, word, lane.width() == 1 ? open : open == 0 ? 0 : -1L);
    if (lane.width() == 1 || free == 0) {
      return free;
    }
    // A block can run into the next word only from the last slot of this one.
    return startsAmong(
        open, at -> at == word ? free : free < 0 ? freeSlots(lane, at, -1L) : 0, lane, word);
  }

  private long freeSlots(Lane lane, int word, long among) {
    if (!lane.isBackup()) {
      return among & clearOf(used, lane, word);
    }
    long free = among & clearOf(sole, lane, word);
    for (int index = 0; index < lane.risks().length && free != 0; index++) {
      long[] row = exposed[lane.risks()[index]];
      free &= row.length == 0 ? -1L : clearOf(row, lane, word);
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
    return addBackupsAgainst(lane, wavelength, found, primariesAgainst(lane, wavelength, found));
  }

  /** The same for the primaries alone. */
  public int primariesAgainst(Lane lane, int wavelength, int[] found) {
    return tenants.primariesOn(lane, wavelength, sole, fibres, found);
  }

  /** Adds the backups to so many that were found. */
  public int addBackupsAgainst(Lane lane, int wavelength, int[] found, int count) {
    int end = wavelength + lane.width();
    for (int word = wavelength >> 6; word << 6 < end; word++) {
      long spare = 0;
      for (int fibre : lane.fibres()) {
        spare |= used[word * fibres + fibre] & ~sole[word * fibres + fibre];
      }
      if ((spare & Slots.block(wavelength, end, word)) != 0) {
        return tenants.backupsAgainst(lane, wavelength, found, count);
      }
    }
    return count;
  }
}
