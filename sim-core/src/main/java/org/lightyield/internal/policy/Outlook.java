package org.lightyield.internal.policy;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.lightyield.internal.workload.PairWeight;
import org.lightyield.network.Direction;
import org.lightyield.network.Needs;
import org.lightyield.network.RouteChoice;
import org.lightyield.plan.Protection;
import org.lightyield.plan.ServiceClass;
import org.lightyield.sim.Load;
import org.lightyield.sim.NetworkState;
import org.lightyield.sim.Pricing;
import org.lightyield.sim.Terms;

/**
 * The traffic to come that can be carried at all, by pair of nodes and by needs. Of a great many
 * pairs the heaviest stand for all.
 *
 * @param loads as they were told
 * @param pairs both directions are one pair if lightpaths take both fibres
 */
record Outlook(List<Load> loads, List<Pair> pairs) {
  private static final double TRICKLE = 1e-12;
  private static final int MOST_PAIRS = 3_000;
  private static final int PROBES = 8;
  private static final int PROBES_IF_LARGE = 3;

  /**
   * What one pair is offered.
   *
   * @param choices the routes that it may take, at least one
   * @param income what it would earn in a pricing period if all were carried, with their backups
   */
  record Pair(
      List<RouteChoice> choices, Needs needs, List<Load> loads, double erlangs, double income) {}

  private record Kind(long pair, Needs needs) {}

  private record Weighed(List<Load> loads, double erlangs, long lot) {}

  static Outlook of(List<Load> expected, NetworkState state) {
    Map<Kind, List<Load>> kinds = byKind(expected, state);
    // The odd multiplier scatters pairs of equal load over the network.
    List<List<Load>> kept =
        kinds.entrySet().stream()
            .map(
                each ->
                    new Weighed(
                        each.getValue(),
                        erlangs(each.getValue()),
                        each.getKey().pair() * 0x9e3779b97f4a7c15L))
            .sorted(
                Comparator.comparingDouble((Weighed each) -> -each.erlangs())
                    .thenComparingLong(Weighed::lot))
            .limit(MOST_PAIRS)
            .map(Weighed::loads)
            .toList();
    double scale =
        kinds.size() > MOST_PAIRS
            ? kinds.values().stream().mapToDouble(Outlook::erlangs).sum()
                / kept.stream().mapToDouble(Outlook::erlangs).sum()
            : 1;
    int most = kinds.size() > MOST_PAIRS ? PROBES_IF_LARGE : PROBES;
    return new Outlook(
        expected,
        kept.stream().flatMap(loads -> pair(loads, scale, most, state).stream()).toList());
  }

  /** Without a forecast, every pair is taken to be offered a little. */
  private static Map<Kind, List<Load>> byKind(List<Load> expected, NetworkState state) {
    int nodes = state.network().nodes().size();
    List<Load> loads =
        expected.isEmpty()
            ? PairWeight.orUniform(List.of(), nodes).stream()
                .map(
                    pair ->
                        new Load(pair.from(), pair.to(), Terms.of(ServiceClass.NONE), TRICKLE, 1))
                .toList()
            : expected;
    Map<Kind, List<Load>> kinds = new LinkedHashMap<>();
    for (Load load : loads) {
      boolean turned = state.direction() == Direction.BIDIRECTIONAL && load.from() > load.to();
      Load upright =
          turned
              ? new Load(load.to(), load.from(), load.terms(), load.erlangs(), load.holding())
              : load;
      kinds
          .computeIfAbsent(
              new Kind((long) upright.from() * nodes + upright.to(), load.terms().needs()),
              unused -> new ArrayList<>())
          .add(upright);
    }
    return kinds;
  }

  /** Its routes are those of its most protected class that can be served. */
  private static Optional<Pair> pair(
      List<Load> offered, double scale, int most, NetworkState state) {
    List<Load> loads = new ArrayList<>(offered);
    loads.sort(
        Comparator.comparing(
            load ->
                protection(load) != Protection.REQUIRED
                    ? protection(load) == Protection.NEVER ? 2 : 1
                    : 0));
    List<RouteChoice> choices = state.usualChoices(loads.get(0), most);
    if (choices.isEmpty()
        && loads.removeIf(load -> protection(load) == Protection.REQUIRED)
        && !loads.isEmpty()) {
      choices = state.usualChoices(loads.get(0), most);
    }
    if (choices.isEmpty()) {
      return Optional.empty();
    }
    loads.replaceAll(
        load ->
            new Load(load.from(), load.to(), load.terms(), scale * load.erlangs(), load.holding()));
    Pricing pricing = state.pricing();
    double income =
        loads.stream()
            .mapToDouble(
                load ->
                    load.erlangs()
                        * pricing.priceOf(load.terms())
                        * (protection(load) == Protection.NEVER ? 1 : 1 + pricing.alpha()))
            .sum();
    return Optional.of(
        new Pair(choices, loads.get(0).terms().needs(), loads, erlangs(loads), income));
  }

  static Protection protection(Load load) {
    return load.terms().serviceClass().protection();
  }

  private static double erlangs(List<Load> loads) {
    return loads.stream().mapToDouble(Load::erlangs).sum();
  }
}
