package org.lightyield.internal.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lightyield.internal.spectrum.Slots;
import org.lightyield.network.Grid;
import org.lightyield.network.Lightpath;
import org.lightyield.network.Needs;
import org.lightyield.network.Network;
import org.lightyield.network.Placement;
import org.lightyield.network.Route;
import org.lightyield.network.RouteChoice;
import org.lightyield.network.Sharing;
import org.lightyield.sim.NetworkState;

/**
 * Which channels are in use, as bit masks over the slots of each fibre. A mask is a run of 64-bit
 * words; word {@code w} of fibre {@code f} is at {@code w * fibres + f}.
 */
final class Occupancy {
  private static final long[] NO_BACKUPS = new long[0];

  private final int wavelengths;
  private final int words;
  private final int fibres;
  private final int risks;
  private final boolean shared;

  /** Channels with a primary. So are those that are closed, and the bits past the last slot. */
  private final long[] working;

  /** Channels with one or more backups. */
  private final long[] spare;

  /** Channels of activated backups. */
  private final long[] held;

  /**
   * For each fibre, at {@code w * risks + r}: the channels with a backup whose primary has risk r.
   * Backups on one channel have no risk in common, so one bit is enough.
   */
  private final long[][] spareByRisk;

  private final List<@Nullable List<Connection>> backupsByChannel;
  private final LinkLoad load;
  private final Grid grid;
  private final @Nullable Fragmentation fragmentation;
  private int spareChannels;

  /** One whose use over time is of no interest. */
  Occupancy(Model model) {
    this(model, new Agenda(), new LinkLoad(model.network().links().size(), new Agenda()));
  }

  Occupancy(Model model, Agenda agenda, LinkLoad load) {
    this.load = load;
    Network network = model.network();
    grid = model.grid();
    wavelengths = model.wavelengths();
    words = Slots.words(wavelengths);
    fibres = network.fibreCount();
    risks = network.riskCount();
    shared = model.sharing() == Sharing.SHARED;
    working = new long[words * fibres];
    spare = new long[words * fibres];
    held = new long[words * fibres];
    spareByRisk = new long[fibres][];
    Arrays.fill(spareByRisk, NO_BACKUPS);
    backupsByChannel = new ArrayList<>(Collections.nCopies(fibres * wavelengths, null));
    if (wavelengths % 64 != 0) {
      Arrays.fill(working, (words - 1) * fibres, words * fibres, -1L << wavelengths);
    }
    model.closed().forEach(this::close);
    fragmentation = grid.flexible() ? new Fragmentation(model, this, agenda) : null;
  }

  /**
   * The fragmentation of the mean fibre, summed over the time since this was last asked; NaN on a
   * fixed grid.
   */
  double drainFragmentation() {
    return fragmentation == null ? Double.NaN : fragmentation.drain();
  }

  int spareChannels() {
    return spareChannels;
  }

  int words() {
    return words;
  }

  long free(int fibre, int word) {
    return ~(working[word * fibres + fibre] | spare[word * fibres + fibre]);
  }

  long spare(int fibre, int word) {
    return spare[word * fibres + fibre];
  }

  /** The share of a fibre's channels that are in use. */
  double load(int fibre) {
    return 1 - (double) freeCount(fibre) / wavelengths;
  }

  int freeCount(int fibre) {
    int unused = 0;
    for (int word = 0; word < words; word++) {
      unused += Long.bitCount(free(fibre, word));
    }
    return unused;
  }

  /** Whether a fibre has so many adjacent slots free. */
  boolean hasRoom(int fibre, int slots) {
    return Slots.lowest(word -> free(fibre, word), words, 0, slots) >= 0;
  }

  /**
   * The channels of a fibre that have backups, and that a usable backup of this primary could join.
   */
  long shareable(int fibre, Route primary, int word) {
    long open =
        shared
            ? spare[word * fibres + fibre]
                & ~(held[word * fibres + fibre] | working[word * fibres + fibre])
            : 0;
    for (int index = 0; open != 0 && index < primary.riskCount(); index++) {
      open &= ~spareByRisk[fibre][word * risks + primary.risk(index)];
    }
    return open;
  }

  /** The wavelengths on which a new backup fits and is usable. */
  long openToBackup(Route backup, Route primary, int word) {
    return ~(closedTo(backup, primary, word) | along(held, backup, word));
  }

  /** The slots on which a route meets nothing but backups that are not activated. */
  long clearable(Route route, int word) {
    return ~(along(working, route, word) | along(held, route, word));
  }

  /** The lowest start from {@code least} of so many slots that are unused along a route. */
  int freeWavelength(Route route, int slots, int least) {
    if (slots == 1 && words == 1 && least == 0) {
      long busy = usedAlong(route, 0);
      return busy == -1L ? NetworkState.NO_WAVELENGTH : Long.numberOfTrailingZeros(~busy);
    }
    return Slots.lowest(word -> ~usedAlong(route, word), words, least, slots);
  }

  /** Whether a route has room for a primary with such needs. */
  boolean hasRoom(Route route, Needs needs) {
    return freeWavelength(route, grid.width(needs, route), 0) != NetworkState.NO_WAVELENGTH;
  }

  /** The lowest start from {@code least} at which a new backup fits and is usable. */
  int backupWavelength(Route backup, int slots, Route primary, int least) {
    return Slots.lowest(word -> openToBackup(backup, primary, word), words, least, slots);
  }

  /**
   * Among a choice's backup routes and slots, those that take the fewest new channels. Ties go to
   * the earlier route and the highest slots, which keeps backups away from the primaries, as those
   * fill the spectrum from below.
   */
  @Nullable Lightpath cheapestBackup(RouteChoice choice, Needs needs) {
    Lightpath best = null;
    int fewest = Integer.MAX_VALUE;
    for (int index = 0; index < choice.backups().size(); index++) {
      Route route = choice.backups().get(index);
      int slots = grid.width(needs, route);
      for (int word = words - 1; word >= 0; word--) {
        long open =
            Slots.starts(at -> openToBackup(route, choice.primary(), at), words, word, slots);
        long sharing =
            open == 0
                ? 0
                : open & ~Slots.starts(at -> ~along(spare, route, at), words, word, slots);
        for (long left = sharing != 0 ? sharing : Long.highestOneBit(open);
            left != 0;
            left ^= Long.highestOneBit(left)) {
          int first = 64 * word + 63 - Long.numberOfLeadingZeros(left);
          int added = newChannels(route, first, first + slots);
          if (added < fewest) {
            fewest = added;
            best = new Lightpath(route, first, slots);
          }
        }
      }
    }
    return best;
  }

  /**
   * The same beside a primary that is not laid yet, whose channels a partial backup must keep off.
   */
  @Nullable Lightpath cheapestBackupBeside(Lightpath primary, List<Route> backups, Needs needs) {
    toggle(working, primary);
    Lightpath backup = cheapestBackup(new RouteChoice(primary.route(), backups), needs);
    toggle(working, primary);
    return backup;
  }

  int newChannels(Lightpath backup) {
    return newChannels(backup.route(), backup.wavelength(), backup.end());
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
  boolean fits(Placement placement) {
    Lightpath backup = placement.backup();
    return isFree(placement.primary())
        && (backup == null
            || (admitsBackup(backup, placement.primary().route()) && !crossesHeld(backup)));
  }

  boolean isFree(Lightpath path) {
    return !meets(path, word -> usedAlong(path.route(), word));
  }

  /** How many hops of a lightpath are unused, from its source on. */
  int hopsFree(Lightpath path) {
    return (int)
        IntStream.range(0, path.route().hops())
            .takeWhile(hop -> !meets(path, word -> ~free(path.route().fibre(hop), word)))
            .count();
  }

  /** Whether a backup may be reserved here, usable at present or not. */
  boolean admitsBackup(Lightpath backup, Route primary) {
    return !meets(backup, word -> closedTo(backup.route(), primary, word));
  }

  boolean crossesPrimary(Lightpath path) {
    return meets(path, word -> along(working, path.route(), word));
  }

  boolean crossesHeld(Lightpath path) {
    return meets(path, word -> along(held, path.route(), word));
  }

  private static boolean meets(Lightpath path, IntToLongFunction mask) {
    int word = path.wavelength() >> 6;
    return path.slots() == 1
        ? (mask.applyAsLong(word) & (1L << path.wavelength())) != 0
        : Slots.count(mask, path.wavelength(), path.end()) > 0;
  }

  /** The connections whose backups lie on a channel. */
  List<Connection> backupsOn(int fibre, int wavelength) {
    List<Connection> owners = backupsByChannel.get(fibre * wavelengths + wavelength);
    return owners == null ? List.of() : owners;
  }

  /** Takes the channels of a primary, or gives them back. */
  void togglePrimary(Lightpath primary) {
    willChange(primary);
    toggle(working, primary);
  }

  /** Closes channels for good, whatever is on them. */
  void close(Lightpath path) {
    for (int hop = 0; hop < path.route().hops(); hop++) {
      for (int slot = path.wavelength(); slot < path.end(); slot++) {
        working[(slot >> 6) * fibres + path.route().fibre(hop)] |= 1L << slot;
      }
    }
  }

  /** The answer to a question, were these channels in use too. */
  <T> T whileTaken(List<Lightpath> paths, Supplier<T> question) {
    if (paths.isEmpty()) {
      return question.get();
    }
    long[] before = working.clone();
    paths.forEach(this::close);
    T answer = question.get();
    System.arraycopy(before, 0, working, 0, before.length);
    return answer;
  }

  /** Marks the channels of an activated backup, or unmarks them. */
  void toggleHeld(Lightpath backup) {
    toggle(held, backup);
  }

  void addBackup(Connection owner, Lightpath backup) {
    willChange(backup);
    for (int hop = 0; hop < backup.route().hops(); hop++) {
      int fibre = backup.route().fibre(hop);
      for (int slot = backup.wavelength(); slot < backup.end(); slot++) {
        List<Connection> owners = backupsByChannel.get(fibre * wavelengths + slot);
        if (owners == null) {
          owners = new ArrayList<>(4);
          backupsByChannel.set(fibre * wavelengths + slot, owners);
        }
        if (owners.isEmpty()) {
          changeSpare(fibre, slot, 1);
        }
        owners.add(owner);
      }
      toggleRisks(fibre, backup, owner.primary.route());
    }
  }

  void removeBackup(Connection owner, Lightpath backup) {
    willChange(backup);
    for (int hop = 0; hop < backup.route().hops(); hop++) {
      int fibre = backup.route().fibre(hop);
      for (int slot = backup.wavelength(); slot < backup.end(); slot++) {
        List<Connection> owners = backupsOn(fibre, slot);
        owners.set(owners.indexOf(owner), owners.get(owners.size() - 1));
        owners.remove(owners.size() - 1);
        if (owners.isEmpty()) {
          changeSpare(fibre, slot, -1);
        }
      }
      toggleRisks(fibre, backup, owner.primary.route());
    }
  }

  private void changeSpare(int fibre, int slot, int more) {
    spare[(slot >> 6) * fibres + fibre] ^= 1L << slot;
    spareChannels += more;
    load.changeSpare(fibre >> 1, more);
  }

  private void willChange(Lightpath path) {
    if (fragmentation != null) {
      fragmentation.book(path.route());
    }
  }

  /** The wavelengths that the paper's (14) and (15) forbid to a backup of this primary. */
  private long closedTo(Route backup, Route primary, int word) {
    long closed = along(working, backup, word);
    if (!shared) {
      return closed | along(spare, backup, word);
    }
    for (int hop = 0; hop < backup.hops(); hop++) {
      long[] byRisk = spareByRisk[backup.fibre(hop)];
      if (byRisk.length > 0) {
        for (int index = 0; index < primary.riskCount(); index++) {
          closed |= byRisk[word * risks + primary.risk(index)];
        }
      }
    }
    return closed;
  }

  private void toggleRisks(int fibre, Lightpath backup, Route primary) {
    if (spareByRisk[fibre].length == 0) {
      spareByRisk[fibre] = new long[words * risks];
    }
    long[] byRisk = spareByRisk[fibre];
    for (int word = backup.wavelength() >> 6; word << 6 < backup.end(); word++) {
      long block = Slots.block(backup.wavelength(), backup.end(), word);
      for (int index = 0; index < primary.riskCount(); index++) {
        byRisk[word * risks + primary.risk(index)] ^= block;
      }
    }
  }

  private long usedAlong(Route route, int word) {
    long union = 0;
    for (int hop = 0; hop < route.hops(); hop++) {
      int at = word * fibres + route.fibre(hop);
      union |= working[at] | spare[at];
    }
    return union;
  }

  private long along(long[] masks, Route route, int word) {
    long union = 0;
    for (int hop = 0; hop < route.hops(); hop++) {
      union |= masks[word * fibres + route.fibre(hop)];
    }
    return union;
  }

  private void toggle(long[] masks, Lightpath path) {
    Route route = path.route();
    int word = path.wavelength() >> 6;
    if (path.slots() == 1) {
      toggle(masks, route, word, 1L << path.wavelength());
      return;
    }
    for (; word << 6 < path.end(); word++) {
      toggle(masks, route, word, Slots.block(path.wavelength(), path.end(), word));
    }
  }

  private void toggle(long[] masks, Route route, int word, long block) {
    for (int hop = 0; hop < route.hops(); hop++) {
      masks[word * fibres + route.fibre(hop)] ^= block;
    }
  }
}
