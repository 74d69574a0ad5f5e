package org.lightyield.internal.topology;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** GraphML, as the Topology Zoo, networkx, Gephi and yEd write it. */
final class GraphMl {
  /** The format. */
  static final class Format implements NetworkFormat {
    @Override
    public String key() {
      return "graphml";
    }

    @Override
    public boolean recognises(Content content) {
      return content.hasRoot("graphml");
    }

    @Override
    public NetworkDraft read(Content content) {
      return GraphMl.read(content.xml(), content.draft("GraphML"));
    }
  }

  private final Map<String, String> names = new HashMap<>();
  private final List<Tag> keysWithDefaults = new ArrayList<>();

  private GraphMl(Tag root) {
    for (Tag key : root.all("key")) {
      names.put(key.get("id"), key.attributes().getOrDefault("attr.name", key.get("id")));
      if (key.child("default").isPresent()) {
        keysWithDefaults.add(key);
      }
    }
  }

  private static NetworkDraft read(Tag root, NetworkDraft draft) {
    GraphMl keys = new GraphMl(root);
    Tag graph = root.graph(draft);
    List<Tag> edges = new ArrayList<>();
    for (Tag tag : graph.descendants().toList()) {
      if (tag.name().equals("hyperedge")) {
        throw tag.place().error("a hyperedge is no link; replace it by a node with edges");
      } else if (tag.name().equals("edge")) {
        edges.add(tag);
      } else if (tag.name().equals("node") && tag.child("graph").isEmpty()) {
        // A node that holds a graph is only a frame around its members.
        keys.fields(tag).addNode(draft, tag.require("id"));
      }
    }
    if (graph.get("edgedefault").equals("directed")) {
      draft.records = NetworkDraft.Records.ONE_WAY;
    }
    for (Tag edge : edges) {
      draft.addLink(edge.require("source"), edge.require("target"), keys.fields(edge));
    }
    return draft;
  }

  private Fields fields(Tag owner) {
    Map<String, String> values = new LinkedHashMap<>();
    values.put("directed", owner.get("directed"));
    for (Tag data : owner.all("data")) {
      values.put(name(data.get("key")), data.text());
      for (Tag drawn : data.descendants().toList()) {
        if (drawn.name().equals("NodeLabel")) {
          values.putIfAbsent("label", drawn.text());
        } else if (drawn.name().equals("Geometry")) {
          drawn.attributes().forEach(values::putIfAbsent);
        }
      }
    }
    for (Tag key : keysWithDefaults) {
      if (List.of("", "all", owner.name()).contains(key.get("for"))) {
        key.child("default")
            .ifPresent(value -> values.putIfAbsent(name(key.get("id")), value.text()));
      }
    }
    return new Fields(owner.place(), values);
  }

  private String name(String key) {
    return names.getOrDefault(key, key);
  }
}
