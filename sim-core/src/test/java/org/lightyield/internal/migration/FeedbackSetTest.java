package org.lightyield.internal.migration;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jgrapht.Graph;
import org.jgrapht.alg.cycle.CycleDetector;
import org.jgrapht.graph.AsSubgraph;
import org.jgrapht.graph.DefaultDirectedGraph;
import org.jgrapht.graph.DefaultEdge;

class FeedbackSetTest {
  private static Graph<Integer, DefaultEdge> random(int vertices, int edges, Random random) {
    Graph<Integer, DefaultEdge> graph = new DefaultDirectedGraph<>(DefaultEdge.class);
    IntStream.range(0, vertices).forEach(graph::addVertex);
    IntStream.range(0, edges)
        .forEach(
            edge -> {
              int from = random.nextInt(vertices);
              graph.addEdge(
                  from,
                  edge == 0
                      ? random.nextInt(vertices)
                      : (from + 1 + random.nextInt(vertices - 1)) % vertices);
            });
    return graph;
  }

  private static boolean meetsEveryCycle(Graph<Integer, DefaultEdge> graph, IntPredicate taken) {
    return !new CycleDetector<>(
            new AsSubgraph<>(
                graph,
                graph.vertexSet().stream()
                    .filter(vertex -> !taken.test(vertex))
                    .collect(Collectors.toSet())))
        .detectCycles();
  }

  @Property(seed = "1", tries = 150)
  void noSmallerSetMeetsEveryCycle(@ForAll long seed) {
    Random random = new Random(seed);
    Graph<Integer, DefaultEdge> graph = random(10, 5 + random.nextInt(50), random);

    FeedbackSet found = new FeedbackSet(graph);

    assertThat(meetsEveryCycle(graph, found.vertices::contains)).isTrue();
    assertThat(
            IntStream.range(0, 1 << 10)
                .filter(set -> Integer.bitCount(set) == found.vertices.size() - 1))
        .noneMatch(set -> meetsEveryCycle(graph, vertex -> (set >> vertex & 1) == 1));
    assertThat(found.proved()).isTrue();
  }

  @Example
  void aGraphTooHardToProveStillGetsASetThatMeetsEveryCycle() {
    Graph<Integer, DefaultEdge> graph = random(150, 900, new Random(1));

    FeedbackSet found = new FeedbackSet(graph);

    assertThat(meetsEveryCycle(graph, found.vertices::contains)).isTrue();
    assertThat(found.vertices).hasSizeLessThan(75);
    assertThat(found.proved()).isFalse();
  }
}
