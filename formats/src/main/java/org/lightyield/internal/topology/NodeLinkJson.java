package org.lightyield.internal.topology;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.lightyield.internal.input.Suggestions;
import org.lightyield.internal.input.Value;

/** The node-link JSON of networkx, TopoHub and XLRON, and Flex Net Sim's close relative of it. */
final class NodeLinkJson implements NetworkFormat {
  @Override
  public String key() {
    return "node-link";
  }

  @Override
  public boolean recognises(Content content) {
    if (!content.isDocument) {
      return false;
    }
    Value root = root(content);
    if (root instanceof Value.Sequence list) {
      // A list without lengths is more likely traffic.
      return !list.items().isEmpty()
          && list.items().get(0) instanceof Value.Mapping first
          && first.entries().keySet().stream()
              .anyMatch(key -> LengthUnit.isSure(Suggestions.fold(key)));
    }
    return ForeignJson.has(root, "directed")
        || ForeignJson.has(root, "edges")
        || (someLinkHas(root, "source", "src") && !someLinkHas(root, "from"));
  }

  /** The object with the nodes and links, which some writers call the graph. */
  private static Value root(Content content) {
    Value root = content.document();
    Value graph = ForeignJson.get(root, "graph");
    return links(root).isEmpty() && ForeignJson.get(graph, "edges") instanceof Value.Sequence
        ? graph
        : root;
  }

  private static List<Value> links(Value root) {
    return root instanceof Value.Sequence list
        ? list.items()
        : ForeignJson.items(root, ForeignJson.has(root, "edges") ? "edges" : "links");
  }

  private static boolean someLinkHas(Value root, String... keys) {
    return links(root).stream()
        .anyMatch(link -> Stream.of(keys).anyMatch(key -> ForeignJson.has(link, key)));
  }

  @Override
  public NetworkDraft read(Content content) {
    Value root = root(content);
    boolean flexNetSim = someLinkHas(root, "src");
    NetworkDraft draft = content.draft(flexNetSim ? "Flex Net Sim JSON" : "node-link JSON");
    boolean directed = ForeignJson.text(ForeignJson.get(root, "directed")).matches("(?i)true|1");
    if (directed || flexNetSim) {
      draft.records = NetworkDraft.Records.ONE_WAY;
    }
    Value graph = ForeignJson.get(root, "graph");
    // TopoHub, known by its statistics, keeps longitude and latitude in pos; networkx a layout.
    if (ForeignJson.items(root, "nodes").stream().anyMatch(node -> ForeignJson.has(node, "pos"))) {
      draft.coordinates =
          ForeignJson.has(graph, "stats") ? Coordinates.CUSTOMARY : Coordinates.UNKNOWN;
    }
    for (Value node : ForeignJson.items(root, "nodes")) {
      Fields fields =
          node instanceof Value.Scalar id
              ? new Fields(id.place(), Map.of("id", id.text()))
              : Fields.of(node);
      fields.addNode(draft, fields.require("node", "id", "name", "label"));
    }
    addLinks(links(root).stream().map(Fields::of).toList(), graph instanceof Value.Sequence, draft);
    if (ForeignJson.get(graph, "demands") instanceof Value.Mapping demands) {
      draft.demandsMayBeUndirected = !directed;
      demands.entries().forEach((from, row) -> addDemands(from, row, draft));
    }
    return draft;
  }

  /** {@code old} tells a file of networkx before 1.10, whose graph is a list. */
  private static void addLinks(List<Fields> links, boolean old, NetworkDraft draft) {
    boolean listed = !draft.nodes.isEmpty();
    List<String> all = links.stream().flatMap(link -> ends(link).stream()).toList();
    // D3, and networkx before 2.0, name the ends by their positions in the list of nodes.
    boolean byPosition =
        listed
            && (old || !all.stream().allMatch(draft::has))
            && all.stream()
                .allMatch(
                    end -> StatedCounts.isWhole(end) && Integer.parseInt(end) < draft.nodes.size());
    if (byPosition && !old && all.stream().anyMatch(draft::has)) {
      draft.warn(
          "not all ends of links are ids, so all are read as positions in the list of nodes, from 0, as networkx 1 writes them");
    }
    for (Fields link : links) {
      List<String> ends = ends(link);
      if (byPosition) {
        ends = ends.stream().map(end -> draft.nodes.get(Integer.parseInt(end)).id()).toList();
      } else if (!listed) {
        ends.forEach(end -> draft.mention(end, link.place));
      }
      draft.addLink(ends.get(0), ends.get(1), link);
    }
  }

  private static List<String> ends(Fields link) {
    return List.of(
        link.require("link", "source", "src", "from"), link.require("link", "target", "dst", "to"));
  }

  private static void addDemands(String from, Value row, NetworkDraft draft) {
    ForeignJson.entries(row)
        .forEach((to, value) -> draft.addDemand(from, to, ForeignJson.text(value), value.place()));
  }
}
