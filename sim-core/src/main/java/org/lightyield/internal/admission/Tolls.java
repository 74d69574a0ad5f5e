package org.lightyield.internal.admission;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lightyield.network.Route;
import org.lightyield.network.Sharing;
import org.lightyield.sim.NetworkState;

/**
 * What one more channel in use on a fibre is expected to cost future requests, in money.
 *
 * <p>The expected traffic is spread over its pairs' routes, away from crowded fibres, with the
 * spare channels of its backups. Each fibre is then a loss system of its own, for which Howard's
 * relative values give the toll with n of C channels in use: the mean income of a channel, times
 * Erlang's B(C) / B(n).
 */
final class Tolls {
  private static final int ROUNDS = 30;

  /** How many backups share a channel, on the whole. */
  private static final double SHARERS = 2.5;

  /**
   * A toll below this share of a channel's income is none, or a planner would move connections for
   * it.
   */
  private static final double NEGLIGIBLE = 1e-3;

  /** By fibre and channels in use. */
  private final double[][] table;

  Tolls(Outlook outlook, NetworkState state) {
    int fibres = state.network().fibreCount();
    int channels = state.wavelengths();
    double sharers = state.sharing() == Sharing.SHARED ? SHARERS : 1;
    double[] erlangs = new double[fibres];
    double[] income = new double[fibres];
    for (int round = 0; round < ROUNDS; round++) {
      for (Outlook.Pair pair : outlook.pairs()) {
        double sofar = Math.max(round, 1.0) / ROUNDS;
        Route primary = quietest(pair.routes(), null, erlangs, sofar * channels).orElseThrow();
        spread(primary, pair.erlangs(), pair.income(), erlangs, income);
        if (pair.backups() > 0) {
          quietest(pair.routes(), primary, erlangs, sofar * channels)
              .ifPresent(
                  backup ->
                      spread(
                          backup, pair.backups() / sharers, pair.backupIncome(), erlangs, income));
        }
      }
    }
    table =
        IntStream.range(0, fibres)
            .mapToObj(fibre -> howard(erlangs[fibre], income[fibre], channels))
            .toArray(double[][]::new);
  }

  private static Optional<Route> quietest(
      List<Route> routes, @Nullable Route protects, double[] erlangs, double capacity) {
    Route best = null;
    double least = Double.POSITIVE_INFINITY;
    for (Route route : routes) {
      double cost =
          protects != null && route.sharesRiskWith(protects) ? Double.POSITIVE_INFINITY : 0;
      for (int hop = 0; hop < route.hops(); hop++) {
        double load = erlangs[route.fibre(hop)] / capacity;
        cost += 1 + (load * load) * (load * load);
      }
      if (cost < least) {
        least = cost;
        best = route;
      }
    }
    return Optional.ofNullable(best);
  }

  private static void spread(
      Route route, double load, double earning, double[] erlangs, double[] income) {
    for (int hop = 0; hop < route.hops(); hop++) {
      erlangs[route.fibre(hop)] += load / ROUNDS;
      income[route.fibre(hop)] += earning / route.hops() / ROUNDS;
    }
  }

  /** The ratios B(n + 1) / B(n) are multiplied up, since B itself can be too small for a double. */
  private static double[] howard(double erlangs, double income, int channels) {
    double[] ratios = new double[channels];
    double blocking = 1;
    for (int busy = 0; busy < channels; busy++) {
      ratios[busy] = erlangs / (busy + 1 + erlangs * blocking);
      blocking *= ratios[busy];
    }
    double[] tolls = new double[channels];
    double toll = erlangs > 0 ? income / erlangs : 0;
    for (int busy = channels - 1; busy >= 0; busy--) {
      toll *= ratios[busy];
      tolls[busy] = toll * erlangs > NEGLIGIBLE * income ? toll : 0;
    }
    return tolls;
  }

  /** On a fibre with so many free channels; with none, the toll of its last. */
  double of(int fibre, int free) {
    return table[fibre][table[fibre].length - Math.max(1, free)];
  }
}
