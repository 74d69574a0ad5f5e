package org.lightyield.internal.terminal;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.lightyield.internal.input.Suggestions;
import org.lightyield.internal.store.ResultJson;
import org.lightyield.internal.topology.Topology;
import org.lightyield.internal.topology.TopologyFacts;
import org.lightyield.network.Network;
import org.lightyield.network.RiskGroup;

/** What {@code topology} prints. */
public final class TopologyText {
  private TopologyText() {}

  public static String table(String name, Topology topology) {
    Network network = topology.network();
    TopologyFacts facts = TopologyFacts.of(network);
    TextTable table = new TextTable(2, List.of("Topology", name + " (" + topology.format() + ")"));
    table.add(
        List.of(
            "Nodes",
            listed(IntStream.range(0, facts.nodes()).mapToObj(network::nodeName).toList())));
    table.add(
        List.of(
            "Links",
            Figures.count(facts.links())
                + ", joining "
                + Figures.count(facts.joinedPairs(), "node pair")));
    table.add(
        List.of(
            "Lengths",
            Figures.number(facts.minKm())
                + " to "
                + Figures.number(facts.maxKm())
                + " km, mean "
                + Figures.number(facts.meanKm())
                + ", total "
                + Figures.number(facts.totalKm())));
    table.add(
        List.of(
            "Connected",
            facts.connected() ? "yes" : "no, " + Figures.count(facts.components(), "part")));
    String single =
        listed(facts.bridges().stream().map(link -> network.links().get(link).id()).toList());
    boolean doubled = facts.bridgedPairs() > facts.bridges().size();
    table.add(
        List.of(
            "Bridges",
            (doubled ? facts.bridgedPairs() + "; without a parallel link, " : "") + single));
    table.add(
        List.of("Cut nodes", listed(facts.cutNodes().stream().map(network::nodeName).toList())));
    table.add(
        List.of(
            "Protectable",
            Figures.count(facts.protectablePairs())
                + " of "
                + Figures.count(facts.pairs(), "node pair")
                + " have two node-disjoint routes"));
    table.add(
        List.of("Risk groups", listed(network.groups().stream().map(RiskGroup::id).toList())));
    if (!topology.transit().nodes().isEmpty()) {
      table.add(
          List.of(
              "Transit nodes",
              listed(
                  topology.transit().nodes().stream().sorted().map(network::nodeName).toList())));
    }
    addCounts("Wavelengths", topology.channels().wavelengths().values(), table);
    addCounts("Slots", topology.channels().slots().values(), table);
    table.add(List.of("Demands", Figures.count(topology.demands().size())));
    return table.toString();
  }

  private static void addCounts(String heading, Collection<Integer> counts, TextTable table) {
    if (!counts.isEmpty()) {
      int least = Collections.min(counts);
      int most = Collections.max(counts);
      table.add(
          List.of(
              heading,
              (least < most ? least + " to " : "")
                  + most
                  + ", stated for "
                  + Figures.count(counts.size(), "link")));
    }
  }

  private static String listed(List<String> names) {
    return Figures.count(names.size())
        + (names.isEmpty() ? "" : ": " + Suggestions.abridged(names));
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
    return ResultJson.pretty(root);
  }
}
