package org.lightyield.internal.store;

import java.util.List;
import java.util.stream.IntStream;
import org.lightyield.network.Link;
import org.lightyield.network.Network;
import org.lightyield.network.Node;
import org.lightyield.network.RiskGroup;

/**
 * A network as results show it, readable without its source file.
 *
 * @param nodes each with its display name as its id
 */
public record NetworkMap(List<Node> nodes, List<Link> links, List<RiskGroup> groups) {
  public static NetworkMap of(Network network) {
    List<Node> nodes =
        IntStream.range(0, network.nodes().size())
            .mapToObj(
                node ->
                    new Node(
                        network.nodeName(node),
                        network.nodeName(node),
                        network.nodes().get(node).position()))
            .toList();
    return new NetworkMap(nodes, network.links(), network.groups());
  }

  public Network toNetwork() {
    return new Network(nodes, links, groups);
  }
}
