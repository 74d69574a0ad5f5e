package org.lightyield.internal.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lightyield.internal.input.Place;

/** Graphviz is the reference for what DOT means. */
class DotTest {
  private static final List<String> NAMES =
      List.of(
          "A",
          "\"A\"",
          "B",
          "B:p:n",
          "Łódź",
          "東京",
          "\"New \\\nYork\"",
          "\"New \" + \"York\"",
          "<C>",
          "C",
          "-1.5",
          "7",
          "\"node\"",
          "\"a\\\"b\"",
          "\"{\"");

  /** Prints each graph's nodes, then its edges with their lengths. */
  private static final String LISTING =
      "BEG_G { printf(\"==\\n\") } N { printf(\"%s\\n\", $.name) } E { printf(\"%s|%s|%s\\n\", $.tail.name, $.head.name, hasAttr($, \"km\") ? aget($, \"km\") : \"\") }";

  private static String graph(Random random) {
    boolean directed = random.nextBoolean();
    return (random.nextInt(3) == 0 ? "STRICT " : "")
        + (directed ? "digraph" : "graph g")
        + body(random, directed ? "->" : " -- ", 0)
        + "\n";
  }

  private static String body(Random random, String edge, int depth) {
    StringBuilder text = new StringBuilder("{");
    for (int left = 1 + random.nextInt(depth == 0 ? 6 : 3); left > 0; left--) {
      String km = "[color=red; km=" + (1 + random.nextInt(99)) + "]";
      text.append(
          switch (random.nextInt(7)) {
            case 0 -> "Edge " + km;
            case 1 -> "rank = same /* A -- Z */ // }\n";
            case 2 -> end(random, edge, depth);
            default ->
                IntStream.range(0, 2 + random.nextInt(2))
                        .mapToObj(at -> end(random, edge, depth))
                        .collect(Collectors.joining(edge))
                    + (random.nextBoolean() ? km : "");
          });
      text.append(random.nextBoolean() ? ";" : "\n");
    }
    return text + "}";
  }

  private static String end(Random random, String edge, int depth) {
    if (depth < 2 && random.nextInt(4) == 0) {
      return (random.nextBoolean() ? " subgraph s" + random.nextInt(2) : "")
          + body(random, edge, depth + 1);
    }
    return IntStream.range(0, random.nextInt(5) == 0 ? 2 : 1)
        .mapToObj(at -> NAMES.get(random.nextInt(NAMES.size())))
        .collect(Collectors.joining(", ", " ", " "));
  }

  private static List<String> ours(String text) {
    DotParser graph = new DotParser(text, new Place("f", 0));
    return Stream.concat(
            graph.nodes.keySet().stream(),
            graph.edges.values().stream()
                .map(
                    edge ->
                        String.join("|", edge.names())
                            + "|"
                            + edge.values().getOrDefault("km", "")))
        .toList();
  }

  @Test
  void randomGraphsHaveTheNodesEdgesAndLengthsThatGraphvizFinds(@TempDir Path temp)
      throws Exception {
    assumeTrue(
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .anyMatch(folder -> Files.isExecutable(Path.of(folder, "gvpr"))),
        "Graphviz is not installed");
    Random random = new Random(21);
    List<String> graphs = Stream.generate(() -> graph(random)).limit(400).toList();
    Path file = Files.writeString(temp.resolve("all.dot"), String.join("", graphs));
    // gvpr has the parser of dot, and lays nothing out.
    Process gvpr =
        new ProcessBuilder("gvpr", LISTING, file.toString()).redirectErrorStream(true).start();
    String[] listings =
        new String(gvpr.getInputStream().readAllBytes(), StandardCharsets.UTF_8).split("==\n", -1);
    assertThat(gvpr.waitFor()).isZero();
    assertThat(listings).hasSize(graphs.size() + 1);
    for (int at = 0; at < graphs.size(); at++) {
      assertThat(ours(graphs.get(at)))
          .as(graphs.get(at))
          .containsExactlyInAnyOrderElementsOf(listings[at + 1].lines().toList());
    }
  }

  @Test
  void anEdgeWithTheSameKeyIsTheSameEdge() {
    assertThat(ours("graph { A -- B [key=0, km=1]; B -- A [key=0, km=2]; A -- B [key=1, km=3] }"))
        .containsExactly("A", "B", "A|B|2", "A|B|3");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "graph { A -> B }",
        "digraph { A -- B }",
        "graph { A -- 1B }",
        "graph { A -- \"B }",
        "graph { A -- <B }",
        "graph { A -- node }",
        "graph { A -- B"
      })
  void whatGraphvizRefusesOrSplitsIsRefused(String text) {
    Samples.assertRefused(text, "f:1: not valid DOT");
  }
}
