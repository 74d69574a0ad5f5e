package org.lightyield.internal.topology;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.alg.connectivity.BiconnectivityInspector;
import org.jgrapht.alg.connectivity.ConnectivityInspector;
import org.lightyield.network.Link;
import org.lightyield.network.Network;

/**
 * The size of a network, and how much of it can be protected.
 *
 * @param joinedPairs node pairs with at least one link
 * @param bridges the links whose cut alone separates nodes; one with a parallel twin is not such
 * @param bridgedPairs the bridges there are when parallel links count as one
 * @param cutNodes the nodes whose failure separates other nodes
 * @param protectablePairs unordered pairs with two routes that share no link and no other node;
 *     shared-risk groups are not considered
 */
public record TopologyFacts(
    int nodes,
    int links,
    int joinedPairs,
    List<Integer> bridges,
    int bridgedPairs,
    int components,
    List<Integer> cutNodes,
    double minKm,
    double meanKm,
    double maxKm,
    double totalKm,
    long protectablePairs) {

  private static final int STACK_PER_NODE = 1024;

  public static TopologyFacts of(Network network) {
    Map<Set<Integer>, List<Integer>> linksOfPair = new HashMap<>();
    for (int at = 0; at < network.links().size(); at++) {
      Link link = network.links().get(at);
      linksOfPair
          .computeIfAbsent(Set.of(link.from(), link.to()), ends -> new ArrayList<>())
          .add(at);
    }
    Graph<Integer, Integer> graph = network.toGraph();
    int[] blocksAt = new int[network.nodes().size()];
    Set<Integer> bridges = new TreeSet<>();
    int bridgedPairs = 0;
    long pairsInBlocks = 0;
    for (Set<Integer> block : blocks(graph)) {
      block.forEach(node -> blocksAt[node]++);
      pairsInBlocks += pairsAmong(block.size());
      if (block.size() == 2) {
        bridgedPairs++;
        List<Integer> between = linksOfPair.getOrDefault(Set.copyOf(block), List.of());
        bridges.addAll(between.size() == 1 ? between : List.of());
      }
    }
    DoubleSummaryStatistics km = network.links().stream().mapToDouble(Link::km).summaryStatistics();
    return new TopologyFacts(
        blocksAt.length,
        network.links().size(),
        linksOfPair.size(),
        List.copyOf(bridges),
        bridgedPairs,
        new ConnectivityInspector<>(graph).connectedSets().size(),
        IntStream.range(0, blocksAt.length).filter(node -> blocksAt[node] > 1).boxed().toList(),
        km.getCount() == 0 ? 0 : km.getMin(),
        km.getAverage(),
        km.getCount() == 0 ? 0 : km.getMax(),
        km.getSum(),
        pairsInBlocks - bridges.size());
  }

  /** The nodes of each block: a largest set that the loss of no one node separates. */
  private static List<Set<Integer>> blocks(Graph<Integer, Integer> graph) {
    // JGraphT's search recurses once for each node of a long ring, so it gets a stack to match.
    Executor deep =
        task ->
            new Thread(null, task, "blocks", STACK_PER_NODE * (1000L + graph.vertexSet().size()))
                .start();
    return CompletableFuture.supplyAsync(
            () ->
                new BiconnectivityInspector<>(graph)
                    .getBlocks().stream()
                        .map(Graph::vertexSet)
                        .filter(nodes -> nodes.size() > 1)
                        .toList(),
            deep)
        .join();
  }

  private static long pairsAmong(long nodes) {
    return nodes * (nodes - 1) / 2;
  }

  public boolean connected() {
    return components == 1;
  }

  /** All unordered pairs of nodes. */
  public long pairs() {
    return pairsAmong(nodes);
  }
}
