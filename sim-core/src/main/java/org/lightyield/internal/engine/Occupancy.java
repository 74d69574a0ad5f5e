package org.lightyield.internal.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lightyield.network.Lightpath;
import org.lightyield.network.Network;
import org.lightyield.network.Route;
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
      long busy = below(least, word) | closedTo(backup, primary, word) | along(held, backup, word);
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
      long open = ~(closedTo(backup, primary, word) | along(held, backup, word));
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

  /** Takes the channels of a primary, or gives them back. */
  void togglePrimary(Lightpath primary) {
    toggle(working, primary);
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
