package org.lightyield.internal.admission;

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
 * Erlang's B(C) / B(n). On a flexible grid its servers are blocks of the mean width.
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

  /** By fibre and servers in use. */
  private final double[][] table;

  /** The mean width of a primary. */
  private final double unit;

  Tolls(Outlook outlook, NetworkState state) {
    int fibres = state.network().fibreCount();
    unit =
        Math.max(
            1,
            outlook.pairs().stream()
                    .mapToDouble(pair -> pair.erlangs() * pair.widths().get(0))
                    .sum()
                / Math.max(
                    Double.MIN_NORMAL,
                    outlook.pairs().stream().mapToDouble(Outlook.Pair::erlangs).sum()));
    int[] servers =
        IntStream.range(0, fibres)
            .map(fibre -> (int) Math.max(1, state.capacity(fibre) / unit))
            .toArray();
    double sharers = state.sharing() == Sharing.SHARED ? SHARERS : 1;
    double[] erlangs = new double[fibres];
    double[] income = new double[fibres];
    for (int round = 0; round < ROUNDS; round++) {
      for (Outlook.Pair pair : outlook.pairs()) {
        double sofar = Math.max(round, 1.0) / ROUNDS;
        int primary = quietest(pair, null, erlangs, servers, sofar);
        spread(pair, primary, pair.erlangs(), pair.income(), erlangs, income);
        int backup =
            pair.backups() > 0
                ? quietest(pair, pair.routes().get(primary), erlangs, servers, sofar)
                : -1;
        if (backup >= 0) {
          spread(pair, backup, pair.backups() / sharers, pair.backupIncome(), erlangs, income);
        }
      }
    }
    table =
        IntStream.range(0, fibres)
            .mapToObj(fibre -> howard(erlangs[fibre], income[fibre], servers[fibre]))
            .toArray(double[][]::new);
  }

  /**
   * The place of a route among the pair's, once a share of all traffic is spread; -1 if there is
   * none.
   */
  private static int quietest(
      Outlook.Pair pair, @Nullable Route protects, double[] erlangs, int[] servers, double sofar) {
    int best = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int index = 0; index < pair.routes().size(); index++) {
      Route route = pair.routes().get(index);
      double cost =
          protects != null && route.sharesRiskWith(protects) ? Double.POSITIVE_INFINITY : 0;
      for (int hop = 0; hop < route.hops(); hop++) {
        double load = erlangs[route.fibre(hop)] / (sofar * servers[route.fibre(hop)]);
        cost += pair.widths().get(index) * (1 + (load * load) * (load * load));
      }
      if (cost < least) {
        least = cost;
        best = index;
      }
    }
    return best;
  }

  private void spread(
      Outlook.Pair pair,
      int index,
      double load,
      double earning,
      double[] erlangs,
      double[] income) {
    Route route = pair.routes().get(index);
    for (int hop = 0; hop < route.hops(); hop++) {
      erlangs[route.fibre(hop)] += load * pair.widths().get(index) / unit / ROUNDS;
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

  /** Of one channel, on a fibre with so many free channels; with none, the toll of its last. */
  double of(int fibre, int free) {
    return table[fibre][
            Math.max(0, table[fibre].length - Math.max(1, (int) Math.ceil(free / unit)))]
        / unit;
  }
}
