package org.lightyield.internal.topology;

import java.io.StringReader;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jgrapht.nio.dot.DOTEventDrivenImporter;
import org.lightyield.internal.input.Limits;
import org.lightyield.internal.input.Numbers;

/** Graphviz's DOT. Its {@code len} and {@code pos} serve the drawing, and are no distances. */
final class Dot implements NetworkFormat {
  private static final Pattern START =
      Pattern.compile(
          "(?i)\\s*+(?:(?://|#).*+\\s*+|/\\*(?s:.*?)\\*/\\s*+){0,100}+(strict\\s++)?(di)?graph\\b\\s*+(?:\"[^\"]*+\"|[^\\s\\[{]*+)\\s*+\\{");

  @Override
  public String key() {
    return "dot";
  }

  @Override
  public boolean recognises(Content content) {
    return START.matcher(content.text()).lookingAt();
  }

  @Override
  public NetworkDraft read(Content content) {
    Matcher start = START.matcher(content.text());
    if (!start.lookingAt()) {
      throw content.file.error("not valid DOT: it must start with graph { or digraph {");
    }
    checkNesting(content);
    NetworkDraft draft = content.draft("DOT");
    boolean directed = start.group(2) != null;
    draft.records = directed ? NetworkDraft.Records.ONE_WAY : NetworkDraft.Records.UNDIRECTED;
    DOTEventDrivenImporter importer = new DOTEventDrivenImporter();
    ImportedGraph graph = new ImportedGraph(importer, edge -> edge, content.file);
    ImportedGraph.run(
        () -> importer.importInput(new StringReader(content.text())), "DOT", content.file);
    graph.nodes.forEach(
        (id, values) -> {
          // Graphviz's own default label stands for the id.
          values.remove("label", "\\N");
          new Fields(content.file, values).addNode(draft, id);
        });
    Map<Object, ImportedGraph.Edge> edges = new LinkedHashMap<>();
    for (ImportedGraph.Edge edge : graph.edges) {
      // In a strict graph, an edge that is written again is the same edge.
      Object key =
          start.group(1) == null
              ? edges.size()
              : directed
                  ? List.of(edge.from(), edge.to())
                  : new HashSet<>(List.of(edge.from(), edge.to()));
      edges.computeIfAbsent(key, first -> edge).values().putAll(edge.values());
    }
    edges.values().forEach(edge -> add(edge, draft));
    return draft;
  }

  private static void add(ImportedGraph.Edge edge, NetworkDraft draft) {
    Map<String, String> values = new LinkedHashMap<>(edge.values());
    if (values.getOrDefault("dir", "").matches("both|none")) {
      values.put("directed", "false");
    }
    boolean told = draft.options.length().isPresent();
    String len = told ? null : values.remove("len");
    Fields fields = new Fields(draft.file, values);
    String label = values.getOrDefault("label", "").strip();
    draft.addLink(
        edge.from(),
        edge.to(),
        LengthUnit.isStated(label) ? fields.withLengthIn("label", draft) : fields);
    if (!told && draft.links.get(draft.links.size() - 1).km().isEmpty()) {
      draft.notLengths.addAll(len == null ? List.of() : List.of("len"));
      draft.notLengths.addAll(Numbers.plain(label).isPresent() ? List.of("label") : List.of());
    }
  }

  /** The importer recurses into every subgraph. */
  private static void checkNesting(Content content) {
    int depth = 0;
    for (int at = 0; at < content.text().length(); at++) {
      char next = content.text().charAt(at);
      depth = Math.max(0, depth + (next == '{' ? 1 : next == '}' ? -1 : 0));
      Limits.NESTING.check(depth, content.file);
    }
  }
}
