package org.lightyield.internal.topology;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** GML, as the Topology Zoo, TopoHub, networkx and yEd write it. */
final class Gml implements NetworkFormat {
  private static final Pattern START = Pattern.compile("(?im)(^\\h*+|\"\\h++)graph\\s*+\\[");

  @Override
  public String key() {
    return "gml";
  }

  @Override
  public boolean recognises(Content content) {
    return content.isPlain() && START.matcher(content.text()).find();
  }

  @Override
  public NetworkDraft read(Content content) {
    NetworkDraft draft = content.draft("GML");
    draft.labelsAreNames = true;
    Tag graph = GmlParser.parse(content.text(), content.file).graph(draft);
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
      draft.addLink(fields.require("edge", "source"), fields.require("edge", "target"), fields);
    }
    return draft;
  }
}
