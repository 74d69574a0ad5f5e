package org.lightyield.internal.engine.state;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntToLongFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lightyield.internal.engine.setup.NetworkModel;
import org.lightyield.internal.pools.Pools;
import org.lightyield.internal.routing.Spectrum;
import org.lightyield.internal.spectrum.Slots;
import org.lightyield.network.Grid;
import org.lightyield.network.Lightpath;
import org.lightyield.network.Needs;
import org.lightyield.network.Network;
import org.lightyield.network.Placement;
import org.lightyield.network.Route;
import org.lightyield.network.Sharing;
import org.lightyield.sim.NetworkState;

/**
 * Which channels are in use, as bit masks over the slots of each fibre. A mask is a run of 64-bit
 * words; word {@code w} of fibre {@code f} is at {@code w * fibres + f}.
 */
public final class Occupancy {

  private final int wavelengths;
  private final int words;
  private final int fibres;

  /** Channels with a primary. So are those that are closed, and the bits past the last slot. */
  private final long[] working;

  private final Spares spares;
  private final BackupOwners owners;
  private final boolean shared;

  /** Channels with one or more backups. */
  private final long[] spare;

  /** Channels of activated backups. */
  private final long[] held;

  public final Pools pools;
  public final Fitting fitting;
  private final boolean regenerates;
  private final Books books;
  private final Grid grid;
  private long changes;

  /** One whose use over time is of no interest. */
  Occupancy(NetworkModel model) {
    this(model, Books.NONE);
  }

  Occupancy(NetworkModel model, Books books) {
    this.books = books;
    Network network = model.network();
    grid = model.grid();
    regenerates = grid.regenerators().any();
    pools = new Pools(network, grid.regenerators(), model.sharing());
    fitting = new Fitting(this, grid, pools);
    wavelengths = model.wavelengths();
    words = Slots.words(wavelengths);
    fibres = network.fibreCount();

    working = new long[words * fibres];
    spares = new Spares(model, books);
    spare = spares.channels;
    owners = new BackupOwners(network, wavelengths);
    shared = model.sharing() == Sharing.SHARED;
    held = new long[words * fibres];

    if (wavelengths % 64 != 0) {
      Arrays.fill(working, (words - 1) * fibres, words * fibres, -1L << wavelengths);
    }
    model.closed().forEach(this::close);
  }

  public int words() {
    return words;
  }

  public long free(int fibre, int word) {
    return ~(working[word * fibres + fibre] | spare[word * fibres + fibre]);
  }

  public int freeCount(int fibre) {
    int unused = 0;
    for (int word = 0; word < words; word++) {
      unused += Long.bitCount(free(fibre, word));
    }
    return unused;
  }

  /** Whether a fibre has so many adjacent slots free. */
  public boolean hasRoom(int fibre, int slots) {
    return Slots.lowest(word -> free(fibre, word), words, 0, slots) >= 0;
  }

  /** The wavelengths on which a new backup fits and is usable. */
  public long openToBackup(Route backup, Route primary, int word) {
    return ~(closedTo(backup, primary, word) | along(held, backup, word));
  }

  /** The first slots of some blocks, and the backups that lie on any of those. */
  public record Clearable(BitSet starts, Rivals rivals) {}

  /**
   * The blocks in which a route meets nothing but backups that are not activated, with those that
   * keep off a primary or, if {@code protects} is given, a backup of that route. A wide block is
   * left out if it could slide down without meeting another of them.
   */
  public Clearable clearable(Route route, int slots, @Nullable Route protects) {
    long[] clear = new long[words];
    Arrays.setAll(clear, word -> ~(along(working, route, word) | along(held, route, word)));
    long[] firsts = new long[words];
    Arrays.setAll(firsts, word -> Slots.starts(at -> clear[at], words, word, slots));
    BitSet starts = BitSet.valueOf(firsts);
    Rivals rivals =
        starts.isEmpty() ? Rivals.NONE : owners.along(route, shared ? protects : null, clear);
    if (slots > 1) {
      rivals.keepSnug(starts);
    }
    return new Clearable(starts, rivals);
  }

  /** The lowest start from {@code least} of so many slots that are unused along a route. */
  public int freeWavelength(Route route, int slots, int least) {
    if (slots == 1 && words == 1 && least == 0) {
      long busy = usedAlong(route, 0);
      return busy == -1L ? NetworkState.NO_WAVELENGTH : Long.numberOfTrailingZeros(~busy);
    }
    return Slots.lowest(word -> ~usedAlong(route, word), words, least, slots);
  }

  /** Whether a route has room for a primary with such needs. */
  public boolean hasRoom(Route route, Needs needs) {
    return regenerates
        ? fitting.shape(route, needs, null, true) != null
        : freeWavelength(route, grid.width(needs, route), 0) != NetworkState.NO_WAVELENGTH;
  }

  /** The lowest start from {@code least} at which a new backup fits and is usable. */
  public int backupWavelength(Route backup, int slots, Route primary, int least) {
    return Slots.lowest(word -> openToBackup(backup, primary, word), words, least, slots);
  }

  /** The highest of the starts at which a backup takes the fewest new channels. */
  int cheapestStart(Route route, int slots, Route primary) {
    int best = NetworkState.NO_WAVELENGTH;
    int fewest = Integer.MAX_VALUE;
    for (int word = words - 1; word >= 0 && fewest > 0; word--) {
      long open = Slots.starts(at -> openToBackup(route, primary, at), words, word, slots);
      long sharing =
          open == 0 ? 0 : open & ~Slots.starts(at -> ~along(spare, route, at), words, word, slots);
      for (long left = sharing != 0 ? sharing : Long.highestOneBit(open);
          left != 0;
          left ^= Long.highestOneBit(left)) {
        int first = 64 * word + 63 - Long.numberOfLeadingZeros(left);
        int added = newChannels(route, first, first + slots);
        if (added < fewest) {
          fewest = added;
          best = first;
        }
      }
    }
    return best;
  }

  public int newChannels(Lightpath backup) {
    return backup.isRegenerated()
        ? backup.segments().stream().mapToInt(this::newChannels).sum()
        : newChannels(backup.route(), backup.wavelength(), backup.end());
  }

  private int newChannels(Route backup, int first, int end) {
    int added = 0;
    for (int word = first >> 6; word << 6 < end; word++) {
      long block = Slots.block(first, end, word);
      for (int hop = 0; hop < backup.hops(); hop++) {
        added += Long.bitCount(block & ~spare[word * fibres + backup.fibre(hop)]);
      }
    }
    return added;
  }

  /** Whether a placement can be laid as things are, with a backup that is usable. */
  public boolean fits(Placement placement) {
    Lightpath backup = placement.backup();
    return isFree(placement.primary())
        && (backup == null
            || (isOpenTo(backup, placement.primary().route()) && !crossesHeld(backup)))
        && (!regenerates || pools.admits(placement));
  }

  boolean isFree(Lightpath path) {
    return path.isRegenerated()
        ? path.segments().stream().allMatch(this::isFree)
        : !meets(path, word -> usedAlong(path.route(), word));
  }

  /** How many hops of a lightpath are unused, from its source on and up to a pool that is empty. */
  public int hopsFree(Lightpath path) {
    if (!path.isRegenerated()) {
      return (int)
          IntStream.range(0, path.route().hops())
              .takeWhile(hop -> !meets(path, word -> ~free(path.route().fibre(hop), word)))
              .count();
    }
    int hops = 0;
    for (int at = 0; ; at++) {
      Lightpath segment = path.segments().get(at);
      int free = hopsFree(segment);
      hops += free;
      if (free < segment.route().hops()
          || at == path.regenerators().size()
          || pools.free(path.site(at)) < path.regenerators().get(at)) {
        return hops;
      }
    }
  }

  /** Whether a backup may be reserved here, usable at present or not. */
  public boolean admitsBackup(Lightpath backup, Route primary) {
    return isOpenTo(backup, primary) && pools.admits(backup, primary);
  }

  private boolean isOpenTo(Lightpath backup, Route primary) {
    return backup.isRegenerated()
        ? backup.segments().stream().allMatch(segment -> isOpenTo(segment, primary))
        : !meets(backup, word -> closedTo(backup.route(), primary, word));
  }

  public boolean crossesPrimary(Lightpath path) {
    return path.isRegenerated()
        ? path.segments().stream().anyMatch(this::crossesPrimary)
        : meets(path, word -> along(working, path.route(), word));
  }

  /** Whether others have claimed what a backup would need. */
  boolean crossesHeld(Lightpath path) {
    return path.isRegenerated()
        ? !pools.canClaim(path) || path.segments().stream().anyMatch(this::crossesHeld)
        : meets(path, word -> along(held, path.route(), word));
  }

  private static boolean meets(Lightpath path, IntToLongFunction mask) {
    int word = path.wavelength() >> 6;
    return path.slots() == 1
        ? (mask.applyAsLong(word) & (1L << path.wavelength())) != 0
        : Slots.count(mask, path.wavelength(), path.end()) > 0;
  }

  /** Takes what a primary needs ({@code sign} 1), or gives it back (-1). */
  public void changePrimary(Lightpath primary, int sign) {
    willChange(primary);
    toggle(working, fibres, primary);
    changePools(primary, null, sign);
  }

  void changePools(Lightpath path, @Nullable Route protects, int sign) {
    if (path.isRegenerated()) {
      pools.change(path, protects, sign);
      tellPools(path);
    }
  }

  private void tellPools(Lightpath path) {
    for (int joint = 0; joint < path.regenerators().size(); joint++) {
      books.regenerate(path.site(joint), pools.inUse(path.site(joint)));
    }
  }

  /** Closes channels for good, whatever is on them. */
  void close(Lightpath path) {
    changes++;
    if (path.isRegenerated()) {
      path.segments().forEach(this::close);
      return;
    }
    for (int hop = 0; hop < path.route().hops(); hop++) {
      for (int slot = path.wavelength(); slot < path.end(); slot++) {
        working[(slot >> 6) * fibres + path.route().fibre(hop)] |= 1L << slot;
      }
    }
  }

  /** The answer to a question, were these channels in use too. */
  public <T> T whileTaken(List<Lightpath> paths, Supplier<T> question) {
    if (paths.isEmpty()) {
      return question.get();
    }
    long[] before = working.clone();
    paths.forEach(this::close);
    paths.forEach(path -> pools.change(path, null, 1));
    T answer = question.get();
    paths.forEach(path -> pools.change(path, null, -1));
    System.arraycopy(before, 0, working, 0, before.length);
    changes++;
    return answer;
  }

  /** Marks the channels of an activated backup, or unmarks them. */
  void toggleHeld(Connection owner, Lightpath backup) {
    owners.toggleActivated(owner);
    toggle(held, fibres, backup);
    pools.claim(backup, owner.holdsBackup ? 1 : -1);
    tellPools(backup);
  }

  private long usedAlong(Route route, int word) {
    long union = 0;
    for (int hop = 0; hop < route.hops(); hop++) {
      int at = word * fibres + route.fibre(hop);
      union |= working[at] | spare[at];
    }
    return union;
  }

  /** Whose backups keep a lightpath off its channels; by id. */
  public List<Connection> rivalsOf(Lightpath path, @Nullable Route protects) {
    return path.parts().stream()
        .flatMap(part -> owners.on(part, shared ? protects : null).stream())
        .distinct()
        .sorted(Connection.BY_ID)
        .toList();
  }

  /** Whose backups are regenerated at a site. */
  public Set<Connection> backedAt(int site) {
    return owners.at(site);
  }

  /** Answers a question as if a primary had given up its channels, though not its regenerators. */
  public <T> T whileFreed(Lightpath primary, Supplier<T> question) {
    toggle(working, fibres, primary);
    changes++;
    T answer = question.get();
    toggle(working, fibres, primary);
    changes++;
    return answer;
  }

  void addBackup(Connection owner, Lightpath backup) {
    willChange(backup);
    spares.change(backup, owner.primary.route(), 1);
    owners.add(owner, backup);
    changePools(backup, owner.primary.route(), 1);
  }

  void removeBackup(Connection owner, Lightpath backup) {
    willChange(backup);
    spares.change(backup, owner.primary.route(), -1);
    owners.remove(owner, backup);
    changePools(backup, owner.primary.route(), -1);
  }

  /** The wavelengths that the paper's (14) and (15) forbid to a backup of this primary. */
  private long closedTo(Route backup, Route primary, int word) {
    return along(working, backup, word) | spares.closedAlong(backup, primary, word);
  }

  private long along(long[] masks, Route route, int word) {
    return along(masks, word * fibres, route);
  }

  static long along(long[] masks, int base, Route route) {
    long union = 0;
    for (int hop = 0; hop < route.hops(); hop++) {
      union |= masks[base + route.fibre(hop)];
    }
    return union;
  }

  private static void toggle(long[] masks, int fibres, Lightpath path) {
    if (path.isRegenerated()) {
      path.segments().forEach(segment -> toggle(masks, fibres, segment));
      return;
    }
    Route route = path.route();
    for (int word = path.wavelength() >> 6; word << 6 < path.end(); word++) {
      long block = Slots.block(path.wavelength(), path.end(), word);
      for (int hop = 0; hop < route.hops(); hop++) {
        masks[word * fibres + route.fibre(hop)] ^= block;
      }
    }
  }

  public long spare(int fibre, int word) {
    return spare[word * fibres + fibre];
  }

  /** Those of some channels of a fibre that a usable backup of this primary could take or join. */
  long openToBackup(int fibre, Route primary, int word, long among) {
    int at = word * fibres + fibre;
    long open = among & ~(held[at] | working[at]);
    return (open & spare[at]) == 0 ? open : open & ~spares.closedAt(at, primary);
  }

  /**
   * Fills in the slots that are open to a primary or, if {@code protects} is given, to a backup of
   * that route.
   */
  void describe(@Nullable Route protects, Spectrum spectrum) {
    long[] open = spectrum.open;
    long[] shared = spectrum.shared;
    if (protects != null && this.shared) {
      spares.closedTo(protects, open);
    } else {
      Arrays.fill(open, -1L);
    }
    for (int at = 0; at < open.length; at++) {
      int own = spectrum.fibre(at);
      open[at] = ~((open[at] & spare[own]) | working[own] | held[own]);
      shared[at] = open[at] & spare[own];
    }
    spectrum.refilled();
  }

  /** Rises whenever the free channels may have changed. */
  long changes() {
    return changes;
  }

  private void willChange(Lightpath path) {
    changes++;
    books.settle(path.route(), this);
  }
}
