package org.lightyield.internal.topology;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import org.jgrapht.alg.connectivity.ConnectivityInspector;
import org.lightyield.network.Link;
import org.lightyield.network.Network;
import org.lightyield.network.RiskGroup;

/** Turns a draft into a network, by the rules that all formats share. */
final class Assembly {
  private final NetworkDraft draft;
  private final Network sites;
  private final List<Link> links = new ArrayList<>();
  private final Set<String> ids = new HashSet<>();
  private final Map<String, Integer> copies = new HashMap<>();

  /** For each record the index of its link; a dropped record has none. */
  private final Map<Integer, Integer> linkOf = new HashMap<>();

  private Assembly(NetworkDraft draft) {
    this.draft = draft;
    sites = new Network(Coordinates.settle(draft), List.of(), List.of());
  }

  /** The draft's network, which may have no links. Adds to the draft's warnings. */
  static Network network(NetworkDraft draft, OptionalDouble defaultKm) {
    Assembly assembly = new Assembly(draft);
    assembly.addLinks(new Lengths(draft, assembly.sites.nodes(), defaultKm));
    Network network = new Network(assembly.sites.nodes(), assembly.links, assembly.groups());
    assembly.warnOfParts(network);
    return network;
  }

  static Topology topology(NetworkDraft draft, Network network) {
    List<Double> weights =
        IntStream.range(0, draft.weights.isEmpty() ? 0 : draft.nodes.size())
            .mapToObj(node -> draft.weights.getOrDefault(node, 0.0))
            .toList();
    Optional<String> time = Optional.ofNullable(draft.meta.get("time"));
    DemandSource source =
        new DemandSource(
            // A matrix with a time stamp was measured, one direction at a time.
            draft.demandsMayBeUndirected && time.isEmpty() && !listsBothDirections(draft.demands),
            time,
            Optional.ofNullable(draft.meta.get("granularity")),
            draft.unnamedNodes,
            List.copyOf(draft.demandWarnings));
    return new Topology(
        network,
        draft.format,
        List.copyOf(draft.demands),
        List.copyOf(draft.warnings),
        weights,
        source);
  }

  private static boolean listsBothDirections(List<PairDemand> demands) {
    Set<PairDemand> seen = new HashSet<>();
    for (PairDemand demand : demands) {
      if (demand.from() != demand.to()
          && seen.add(new PairDemand(demand.from(), demand.to(), 0))
          && seen.contains(new PairDemand(demand.to(), demand.from(), 0))) {
        return true;
      }
    }
    return false;
  }

  private void addLinks(Lengths lengths) {
    int[] opposite = opposites();
    draft.links.forEach(link -> ids.add(link.id()));
    List<String> loops = new ArrayList<>();
    List<String> oneWay = new ArrayList<>();
    for (int at = 0; at < opposite.length; at++) {
      LinkRecord link = draft.links.get(at);
      if (link.from() == link.to()) {
        loops.add(sites.nodeName(link.from()));
      } else if (!linkOf.containsKey(at)) {
        String id = link.id().isEmpty() ? freshId(link) : link.id();
        int back = opposite[at] == Pairing.NONE ? at : opposite[at];
        if (back == at && draft.records == NetworkDraft.Records.ONE_WAY) {
          oneWay.add(id);
        }
        linkOf.put(at, links.size());
        linkOf.put(back, links.size());
        links.add(
            new Link(id, link.from(), link.to(), lengths.km(id, link, draft.links.get(back))));
      }
    }
    draft.warn("self-loops are dropped", loops);
    draft.warn("one-way links get a fibre in the other direction too", oneWay);
    lengths.warn();
  }

  private int[] opposites() {
    int[] opposite = Pairing.opposites(draft.links);
    long paired = Arrays.stream(opposite).filter(other -> other != Pairing.NONE).count();
    long records = draft.links.stream().filter(link -> link.from() != link.to()).count();
    if (draft.records == NetworkDraft.Records.ONE_WAY
        || (draft.records == NetworkDraft.Records.UNDIRECTED && paired == records)) {
      return opposite;
    }
    if (2 * paired > records) {
      draft.warn(
          paired
              + " of the "
              + records
              + " links are also listed the other way round, and count as parallel links;"
              + " if those are the two directions of one link, list each link once");
    }
    Arrays.fill(opposite, Pairing.NONE);
    return opposite;
  }

  private String freshId(LinkRecord link) {
    // Parallel links share a stem, whichever way round they are listed.
    String backwards = sites.nodeName(link.to()) + "-" + sites.nodeName(link.from());
    String stem =
        copies.containsKey(backwards)
            ? backwards
            : sites.nodeName(link.from()) + "-" + sites.nodeName(link.to());
    String id;
    do {
      int copy = copies.merge(stem, 1, Integer::sum);
      id = copy == 1 ? stem : stem + "#" + copy;
    } while (!ids.add(id));
    return id;
  }

  private List<RiskGroup> groups() {
    List<RiskGroup> groups = new ArrayList<>();
    for (RiskGroup group : draft.groups) {
      List<Integer> members =
          group.links().stream().map(linkOf::get).filter(Objects::nonNull).distinct().toList();
      if (!members.isEmpty()) {
        groups.add(new RiskGroup(group.id(), members));
      }
    }
    return groups;
  }

  private void warnOfParts(Network network) {
    int parts = new ConnectivityInspector<>(network.toGraph()).connectedSets().size();
    if (parts > 1) {
      draft.warn(
          "the network is disconnected: it has " + parts + " parts, and no route between them");
      draft.warn(
          "nodes have no link",
          IntStream.range(0, network.nodes().size())
              .filter(node -> network.linksAt(node).isEmpty())
              .mapToObj(network::nodeName)
              .toList());
    }
  }
}
