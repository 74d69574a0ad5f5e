package org.lightyield.internal.topology;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jgrapht.alg.util.Pair;
import org.jgrapht.nio.Attribute;
import org.jgrapht.nio.BaseEventDrivenImporter;
import org.jspecify.annotations.Nullable;
import org.lightyield.internal.input.Limits;
import org.lightyield.internal.input.Place;
import org.lightyield.internal.input.Suggestions;
import org.lightyield.plugin.InputException;

/** What one of JGraphT's importers reports, in the order of the file. */
final class ImportedGraph {
  /** An edge with its attributes. */
  record Edge(String from, String to, Map<String, String> values) {}

  final Map<String, Map<String, String>> nodes = new LinkedHashMap<>();
  final List<Edge> edges = new ArrayList<>();

  /** Listens to an importer, which reports an edge's attributes right after the edge. */
  <E> ImportedGraph(
      BaseEventDrivenImporter<String, E> importer,
      Function<E, Pair<String, String>> ends,
      Place file) {
    importer.addVertexConsumer(
        id -> {
          Limits.NODES.check(nodes.size() + 1L, file);
          if (nodes.put(id, new LinkedHashMap<>()) != null) {
            throw file.error(
                "the node id " + Suggestions.quote(id) + " is used twice; rename or remove one");
          }
        });
    importer.addVertexAttributeConsumer(
        (key, value) ->
            put(
                nodes.computeIfAbsent(key.getFirst(), id -> new LinkedHashMap<>()),
                key.getSecond(),
                value));
    importer.addEdgeConsumer(
        edge -> {
          Limits.LINKS.check(edges.size() + 1L, file);
          edges.add(
              new Edge(
                  ends.apply(edge).getFirst(),
                  ends.apply(edge).getSecond(),
                  new LinkedHashMap<>()));
        });
    importer.addEdgeAttributeConsumer(
        (key, value) -> put(edges.get(edges.size() - 1).values(), key.getSecond(), value));
  }

  private static void put(Map<String, String> values, String key, @Nullable Attribute value) {
    values.put(key, value == null ? "true" : value.getValue());
  }

  /** Runs an import, and turns its failure into a message with the line, if that is known. */
  static void run(Runnable reading, String format, Place file) {
    try {
      reading.run();
    } catch (RuntimeException e) {
      Throwable cause = e;
      while (cause.getCause() != null && !(cause instanceof InputException)) {
        cause = cause.getCause();
      }
      if (cause instanceof InputException own) {
        throw own;
      }
      String problem =
          cause instanceof NullPointerException || cause.getMessage() == null
              ? "something in it is not declared"
              : String.valueOf(cause.getMessage()).replace('\n', ' ');
      Matcher line = Pattern.compile("line (\\d{1,9}):\\d+ (.*)").matcher(problem);
      throw line.matches()
          ? new Place(file.file(), Integer.parseInt(line.group(1)))
              .error(
                  "not valid "
                      + format
                      + ": "
                      + line.group(2)
                      + "; check the quotes and brackets here")
          : file.error(
              "not valid " + format + ": " + problem + "; correct that, or save it as GraphML");
    }
  }
}
