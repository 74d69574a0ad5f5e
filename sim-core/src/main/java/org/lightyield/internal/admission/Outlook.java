package org.lightyield.internal.admission;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.lightyield.internal.workload.PairWeight;
import org.lightyield.network.Direction;
import org.lightyield.network.Needs;
import org.lightyield.network.Route;
import org.lightyield.plan.ServiceClass;
import org.lightyield.sim.Load;
import org.lightyield.sim.NetworkState;
import org.lightyield.sim.Terms;

/**
 * The traffic to come, by pair of nodes and by needs. Of a great many pairs the heaviest stand for
 * all.
 *
 * @param pairs both directions are one pair if lightpaths take both fibres
 */
record Outlook(List<Pair> pairs) {
  private static final double TRICKLE = 1e-12;
  private static final int MOST_PAIRS = 3_000;
  private static final int PROBES = 8;
  private static final int PROBES_IF_LARGE = 3;

  /**
   * What one pair is offered.
   *
   * @param routes its shortest, at least one
   * @param widths on each of them
   * @param income what its primaries would earn in a pricing period if all were carried
   * @param backups the load that would take a backup, in Erlang
   * @param backupIncome what those would earn
   */
  record Pair(
      List<Route> routes,
      List<Integer> widths,
      double erlangs,
      double income,
      double backups,
      double backupIncome) {}

  private record Kind(long pair, Needs needs) {}

  /** Without a forecast, every pair is taken to be offered a little. */
  static Outlook of(NetworkState state) {
    int nodes = state.network().nodes().size();
    List<Load> loads = state.loads();
    if (loads.isEmpty()) {
      loads =
          LongStream.range(0, (long) nodes * (nodes - 1))
              .mapToObj(number -> PairWeight.uniform(number, nodes))
              .map(
                  pair -> new Load(pair.from(), pair.to(), Terms.of(ServiceClass.NONE), TRICKLE, 1))
              .toList();
    }
    Map<Kind, double[]> sums = new LinkedHashMap<>();
    for (Load load : loads) {
      boolean turned = state.direction() == Direction.BIDIRECTIONAL && load.from() > load.to();
      double[] sum =
          sums.computeIfAbsent(
              new Kind(
                  turned
                      ? (long) load.to() * nodes + load.from()
                      : (long) load.from() * nodes + load.to(),
                  load.terms().needs()),
              unused -> new double[4]);
      double income = load.erlangs() * state.pricing().priceOf(load.terms());
      boolean backed = load.terms().serviceClass() != ServiceClass.NONE;
      sum[0] += load.erlangs();
      sum[1] += income;
      sum[2] += backed ? load.erlangs() : 0;
      sum[3] += backed ? state.pricing().alpha() * income : 0;
    }
    // The odd multiplier scatters pairs of equal load over the network.
    List<Map.Entry<Kind, double[]>> kept =
        sums.entrySet().stream()
            .sorted(
                Comparator.comparingDouble((Map.Entry<Kind, double[]> each) -> -each.getValue()[0])
                    .thenComparingLong(each -> each.getKey().pair() * 0x9e3779b97f4a7c15L))
            .limit(MOST_PAIRS)
            .toList();
    double scale =
        loads.stream().mapToDouble(Load::erlangs).sum()
            / kept.stream().mapToDouble(each -> each.getValue()[0]).sum();
    List<Pair> pairs = new ArrayList<>();
    for (Map.Entry<Kind, double[]> each : kept) {
      Needs needs = each.getKey().needs();
      List<Route> routes =
          state.shortestRoutes(
              (int) (each.getKey().pair() / nodes),
              (int) (each.getKey().pair() % nodes),
              needs,
              sums.size() > MOST_PAIRS ? PROBES_IF_LARGE : PROBES);
      double[] sum = each.getValue();
      if (!routes.isEmpty()) {
        pairs.add(
            new Pair(
                routes,
                routes.stream().map(route -> state.grid().width(needs, route)).toList(),
                scale * sum[0],
                scale * sum[1],
                scale * sum[2],
                scale * sum[3]));
      }
    }
    return new Outlook(pairs);
  }
}
