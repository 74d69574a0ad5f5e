package org.lightyield.internal.availability;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.lightyield.internal.engine.Simulation;
import org.lightyield.network.Element;
import org.lightyield.network.Lightpath;
import org.lightyield.network.Network;
import org.lightyield.network.Placement;
import org.lightyield.network.Route;

/** Works out which elements and rivals each connection of a state is exposed to. */
final class Exposures {
  private final Network network;
  private final Odds odds;

  /** By risk number, the element's place among those that fail; -1 if it never does. */
  private final int[] places;

  private Exposures(Network network, Odds odds) {
    this.network = network;
    this.odds = odds;
    places = new int[network.riskCount()];
    Arrays.fill(places, -1);
    IntStream.range(0, odds.elements())
        .forEach(element -> places[network.risk(odds.element(element))] = element);
  }

  static List<Exposure> of(Network network, Odds odds, Simulation.Snapshot state) {
    return new Exposures(network, odds).all(state);
  }

  private List<Exposure> all(Simulation.Snapshot state) {
    List<Placement> placements =
        state.connections().stream().map(each -> requireNonNull(each.placement())).toList();
    List<BitSet> primaries =
        placements.stream().map(each -> cutting(each.primary().route())).toList();
    Map<List<Integer>, BitSet> backupsByChannel = new HashMap<>();
    for (int index = 0; index < placements.size(); index++) {
      for (List<Integer> channel : spareChannels(placements.get(index))) {
        backupsByChannel.computeIfAbsent(channel, unused -> new BitSet()).set(index);
      }
    }
    List<Exposure> exposures = new ArrayList<>();
    for (int index = 0; index < placements.size(); index++) {
      Placement placement = placements.get(index);
      BitSet rivals = new BitSet();
      spareChannels(placement)
          .forEach(channel -> rivals.or(requireNonNull(backupsByChannel.get(channel))));
      rivals.clear(index);
      BitSet rivalry = new BitSet();
      rivals.stream().forEach(rival -> rivalry.or(primaries.get(rival)));
      Route route = placement.primary().route();
      Lightpath backup = placement.backup();
      BitSet ends =
          failing(
              IntStream.of(route.from(), route.to())
                  .map(node -> network.risk(new Element(Element.Kind.NODE, node))));
      // What cuts both paths is as fatal by itself as an end node.
      BitSet own = (BitSet) primaries.get(index).clone();
      BitSet spare = backup == null ? new BitSet() : cutting(backup.route());
      own.stream().filter(spare::get).forEach(ends::set);
      own.andNot(ends);
      spare.andNot(ends);
      exposures.add(
          new Exposure(
              odds,
              odds.age(state.ages().get(index)),
              ends,
              own,
              backup == null ? null : spare,
              rivals,
              rivalry));
    }
    return exposures;
  }

  private static List<List<Integer>> spareChannels(Placement placement) {
    Lightpath backup = placement.backup();
    return backup == null
        ? List.of()
        : IntStream.range(0, backup.channels())
            .mapToObj(
                at ->
                    List.of(
                        backup.route().fibre(at / backup.slots()),
                        backup.wavelength() + at % backup.slots()))
            .toList();
  }

  private BitSet cutting(Route route) {
    return failing(
        IntStream.concat(
            IntStream.range(0, route.riskCount()).map(route::risk),
            IntStream.range(1, route.hops())
                .map(
                    position ->
                        network.risk(new Element(Element.Kind.NODE, route.node(position))))));
  }

  private BitSet failing(IntStream risks) {
    BitSet elements = new BitSet();
    risks.map(risk -> places[risk]).filter(place -> place >= 0).forEach(elements::set);
    return elements;
  }
}
