package org.lightyield.internal.soundness;

import java.util.List;
import java.util.stream.IntStream;

/**
 * What the other topics need to know of a topology. The first link joins the first two nodes, and
 * is in no shared-risk group.
 *
 * @param endNodes the nodes that may have traffic, which include the first two
 * @param ring how many of the first nodes, and of the first links, form a ring; 0 in a tree
 * @param located whether the nodes have coordinates
 */
record DrawnNetwork(
    List<Node> nodes,
    List<String> endNodes,
    List<Link> links,
    int ring,
    List<String> groups,
    boolean located) {

  record Node(String id, double lon, double lat) {}

  record Link(String id, String from, String to, double km) {}

  /** A route, by its nodes and by its links. */
  record Route(List<String> nodes, List<Link> links) {
    double km() {
      return links.stream().mapToDouble(Link::km).sum();
    }

    List<String> linkIds() {
      return links.stream().map(Link::id).toList();
    }
  }

  List<String> nodeIds() {
    return nodes.stream().map(Node::id).toList();
  }

  boolean hasParallelLinks() {
    return links.stream().anyMatch(link -> link.id().contains("#"));
  }

  /** A link as a scenario names it: by its ends, or by its id. */
  Object anyLink(RandomSection section, String label) {
    Link link = section.among(label, links);
    return hasParallelLinks() || section.chance(label + " by id", 0.3)
        ? link.id()
        : List.of(link.from(), link.to());
  }

  /** Gives a section two different end nodes. */
  RandomSection anyPair(RandomSection section) {
    int count = endNodes.size();
    int from = section.between("from", 0, count - 1);
    int to = (from + section.between("to", 1, count - 1)) % count;
    return section.set("from", endNodes.get(from)).set("to", endNodes.get(to));
  }

  /** The route over the first link. */
  Route direct() {
    return new Route(nodeIds().subList(0, 2), links.subList(0, 1));
  }

  /** The route between the same nodes that goes the other way round the ring. */
  Route detour() {
    return new Route(
        IntStream.range(0, ring).mapToObj(hop -> nodes.get((ring - hop) % ring).id()).toList(),
        IntStream.range(1, ring).mapToObj(hop -> links.get(ring - hop)).toList());
  }
}
