package org.lightyield.internal.topology;

import java.io.StringReader;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jgrapht.alg.util.Pair;
import org.jgrapht.nio.gexf.SimpleGEXFEventDrivenImporter;

/** Gephi's GEXF. The tags add what JGraphT's importer leaves out: lines, defaults and positions. */
final class Gexf implements NetworkFormat {
  @Override
  public String key() {
    return "gexf";
  }

  @Override
  public boolean recognises(Content content) {
    return content.hasRoot("gexf");
  }

  @Override
  public NetworkDraft read(Content content) {
    NetworkDraft draft = content.draft("GEXF");
    draft.labelsAreNames = true;
    Tag graph = content.xml().graph(draft);
    if (content.text().contains("<!DOCTYPE")) {
      throw content.file.error("no DTD is ever loaded; remove the DOCTYPE");
    }
    if (graph.get("defaultedgetype").equals("directed")) {
      draft.records = NetworkDraft.Records.ONE_WAY;
    }
    if (graph.get("mode").equals("dynamic")) {
      draft.warn("the graph changes over time, but every node and link counts as always there");
    }
    SimpleGEXFEventDrivenImporter importer = new SimpleGEXFEventDrivenImporter();
    // The importer's schema is that of one version of the format.
    importer.setSchemaValidation(false);
    ImportedGraph imported =
        new ImportedGraph(
            importer, edge -> Pair.of(edge.getFirst(), edge.getSecond()), content.file);
    ImportedGraph.run(
        () -> importer.importInput(new StringReader(content.text().stripLeading())),
        "GEXF",
        content.file);
    List<Tag> nodes = graph.all("nodes", "node");
    List<Tag> edges = graph.all("edges", "edge");
    if (graph.descendants().filter(tag -> tag.name().matches("node|edge")).count()
            != nodes.size() + edges.size()
        || imported.edges.size() != edges.size()
        || imported.nodes.size() != nodes.size()) {
      throw content.file.error(
          "has nodes or edges outside the graph's own lists; save it without a hierarchy");
    }
    Map<String, String> nodeDefaults = defaults(graph, "node");
    Iterator<Tag> tags = nodes.iterator();
    imported.nodes.forEach(
        (id, values) -> {
          Tag node = tags.next();
          node.child("position")
              .ifPresent(drawn -> drawn.attributes().forEach(values::putIfAbsent));
          nodeDefaults.forEach(values::putIfAbsent);
          new Fields(node.place(), values).addNode(draft, id);
        });
    Map<String, String> edgeDefaults = defaults(graph, "edge");
    for (int at = 0; at < edges.size(); at++) {
      ImportedGraph.Edge edge = imported.edges.get(at);
      edgeDefaults.forEach(edge.values()::putIfAbsent);
      draft.addLink(edge.from(), edge.to(), new Fields(edges.get(at).place(), edge.values()));
    }
    return draft;
  }

  private static Map<String, String> defaults(Tag graph, String owner) {
    Map<String, String> defaults = new LinkedHashMap<>();
    graph.all("attributes").stream()
        .filter(list -> list.get("class").equals(owner))
        .flatMap(list -> list.all("attribute").stream())
        .forEach(
            attribute ->
                attribute
                    .child("default")
                    .ifPresent(value -> defaults.put(attribute.get("title"), value.text())));
    return defaults;
  }
}
