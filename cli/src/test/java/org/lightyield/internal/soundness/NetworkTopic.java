package org.lightyield.internal.soundness;

import java.util.ArrayList;
import java.util.List;
import org.lightyield.internal.soundness.DrawnNetwork.Link;
import org.lightyield.internal.soundness.DrawnNetwork.Node;
import org.lightyield.internal.soundness.DrawnNetwork.Route;

/** Draws the topology, the kind of protection and the routes. */
final class NetworkTopic {
  private NetworkTopic() {}

  /** A tree, or a ring with chords and perhaps a spur, of 2 to 7 nodes. */
  static DrawnNetwork draw(RandomSection network) {
    int count = network.between("nodes", 2, 7);
    boolean tree = count == 2 || network.chance("tree", 0.2);
    int ring = tree ? 0 : count - (count > 3 && network.chance("spur", 0.25) ? 1 : 0);
    boolean located = network.chance("located", 0.85);
    RandomSection topology = network.section("topology");
    List<Node> nodes = nodes(topology, count, located);
    List<Link> links = links(network, nodes, ring, located);
    List<String> ends = new ArrayList<>(nodes.stream().map(Node::id).toList());
    if (count > 3 && network.chance("transit", 0.15)) {
      network.set("transit", List.of(ends.remove(2)));
    }
    List<String> groups = new ArrayList<>();
    group(topology, "duct", links, groups);
    group(network, "bridge", links, groups);
    DrawnNetwork drawn = new DrawnNetwork(nodes, ends, links, ring, groups, located);
    network.maybe(0.5, "lightpaths", "directed", "bidirectional", "bidirectional");
    network.maybe(0.6, "protection", "shared", "dedicated", "1+1");
    network.maybe(0.3, "disjoint", "node", "link");
    network.maybe(0.25, "partialProtection", true);
    routes(network.section("routes"), drawn);
    return drawn;
  }

  /** They lie on a circle whose diameter is less than the shortest link. */
  private static List<Node> nodes(RandomSection topology, int count, boolean located) {
    List<Node> nodes = new ArrayList<>();
    for (int index = 0; index < count; index++) {
      double angle = 2 * Math.PI * index / count;
      Node node =
          new Node(
              Character.toString('A' + index),
              Math.rint(10_000 + 300 * StrictMath.cos(angle)) / 1000,
              Math.rint(50_000 + 200 * StrictMath.sin(angle)) / 1000);
      RandomSection keys = topology.item("nodes").set("id", node.id());
      if (located) {
        keys.set("lon", node.lon()).set("lat", node.lat());
      }
      keys.oneOf("weight", 1, 2, 5);
      nodes.add(node);
    }
    return nodes;
  }

  private static List<Link> links(
      RandomSection network, List<Node> nodes, int ring, boolean located) {
    List<int[]> ends = new ArrayList<>();
    for (int node = 0; node < ring; node++) {
      ends.add(new int[] {node, (node + 1) % ring});
    }
    for (int node = Math.max(1, ring); node < nodes.size(); node++) {
      ends.add(
          new int[] {network.between("parent " + node, Math.max(0, node - 2), node - 1), node});
    }
    for (int node = 0; ring > 3 && node + 2 < ring; node++) {
      if (network.chance("chord " + node, 0.35)) {
        ends.add(new int[] {node, node + 2});
      }
    }
    if (network.chance("parallel link", nodes.size() == 2 ? 0.4 : 0.1)) {
      ends.add(ends.get(ends.size() - 1));
    }
    double longest = network.number("longest link", 200, 500, 900);
    if (!located) {
      network.set("defaultKm", longest / 2);
    }
    List<Link> links = new ArrayList<>();
    for (int[] pair : ends) {
      String from = nodes.get(pair[0]).id();
      String to = nodes.get(pair[1]).id();
      RandomSection link = network.section("topology").item("links");
      link.set("from", from).set("to", to);
      link.maybe(located ? 1 : 0.5, "km", longest / 4, longest / 2, longest * 3 / 4, longest);
      String id = from + "-" + to;
      boolean parallel = links.stream().anyMatch(other -> other.id().equals(id));
      links.add(
          new Link(parallel ? id + "#2" : id, from, to, link.get("km").asDouble(longest / 2)));
    }
    return links;
  }

  private static void group(RandomSection owner, String id, List<Link> links, List<String> groups) {
    if (links.size() > 2 && owner.chance("groups", 0.25)) {
      int first = owner.between("grouped link", 1, links.size() - 2);
      List<String> members = links.subList(first, first + 2).stream().map(Link::id).toList();
      owner.item("groups").set("id", id).set("links", members);
      groups.add(id);
    }
  }

  private static void routes(RandomSection routes, DrawnNetwork network) {
    routes.maybe(0.85, "kind", "disjoint", "k-shortest", "adaptive");
    routes.maybe(0.5, "metric", "hops", "km");
    if (routes.is("kind", "k-shortest") || routes.is("kind", "adaptive")) {
      routes.maybe(0.6, "count", 1, 2, 4).maybe(0.5, "backups", 1, 3);
    }
    if (network.ring() > 0 && routes.chance("fixed", 0.15)) {
      RandomSection fixed = routes.item("fixed").set("from", "A").set("to", "B");
      List<Route> order =
          fixed.chance("detour first", 0.4)
              ? List.of(network.detour(), network.direct())
              : List.of(network.direct(), network.detour());
      if (network.hasParallelLinks() || fixed.chance("by links", 0.3)) {
        fixed.set("links", order.stream().map(Route::linkIds).toList());
      } else {
        fixed.set("paths", order.stream().map(Route::nodes).toList());
      }
    }
  }
}
