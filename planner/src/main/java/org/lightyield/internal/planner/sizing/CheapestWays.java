package org.lightyield.internal.planner.sizing;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lightyield.internal.engine.Model;
import org.lightyield.internal.routing.Bans;
import org.lightyield.network.Element;
import org.lightyield.network.Needs;
import org.lightyield.network.Route;
import org.lightyield.network.Sharing;

/**
 * At given prices, a way for each commodity that costs no more than any that it can really take.
 *
 * <p>Over all routes that needs some licence. Every route is as narrow as the shortest and within
 * reach, shared-risk groups are left out, and a shared backup may differ from one failure to
 * another.
 */
final class CheapestWays {
  private record View(Set<Element> avoid, int risk) {}

  private final Model model;
  private final Prices prices;
  private final Map<View, PricedGraph> graphs = new HashMap<>();

  CheapestWays(Model model, Prices prices) {
    this.model = model;
    this.prices = prices;
  }

  Optional<Way> of(Commodity commodity) {
    return Stream.concat(
            commodity.offered().stream(),
            commodity.anyRoute() ? anywhere(commodity).stream() : Stream.empty())
        .min(Comparator.<Way>comparingLong(prices::of).thenComparingInt(Way::channels));
  }

  /** The fewest slots that its primary can take. */
  int leastWidth(Commodity commodity) {
    Needs needs = commodity.needs();
    if (!commodity.anyRoute() || needs.gbps() == 0) {
      return commodity.offered().stream()
          .mapToInt(way -> way.legs().get(0).slots())
          .min()
          .orElseThrow();
    }
    return model
        .grid()
        .width(needs, model.routes().of(needs).nearest(commodity.from(), commodity.to(), 1).get(0));
  }

  private Optional<Way> anywhere(Commodity commodity) {
    Needs needs = commodity.needs();
    int width = leastWidth(commodity);
    if (commodity.backed() && model.sharing() == Sharing.SHARED) {
      return shared(commodity, width);
    }
    Optional<Route> alone = around(commodity, Way.ALWAYS);
    Optional<Route> primary = Optional.ofNullable(commodity.pinned()).or(() -> alone);
    if (!commodity.backed()) {
      return commodity.pinned() != null
          ? Optional.empty()
          : primary.map(route -> Way.of(route, null, model.sharing(), any -> width));
    }
    Route pinned = commodity.pinned();
    List<Route> pair =
        pinned == null
            ? graph(needs, Way.ALWAYS).cheapestPair(commodity.from(), commodity.to())
            : new PricedGraph(
                    model.routes(),
                    Bans.forBackupOf(model.network(), pinned, avoided(needs)),
                    fibre -> prices.of(fibre, Way.ALWAYS),
                    risk -> 0)
                .cheapest(commodity.from(), commodity.to())
                .map(backup -> List.of(pinned, backup))
                .orElse(List.of());
    return pair.isEmpty()
        ? primary
            .filter(any -> partial())
            .map(route -> Way.of(route, alone.orElseThrow(), model.sharing(), any -> width))
        : Optional.of(Way.of(pair.get(0), pair.get(1), model.sharing(), any -> width));
  }

  /**
   * A primary pays for its channels and, at each of its risks, for the cheapest way around that.
   */
  private Optional<Way> shared(Commodity commodity, int width) {
    BitSet banned = avoided(commodity.needs());
    long[] detours = new long[model.network().riskCount()];
    for (int risk = 0; risk < detours.length; risk++) {
      int failed = risk;
      if (prices.charges(risk) && !isGroup(risk)) {
        around(commodity, risk)
            .ifPresentOrElse(
                route -> detours[failed] = prices.of(route, failed), () -> banned.set(failed));
      }
    }
    Optional<Route> primary =
        Optional.ofNullable(commodity.pinned())
            .or(
                () ->
                    new PricedGraph(
                            model.routes(),
                            banned,
                            fibre -> prices.of(fibre, Way.ALWAYS),
                            risk -> detours[risk])
                        .cheapest(commodity.from(), commodity.to()));
    return primary.map(
        route -> {
          List<Way.Leg> legs = new ArrayList<>(List.of(new Way.Leg(route, width, Way.ALWAYS)));
          IntStream.range(0, route.riskCount())
              .map(route::risk)
              .filter(risk -> !isGroup(risk))
              .forEach(
                  risk ->
                      around(commodity, risk)
                          .ifPresent(backup -> legs.add(new Way.Leg(backup, width, risk))));
          return new Way(legs);
        });
  }

  private Optional<Route> around(Commodity commodity, int risk) {
    return graph(commodity.needs(), risk).cheapest(commodity.from(), commodity.to());
  }

  private PricedGraph graph(Needs needs, int risk) {
    return graphs.computeIfAbsent(
        new View(needs.avoid(), risk),
        unused -> {
          BitSet banned = avoided(needs);
          if (risk != Way.ALWAYS && !partial()) {
            banned.set(risk);
          }
          return new PricedGraph(
              model.routes(), banned, fibre -> prices.of(fibre, risk), other -> 0);
        });
  }

  private BitSet avoided(Needs needs) {
    BitSet banned = new BitSet();
    needs
        .avoid()
        .forEach(element -> Bans.add(model.network(), model.network().risk(element), banned));
    return banned;
  }

  private boolean isGroup(int risk) {
    return model.network().element(risk).kind() == Element.Kind.GROUP;
  }

  private boolean partial() {
    return model.network().disjointness().partial();
  }
}
