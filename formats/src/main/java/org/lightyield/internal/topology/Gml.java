package org.lightyield.internal.topology;

import java.util.regex.Pattern;

/** GML, as the Topology Zoo, TopoHub, networkx and yEd write it. */
final class Gml {
  private static final Pattern START = Pattern.compile("(?im)(^\\h*+|\"\\h++)graph\\s*+\\[");

  private Gml() {}

  static boolean recognises(Content content) {
    return content.isPlain() && START.matcher(content.text()).find();
  }

  static NetworkDraft read(Content content) {
    NetworkDraft draft = content.draft("GML");
    draft.labelsAreNames = true;
    Tag graph = GmlParser.parse(content.text(), content.file, content.part()).graph(draft);
    if (graph.fields().flag("directed")) {
      draft.records = NetworkDraft.Records.ONE_WAY;
    }
    draft.inherit(graph.fields());
    for (Tag node : graph.all("node")) {
      Fields fields = node.fields();
      node.child("graphics").ifPresent(drawn -> drawn.lend(fields, "x", "y"));
      fields.addNode(draft, fields.require("node", "id"));
    }
    for (Tag edge : graph.all("edge")) {
      Fields fields = edge.fields();
      draft.addLink(fields.require("edge", "source"), fields.require("edge", "target"), fields);
    }
    return draft;
  }
}
