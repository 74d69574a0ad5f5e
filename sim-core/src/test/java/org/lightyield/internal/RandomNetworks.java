package org.lightyield.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.lightyield.network.Link;
import org.lightyield.network.Network;
import org.lightyield.network.Node;
import org.lightyield.network.RiskGroup;

/** Small multigraphs with parallel links, bridges, tied lengths and shared-risk groups. */
public final class RandomNetworks {
  private RandomNetworks() {}

  public static Network of(Random random, int mostGroups) {
    int nodes = 3 + random.nextInt(5);
    List<Link> links = new ArrayList<>();
    for (int count = nodes + random.nextInt(nodes + 1); count > 0; count--) {
      int from = random.nextInt(nodes);
      int to = (from + 1 + random.nextInt(nodes - 1)) % nodes;
      links.add(new Link("l" + links.size(), from, to, 100 * random.nextInt(4)));
    }
    List<RiskGroup> groups = new ArrayList<>();
    for (int count = random.nextInt(mostGroups + 1); count > 0; count--) {
      groups.add(new RiskGroup("g" + count, random.ints(2, 0, links.size()).boxed().toList()));
    }
    return new Network(
        IntStream.range(0, nodes).mapToObj(node -> Node.named("n" + node)).toList(), links, groups);
  }
}
