package org.lightyield.internal.topology;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.lightyield.internal.input.Place;
import org.lightyield.internal.input.Value;

/** The node-link JSON of networkx, TopoHub and XLRON, and Flex Net Sim's close relative of it. */
final class NodeLinkJson {
  private NodeLinkJson() {}

  static boolean recognises(Value root) {
    return ForeignJson.has(root, "directed")
        || ForeignJson.has(root, "edges")
        || (someLinkHas(root, "source", "src") && !someLinkHas(root, "from"));
  }

  private static List<Value> links(Value root) {
    return ForeignJson.items(root, ForeignJson.has(root, "edges") ? "edges" : "links");
  }

  private static boolean someLinkHas(Value root, String... keys) {
    return links(root).stream()
        .anyMatch(link -> Stream.of(keys).anyMatch(key -> ForeignJson.has(link, key)));
  }

  static NetworkDraft read(Value root, Place file) {
    boolean flexNetSim = someLinkHas(root, "src");
    NetworkDraft draft =
        new NetworkDraft(file, flexNetSim ? "Flex Net Sim JSON" : "node-link JSON");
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
    addLinks(links(root).stream().map(Fields::of).toList(), draft);
    if (ForeignJson.get(graph, "demands") instanceof Value.Mapping demands) {
      draft.demandsMayBeUndirected = !directed;
      demands.entries().forEach((from, row) -> addDemands(from, row, draft));
    }
    return draft;
  }

  private static void addLinks(List<Fields> links, NetworkDraft draft) {
    boolean listed = !draft.nodes.isEmpty();
    // D3, and networkx before 2.0, name the ends by their positions in the list of nodes.
    boolean byPosition =
        listed
            && links.stream()
                .flatMap(link -> ends(link).stream())
                .allMatch(
                    end ->
                        !draft.has(end)
                            && end.matches("\\d{1,9}")
                            && Integer.parseInt(end) < draft.nodes.size());
    for (Fields link : links) {
      List<String> ends = ends(link);
      if (byPosition) {
        ends = ends.stream().map(end -> draft.nodes.get(Integer.parseInt(end)).id()).toList();
      } else if (!listed) {
        ends.forEach(end -> draft.mention(end, link.place));
      }
      draft.addLink(ends.get(0), ends.get(1), link.km(draft), link.place);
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
