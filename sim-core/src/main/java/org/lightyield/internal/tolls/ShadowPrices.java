package org.lightyield.internal.tolls;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.lightyield.internal.spectrum.Slots;
import org.lightyield.network.Lightpath;
import org.lightyield.network.Regenerators;
import org.lightyield.network.Route;
import org.lightyield.sim.Load;

/**
 * What the channels and regenerators of a lightpath are expected to cost future requests, in each
 * pricing period of its stay. It follows the forecast and the state of one run.
 */
public final class ShadowPrices {
  /** A daily or weekly profile comes back to its forecasts, so this many are kept. */
  private static final int REMEMBERED = 200;

  private record Expectation(List<Integer> capacities, List<Load> loads) {}

  private final ValuedState state;
  private final Map<Expectation, Tolls> known = new HashMap<>();
  private @Nullable Expectation expectation;
  private @Nullable Tolls tolls;
  private int forecasts;

  public ShadowPrices(ValuedState state) {
    this.state = state;
  }

  /** The traffic to come. It is the same object for as long as it holds. */
  public Outlook outlook() {
    return tolls().outlook;
  }

  private Tolls tolls() {
    List<Integer> capacities = state.lastingCapacities();
    List<Load> loads = state.loads();
    // Each list is the same one for as long as it holds, so the comparison is quick.
    if (tolls == null
        || expectation == null
        || !expectation.capacities().equals(capacities)
        || !expectation.loads().equals(loads)) {
      if (known.size() >= REMEMBERED || (long) known.size() * loads.size() > 100_000) {
        known.clear();
      }
      expectation = new Expectation(capacities, loads);
      tolls =
          known.computeIfAbsent(
              expectation, unused -> new Tolls(Outlook.of(loads, state), state, ++forecasts));
    }
    return tolls;
  }

  /** Of one more channel for the mean connection, on a fibre with so many free channels. */
  public double ofChannel(int fibre, int free) {
    return tolls().ofMeanConnection(fibre, free);
  }

  /** The same of a regenerator at a site, as things are. */
  public double ofRegenerator(int site) {
    return tolls().ofMeanConnection(Resources.ofSite(state, site), state.freeRegenerators(site));
  }

  /** Of a new primary that is expected to stay for so many seconds. */
  public double ofPrimary(Lightpath path, double stay) {
    return ofSole(path, stay, this::free, false);
  }

  /**
   * Of a lightpath that has been laid, and that shares nothing.
   *
   * @param free says by fibre how many channels that has left
   */
  public double ofLaid(Lightpath path, double stay, IntUnaryOperator free) {
    return ofSole(path, stay, free, true);
  }

  /** Of a backup whose slots are not chosen yet, and that will share as backups do on the whole. */
  public double ofBackupShape(Lightpath shape, double stay) {
    return ofPrimary(shape, stay) / Resources.sharers(state);
  }

  private double ofSole(Lightpath path, double stay, IntUnaryOperator free, boolean laid) {
    Tolls table = tolls();
    double sum = ofRegenerators(path, null, stay);
    for (Lightpath part : path.parts()) {
      for (int hop = 0; hop < part.route().hops(); hop++) {
        int fibre = part.route().fibre(hop);
        int before = free.applyAsInt(fibre) + (laid ? part.slots() : 0);
        sum += table.ofTaking(fibre, before, part.slots(), stay);
      }
    }
    return sum;
  }

  /** Of what a new backup of {@code protects} does not share with others. */
  public double ofBackup(Lightpath backup, Route protects, double stay) {
    Tolls table = tolls();
    double sum = ofRegenerators(backup, protects, stay);
    for (Lightpath part : backup.parts()) {
      for (int hop = 0; hop < part.route().hops(); hop++) {
        int fibre = part.route().fibre(hop);
        int shared =
            Slots.count(word -> state.spareMask(fibre, word), part.wavelength(), part.end());
        sum += table.ofTaking(fibre, free(fibre), part.slots() - shared, stay);
      }
    }
    return sum;
  }

  /**
   * Of the regenerators alone that a primary, or a backup of {@code protects}, would newly take.
   */
  public double ofRegenerators(Lightpath path, @Nullable Route protects, double stay) {
    double sum = 0;
    for (int joint = 0; joint < path.regenerators().size(); joint++) {
      int site = path.site(joint);
      if (state.grid().regenerators().at(site) != Regenerators.UNLIMITED) {
        int count = path.regenerators().get(joint);
        // One that is had by eviction is new in full.
        int fresh = protects == null ? -1 : state.newRegenerators(site, count, protects);
        sum +=
            tolls()
                .ofTaking(
                    Resources.ofSite(state, site),
                    state.freeRegenerators(site),
                    fresh < 0 ? count : fresh,
                    stay);
      }
    }
    return sum;
  }

  /** How many channels of a fibre nothing uses. */
  public int free(int fibre) {
    return Slots.count(word -> state.freeMask(fibre, word), 0, state.wavelengths());
  }
}
