package org.lightyield.internal.topology;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.lightyield.network.Network;

/**
 * The biconnected components of a network, by Hopcroft and Tarjan's depth-first search in linear
 * time. JGraphT's search recurses, and overflows the stack on a long ring.
 */
final class Blocks {

  private final Network network;
  private final List<List<Integer>> blocks = new ArrayList<>();
  private final int[] order;
  private final int[] low;
  private final int[] linksTried;
  private int visited;
  private int components;

  Blocks(Network network) {
    this.network = network;
    order = new int[network.nodes().size()];
    low = new int[order.length];
    linksTried = new int[order.length];
    for (int root = 0; root < order.length; root++) {
      if (order[root] == 0) {
        components++;
        search(root);
      }
    }
  }

  int components() {
    return components;
  }

  /** The nodes of each block: a largest set that the loss of no one node separates. */
  List<List<Integer>> all() {
    return blocks;
  }

  private void search(int root) {
    Deque<Integer> path = new ArrayDeque<>(List.of(root));
    Deque<Integer> open = new ArrayDeque<>();
    order[root] = ++visited;
    while (true) {
      int node = path.element();
      List<Integer> links = network.linksAt(node);
      if (linksTried[node] < links.size()) {
        int next = network.links().get(links.get(linksTried[node]++)).opposite(node);
        if (order[next] == 0) {
          order[next] = ++visited;
          low[next] = visited;
          path.push(next);
          open.push(next);
        } else {
          low[node] = Math.min(low[node], order[next]);
        }
      } else if (node == root) {
        return;
      } else {
        path.pop();
        leave(node, path.element(), open);
      }
    }
  }

  private void leave(int node, int parent, Deque<Integer> open) {
    low[parent] = Math.min(low[parent], low[node]);
    if (low[node] >= order[parent]) {
      List<Integer> members = new ArrayList<>(List.of(parent));
      do {
        members.add(open.pop());
      } while (members.get(members.size() - 1) != node);
      blocks.add(members);
    }
  }
}
