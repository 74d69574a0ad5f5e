package org.lightyield.internal.topology;

import java.util.LinkedHashMap;
import java.util.Map;
import org.lightyield.internal.input.Place;

/** GML, as the Topology Zoo, TopoHub, networkx and yEd write it. */
final class Gml {
  private Gml() {}

  static NetworkDraft read(String text, Place file) {
    NetworkDraft draft = new NetworkDraft(file, "GML");
    Tag graph = GmlParser.parse(text, file).graph(draft);
    if (new Fields(graph.place(), graph.attributes()).flag("directed")) {
      draft.records = NetworkDraft.Records.ONE_WAY;
    }
    for (Tag node : graph.all("node")) {
      Map<String, String> values = new LinkedHashMap<>(node.attributes());
      node.child("graphics").ifPresent(drawn -> drawn.attributes().forEach(values::putIfAbsent));
      Fields fields = new Fields(node.place(), values);
      fields.addNode(draft, fields.require("node", "id"));
    }
    for (Tag edge : graph.all("edge")) {
      Fields fields = new Fields(edge.place(), edge.attributes());
      draft.addLink(
          fields.require("edge", "source"),
          fields.require("edge", "target"),
          fields.km(draft),
          edge.place());
    }
    return draft;
  }
}
