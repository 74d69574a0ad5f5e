package org.lightyield.internal.routing;

import java.util.List;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.GraphPath;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.alg.shortestpath.SuurballeKDisjointShortestPaths;
import org.jgrapht.alg.shortestpath.YenKShortestPath;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleDirectedWeightedGraph;
import org.lightyield.network.Link;
import org.lightyield.network.Network;

/** JGraphT's answers to our route searches, as lengths in kilometres. */
final class Oracle {
  private final Graph<Integer, Integer> graph;

  /**
   * Nodes and links are split, since JGraphT's Suurballe is edge-disjoint and takes no parallel
   * edges.
   */
  private final Graph<Integer, DefaultWeightedEdge> split =
      new SimpleDirectedWeightedGraph<>(DefaultWeightedEdge.class);

  Oracle(Network network) {
    graph = network.toGraph();
    int nodes = network.nodes().size();
    IntStream.range(0, nodes).forEach(node -> arc(2 * node, 2 * node + 1, 0));
    for (int index = 0; index < network.links().size(); index++) {
      Link link = network.links().get(index);
      boolean parallel = network.linksBetween(link.from(), link.to()).size() > 1;
      step(link.from(), link.to(), link.km(), parallel ? 2 * (nodes + index) : -1);
      step(link.to(), link.from(), link.km(), parallel ? 2 * (nodes + index) + 1 : -1);
    }
  }

  private void step(int from, int to, double km, int middle) {
    arc(2 * from + 1, middle < 0 ? 2 * to : middle, km);
    if (middle >= 0) {
      arc(middle, 2 * to, 0);
    }
  }

  private void arc(int from, int to, double km) {
    split.addVertex(from);
    split.addVertex(to);
    split.setEdgeWeight(split.addEdge(from, to), km);
  }

  /** Parallel links make routes of their own. */
  List<Double> shortestByLinks(int from, int to, int count) {
    return new YenKShortestPath<>(split)
        .getPaths(2 * from + 1, 2 * to, count).stream().map(GraphPath::getWeight).toList();
  }

  double shortest(int from, int to) {
    return new DijkstraShortestPath<>(graph).getPathWeight(from, to);
  }

  /** Of both routes together; 0 if there are not two. */
  double disjointPair(int from, int to) {
    List<GraphPath<Integer, DefaultWeightedEdge>> pair =
        new SuurballeKDisjointShortestPaths<>(split).getPaths(2 * from + 1, 2 * to, 2);
    return pair.size() < 2 ? 0 : pair.get(0).getWeight() + pair.get(1).getWeight();
  }
}
