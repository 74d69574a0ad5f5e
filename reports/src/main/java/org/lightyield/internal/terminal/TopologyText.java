package org.lightyield.internal.terminal;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.lightyield.internal.input.Coverage;
import org.lightyield.internal.store.ResultJson;
import org.lightyield.internal.topology.Topology;
import org.lightyield.internal.topology.TopologyFacts;
import org.lightyield.network.Network;
import org.lightyield.network.RiskGroup;

/** What {@code topology} prints. */
public final class TopologyText {
  private static final int LONGEST_NAME = 60;

  private TopologyText() {}

  public static String table(String name, Topology topology, boolean full) {
    Network network = topology.network();
    TopologyFacts facts = TopologyFacts.of(network);
    Digest digest = new Digest(full);
    // The end of a long path says the most.
    int over = full ? 0 : name.length() - LONGEST_NAME;
    digest.add(
        "Topology",
        (over > 0 ? "..." + name.substring(over) : name) + " (" + topology.format() + ")");
    digest.add("Nodes", "", topology.names().order().stream().map(network::nodeName).toList());
    digest.add(
        "Links",
        Figures.count(facts.links())
            + ", joining "
            + Figures.count(facts.joinedPairs(), "node pair"));
    digest.add(
        "Lengths",
        Figures.number(facts.minKm())
            + " to "
            + Figures.number(facts.maxKm())
            + " km, mean "
            + Figures.number(facts.meanKm())
            + ", total "
            + Figures.number(facts.totalKm()));
    digest.add(
        "Connected",
        facts.connected() ? "yes" : "no, " + Figures.count(facts.components(), "part"));
    digest.add(
        "Bridges",
        facts.bridgedPairs() > facts.bridges().size()
            ? facts.bridgedPairs() + "; without a parallel link, "
            : "",
        facts.bridges().stream().map(link -> network.links().get(link).id()).toList());
    digest.add("Cut nodes", "", facts.cutNodes().stream().map(network::nodeName).toList());
    digest.add(
        "Protectable",
        Figures.count(facts.protectablePairs())
            + " of "
            + Figures.count(facts.pairs(), "node pair")
            + " have two node-disjoint routes");
    digest.add("Risk groups", "", network.groups().stream().map(RiskGroup::id).toList());
    if (!topology.transit().nodes().isEmpty()) {
      digest.add(
          "Transit nodes",
          "",
          topology.transit().nodes().stream().sorted().map(network::nodeName).toList());
    }
    Topology.ChannelCounts band = topology.channels();
    counts(band.wavelengths().values()).ifPresent(counts -> digest.add("Wavelengths", counts));
    List<String> slots =
        Stream.of(
                counts(band.slots().values()),
                band.slotGHz()
                    .map(
                        width ->
                            BigDecimal.valueOf(width).stripTrailingZeros().toPlainString()
                                + " GHz each"),
                band.guardSlots().map(guard -> "a guard of " + guard))
            .flatMap(Optional::stream)
            .toList();
    if (!slots.isEmpty()) {
      digest.add("Slots", String.join("; ", slots));
    }
    digest.add("Demands", Figures.count(topology.demands().size()));
    digest.addFiles(
        topology.coverage().equals(Coverage.NONE) ? Map.of() : Map.of("", topology.coverage()));
    return digest.toString();
  }

  private static Optional<String> counts(Collection<Integer> counts) {
    return counts.stream()
        .min(Comparator.naturalOrder())
        .map(
            least ->
                (least < Collections.max(counts) ? least + " to " : "")
                    + Collections.max(counts)
                    + ", stated for "
                    + Figures.count(counts.size(), "link"));
  }

  public static String json(Topology topology) {
    Network network = topology.network();
    TopologyFacts facts = TopologyFacts.of(network);
    ObjectNode root =
        ResultJson.versioned()
            .put("format", topology.format())
            .put("nodes", facts.nodes())
            .put("links", facts.links())
            .put("joinedPairs", facts.joinedPairs())
            .put("bridges", facts.bridgedPairs())
            .put("singleLinkBridges", facts.bridges().size())
            .put("connected", facts.connected())
            .put("components", facts.components())
            .put("cutNodes", facts.cutNodes().size())
            .put("pairs", facts.pairs())
            .put("protectablePairs", facts.protectablePairs())
            .put("groups", network.groups().size())
            .put("transitNodes", topology.transit().nodes().size())
            .put("demands", topology.demands().size());
    root.putObject("km")
        .put("min", facts.minKm())
        .put("mean", facts.meanKm())
        .put("max", facts.maxKm())
        .put("total", facts.totalKm());
    topology.coverage().taken().forEach(root.putArray("read")::add);
    topology.coverage().left().forEach(root.putArray("left")::add);
    return ResultJson.pretty(root);
  }
}
