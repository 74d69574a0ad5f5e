package org.lightyield.internal.engine.state;

import java.util.Arrays;
import org.lightyield.internal.engine.setup.NetworkModel;
import org.lightyield.internal.routing.Spectrum;
import org.lightyield.internal.spectrum.Slots;
import org.lightyield.network.Direction;
import org.lightyield.network.Lightpath;
import org.lightyield.network.Route;
import org.lightyield.network.Sharing;

/**
 * The channels that hold backups, and whom they would be shared with. Masks are laid out as in
 * {@link Occupancy}.
 */
final class Spares {
  private static final long[] NONE = new long[0];

  /** Channels with one or more backups. */
  final long[] channels;

  /**
   * By risk, the channels with a backup whose primary has it. Backups on one channel have no risk
   * in common, so one bit is enough. These masks have the columns of a {@link Spectrum}.
   */
  private final long[][] byRisk;

  /** By fibre and slot, how many backups lie there. */
  private final int[] sharers;

  private final int shift;
  private final int fibres;
  private final int wavelengths;
  private final boolean shared;
  private final Books books;

  Spares(NetworkModel model, Books books) {
    this.books = books;
    fibres = model.network().fibreCount();
    shift = model.routes().direction() == Direction.DIRECTED ? 0 : 1;
    wavelengths = model.wavelengths();
    shared = model.sharing() == Sharing.SHARED;
    channels = new long[Slots.words(wavelengths) * fibres];
    byRisk = new long[model.network().riskCount()][];
    Arrays.fill(byRisk, NONE);
    sharers = new int[fibres * wavelengths];
  }

  /** Enters a backup ({@code more} is 1), or takes it out (-1). */
  void change(Lightpath backup, Route primary, int more) {
    if (backup.isRegenerated()) {
      backup.segments().forEach(segment -> change(segment, primary, more));
      return;
    }
    int lone = more > 0 ? 1 : 0;
    for (int hop = 0; hop < backup.route().hops(); hop++) {
      int fibre = backup.route().fibre(hop);
      int toggled = 0;
      for (int slot = backup.wavelength(); slot < backup.end(); slot++) {
        sharers[fibre * wavelengths + slot] += more;
        if (sharers[fibre * wavelengths + slot] == lone) {
          channels[(slot >> 6) * fibres + fibre] ^= 1L << slot;
          toggled += more;
        }
      }
      if (toggled != 0) {
        books.changeSpare(fibre >> 1, toggled);
      }
    }
    toggleRisks(backup, primary);
  }

  private void toggleRisks(Lightpath backup, Route primary) {
    Route route = backup.route();
    for (int word = backup.wavelength() >> 6; shared && word << 6 < backup.end(); word++) {
      long block = Slots.block(backup.wavelength(), backup.end(), word);
      for (int index = 0; index < primary.riskCount(); index++) {
        int risk = primary.risk(index);
        if (byRisk[risk].length == 0) {
          byRisk[risk] = new long[channels.length >> shift];
        }
        long[] exposed = byRisk[risk];
        for (int hop = 0; hop < route.hops(); hop++) {
          exposed[(word * fibres + route.fibre(hop)) >> shift] ^= block;
        }
      }
    }
  }

  /**
   * At one place of a mask, the channels whose backups the paper's (15) keeps a backup of this
   * primary from.
   */
  long closedAt(int at, Route primary) {
    if (!shared || channels[at] == 0) {
      return channels[at];
    }
    long closed = 0;
    for (int index = 0; index < primary.riskCount(); index++) {
      long[] exposed = byRisk[primary.risk(index)];
      closed |= exposed.length == 0 ? 0 : exposed[at >> shift];
    }
    return closed;
  }

  /** The same on any fibre of a route. */
  long closedAlong(Route backup, Route primary, int word) {
    if (!shared) {
      return Occupancy.along(channels, word * fibres, backup);
    }
    long closed = 0;
    for (int index = 0; index < primary.riskCount(); index++) {
      long[] exposed = byRisk[primary.risk(index)];
      for (int hop = 0; exposed.length > 0 && hop < backup.hops(); hop++) {
        closed |= exposed[(word * fibres + backup.fibre(hop)) >> shift];
      }
    }
    return closed;
  }

  /**
   * The same for shared backups, in all columns at once, which the processor does many places at a
   * time.
   */
  void closedTo(Route primary, long[] closed) {
    Arrays.fill(closed, 0);
    for (int index = 0; index < primary.riskCount(); index++) {
      long[] exposed = byRisk[primary.risk(index)];
      for (int at = 0; at < exposed.length; at++) {
        closed[at] |= exposed[at];
      }
    }
  }
}
