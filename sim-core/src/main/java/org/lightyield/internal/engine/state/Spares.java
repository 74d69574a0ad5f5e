package org.lightyield.internal.engine.state;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lightyield.internal.engine.setup.NetworkModel;
import org.lightyield.internal.spectrum.Slots;
import org.lightyield.network.Lightpath;
import org.lightyield.network.Route;
import org.lightyield.network.Sharing;

/**
 * The backups on each channel, and whom they would share it with. Masks are laid out as in {@link
 * Occupancy}.
 */
final class Spares {
  private static final long[] NONE = new long[0];

  /** Channels with one or more backups. */
  final long[] channels;

  /**
   * By risk, the channels with a backup whose primary has it. Backups on one channel have no risk
   * in common, so one bit is enough.
   */
  private final long[][] byRisk;

  private final List<@Nullable List<Connection>> owners;
  private final int fibres;
  private final int wavelengths;
  private final boolean shared;
  private final Books books;

  Spares(NetworkModel model, Books books) {
    this.books = books;
    fibres = model.network().fibreCount();
    wavelengths = model.wavelengths();
    shared = model.sharing() == Sharing.SHARED;
    channels = new long[Slots.words(wavelengths) * fibres];
    byRisk = new long[model.network().riskCount()][];
    Arrays.fill(byRisk, NONE);
    owners = new ArrayList<>(Collections.nCopies(fibres * wavelengths, null));
  }

  List<Connection> on(int fibre, int slot) {
    List<Connection> found = owners.get(fibre * wavelengths + slot);
    return found == null ? List.of() : found;
  }

  void add(Connection owner, Lightpath backup) {
    for (int hop = 0; hop < backup.route().hops(); hop++) {
      int fibre = backup.route().fibre(hop);
      for (int slot = backup.wavelength(); slot < backup.end(); slot++) {
        List<Connection> sharers = owners.get(fibre * wavelengths + slot);
        if (sharers == null) {
          sharers = new ArrayList<>(4);
          owners.set(fibre * wavelengths + slot, sharers);
        }
        if (sharers.isEmpty()) {
          toggle(fibre, slot, 1);
        }
        sharers.add(owner);
      }
    }
    toggleRisks(backup, owner.primary.route());
  }

  void remove(Connection owner, Lightpath backup) {
    for (int hop = 0; hop < backup.route().hops(); hop++) {
      int fibre = backup.route().fibre(hop);
      for (int slot = backup.wavelength(); slot < backup.end(); slot++) {
        List<Connection> sharers = on(fibre, slot);
        sharers.set(sharers.indexOf(owner), sharers.get(sharers.size() - 1));
        sharers.remove(sharers.size() - 1);
        if (sharers.isEmpty()) {
          toggle(fibre, slot, -1);
        }
      }
    }
    toggleRisks(backup, owner.primary.route());
  }

  private void toggle(int fibre, int slot, int more) {
    channels[(slot >> 6) * fibres + fibre] ^= 1L << slot;
    books.changeSpare(fibre >> 1, more);
  }

  private void toggleRisks(Lightpath backup, Route primary) {
    for (int index = 0; shared && index < primary.riskCount(); index++) {
      int risk = primary.risk(index);
      if (byRisk[risk].length == 0) {
        byRisk[risk] = new long[channels.length];
      }
      Occupancy.toggle(byRisk[risk], fibres, backup);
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
      closed |= exposed.length == 0 ? 0 : exposed[at];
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
      closed |= exposed.length == 0 ? 0 : Occupancy.along(exposed, word * fibres, backup);
    }
    return closed;
  }

  /** The same everywhere at once, which the processor does many places at a time. */
  void closedTo(Route primary, long[] closed) {
    if (!shared) {
      System.arraycopy(channels, 0, closed, 0, closed.length);
      return;
    }
    Arrays.fill(closed, 0);
    for (int index = 0; index < primary.riskCount(); index++) {
      long[] exposed = byRisk[primary.risk(index)];
      for (int at = 0; at < exposed.length; at++) {
        closed[at] |= exposed[at];
      }
    }
  }
}
