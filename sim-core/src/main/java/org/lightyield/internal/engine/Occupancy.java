package org.lightyield.internal.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lightyield.network.Lightpath;
import org.lightyield.network.Network;
import org.lightyield.network.Placement;
import org.lightyield.network.Route;
import org.lightyield.network.RouteChoice;
import org.lightyield.network.Sharing;
import org.lightyield.sim.NetworkState;

/**
 * Which channels are in use, as bit masks over the wavelengths of each fibre. A mask is a run of
 * 64-bit words; word {@code w} of fibre {@code f} is at {@code w * fibres + f}.
 */
final class Occupancy {
  private static final long[] NO_BACKUPS = new long[0];

  private final int wavelengths;
  private final int words;
  private final int fibres;
  private final int risks;
  private final boolean shared;

  /** Channels with a primary. The bits past the last wavelength are set. */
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
  private int spareChannels;

  Occupancy(Network network, int wavelengths, Sharing sharing, LinkLoad load) {
    this.load = load;
    this.wavelengths = wavelengths;
    words = (wavelengths + 63) / 64;
    fibres = network.fibreCount();
    risks = network.riskCount();
    shared = sharing == Sharing.SHARED;
    working = new long[words * fibres];
    spare = new long[words * fibres];
    held = new long[words * fibres];
    spareByRisk = new long[fibres][];
    Arrays.fill(spareByRisk, NO_BACKUPS);
    backupsByChannel = new ArrayList<>(Collections.nCopies(fibres * wavelengths, null));
    if (wavelengths % 64 != 0) {
      Arrays.fill(working, (words - 1) * fibres, words * fibres, -1L << wavelengths);
    }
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

  /** The wavelengths on which a route meets nothing but backups that are not activated. */
  long clearable(Route route, int word) {
    return ~(along(working, route, word) | along(held, route, word));
  }

  /** The lowest wavelength from {@code least} that is unused along a route. */
  int freeWavelength(Route route, int least) {
    if (least >= wavelengths) {
      return NetworkState.NO_WAVELENGTH;
    }
    int word = least >> 6;
    long busy = below(least, word) | usedAlong(route, word);
    return busy == -1L
        ? freeWavelength(route, 64 * (word + 1))
        : 64 * word + Long.numberOfTrailingZeros(~busy);
  }

  /** The lowest wavelength from {@code least} on which a new backup fits and is usable. */
  int backupWavelength(Route backup, Route primary, int least) {
    for (int word = least >> 6; word < words; word++) {
      long busy = below(least, word) | ~openToBackup(backup, primary, word);
      if (busy != -1L) {
        return 64 * word + Long.numberOfTrailingZeros(~busy);
      }
    }
    return NetworkState.NO_WAVELENGTH;
  }

  /**
   * Of those wavelengths, the one that takes the fewest new channels. Ties go to the highest, which
   * keeps backups away from the primaries, as those fill the spectrum from below.
   */
  int cheapestBackupWavelength(Route backup, Route primary) {
    int best = NetworkState.NO_WAVELENGTH;
    int fewest = Integer.MAX_VALUE;
    for (int word = words - 1; word >= 0; word--) {
      long open = openToBackup(backup, primary, word);
      long sharing = open & along(spare, backup, word);
      long candidates = sharing != 0 ? sharing : Long.highestOneBit(open);
      for (; candidates != 0; candidates ^= Long.highestOneBit(candidates)) {
        int wavelength = 64 * word + 63 - Long.numberOfLeadingZeros(candidates);
        int added = newChannels(backup, wavelength);
        if (added < fewest) {
          fewest = added;
          best = wavelength;
        }
      }
    }
    return best;
  }

  int newChannels(Route backup, int wavelength) {
    int base = (wavelength >> 6) * fibres;
    int reused = 0;
    for (int hop = 0; hop < backup.hops(); hop++) {
      reused += (int) (spare[base + backup.fibre(hop)] >>> wavelength) & 1;
    }
    return backup.hops() - reused;
  }

  /** Among a choice's backup routes and wavelengths, one that takes the fewest new channels. */
  @Nullable Lightpath cheapestBackup(RouteChoice choice) {
    Lightpath best = null;
    for (int index = 0; index < choice.backups().size(); index++) {
      Route route = choice.backups().get(index);
      int wavelength = cheapestBackupWavelength(route, choice.primary());
      if (wavelength != NetworkState.NO_WAVELENGTH
          && (best == null
              || newChannels(route, wavelength) < newChannels(best.route(), best.wavelength()))) {
        best = new Lightpath(route, wavelength);
      }
    }
    return best;
  }

  /** Whether a placement can be laid as things are, with a backup that is usable. */
  boolean fits(Placement placement) {
    Lightpath backup = placement.backup();
    return isFree(placement.primary())
        && (backup == null
            || (admitsBackup(backup, placement.primary().route()) && !crossesHeld(backup)));
  }

  boolean isFree(Lightpath path) {
    return (usedAlong(path.route(), path.wavelength() >> 6) & (1L << path.wavelength())) == 0;
  }

  /** Whether a backup may be reserved here, usable at present or not. */
  boolean admitsBackup(Lightpath backup, Route primary) {
    int wavelength = backup.wavelength();
    return (closedTo(backup.route(), primary, wavelength >> 6) & (1L << wavelength)) == 0;
  }

  boolean crossesPrimary(Route route, int wavelength) {
    return (along(working, route, wavelength >> 6) & (1L << wavelength)) != 0;
  }

  boolean crossesHeld(Lightpath path) {
    return (along(held, path.route(), path.wavelength() >> 6) & (1L << path.wavelength())) != 0;
  }

  /** The connections whose backups lie on a channel. */
  List<Connection> backupsOn(int fibre, int wavelength) {
    List<Connection> owners = backupsByChannel.get(fibre * wavelengths + wavelength);
    return owners == null ? List.of() : owners;
  }

  /**
   * Whose backups keep a primary off a lightpath or, if {@code protects} is given, a backup of that
   * route; by id.
   */
  List<Connection> inTheWay(Lightpath path, @Nullable Route protects) {
    List<Connection> found = new ArrayList<>(4);
    for (int hop = 0; hop < path.route().hops(); hop++) {
      for (Connection owner : backupsOn(path.route().fibre(hop), path.wavelength())) {
        boolean clashes =
            protects == null
                || !shared
                || owner.holdsBackup
                || owner.primary.route().sharesRiskWith(protects);
        if (clashes && !found.contains(owner)) {
          found.add(owner);
        }
      }
    }
    found.sort(Connection.BY_ID);
    return found;
  }

  /** Takes the channels of a primary, or gives them back. */
  void togglePrimary(Lightpath primary) {
    toggle(working, primary);
  }

  /** Closes channels for good, whatever is on them. */
  void close(Lightpath path) {
    for (int hop = 0; hop < path.route().hops(); hop++) {
      working[(path.wavelength() >> 6) * fibres + path.route().fibre(hop)] |=
          1L << path.wavelength();
    }
  }

  /** Marks the channels of an activated backup, or unmarks them. */
  void toggleHeld(Lightpath backup) {
    toggle(held, backup);
  }

  void addBackup(Connection owner, Lightpath backup) {
    for (int hop = 0; hop < backup.route().hops(); hop++) {
      int fibre = backup.route().fibre(hop);
      int channel = fibre * wavelengths + backup.wavelength();
      List<Connection> owners = backupsByChannel.get(channel);
      if (owners == null) {
        owners = new ArrayList<>(4);
        backupsByChannel.set(channel, owners);
      }
      if (owners.isEmpty()) {
        spare[(backup.wavelength() >> 6) * fibres + fibre] ^= 1L << backup.wavelength();
        spareChannels++;
        load.changeSpare(fibre >> 1, 1);
      }
      owners.add(owner);
      toggleRisks(fibre, backup.wavelength(), owner.primary.route());
    }
  }

  void removeBackup(Connection owner, Lightpath backup) {
    for (int hop = 0; hop < backup.route().hops(); hop++) {
      int fibre = backup.route().fibre(hop);
      List<Connection> owners = backupsOn(fibre, backup.wavelength());
      owners.set(owners.indexOf(owner), owners.get(owners.size() - 1));
      owners.remove(owners.size() - 1);
      if (owners.isEmpty()) {
        spare[(backup.wavelength() >> 6) * fibres + fibre] ^= 1L << backup.wavelength();
        spareChannels--;
        load.changeSpare(fibre >> 1, -1);
      }
      toggleRisks(fibre, backup.wavelength(), owner.primary.route());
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

  private void toggleRisks(int fibre, int wavelength, Route primary) {
    if (spareByRisk[fibre].length == 0) {
      spareByRisk[fibre] = new long[words * risks];
    }
    long[] byRisk = spareByRisk[fibre];
    for (int index = 0; index < primary.riskCount(); index++) {
      byRisk[(wavelength >> 6) * risks + primary.risk(index)] ^= 1L << wavelength;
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
    int base = (path.wavelength() >> 6) * fibres;
    long bit = 1L << path.wavelength();
    for (int hop = 0; hop < route.hops(); hop++) {
      masks[base + route.fibre(hop)] ^= bit;
    }
  }

  private static long below(int least, int word) {
    return word == least >> 6 ? ~(-1L << least) : 0;
  }
}
