package org.lightyield.internal.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.lightyield.internal.topology.Samples.links;
import static org.lightyield.internal.topology.Samples.parse;

import java.util.List;
import java.util.OptionalDouble;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lightyield.internal.input.Documents;
import org.lightyield.internal.input.TextFiles;
import org.lightyield.network.Link;
import org.lightyield.network.Network;
import org.lightyield.network.Node;

class OwnFormatTest {
  private static final String PARALLEL =
      "{nodes: [NO, 007], links: [{from: NO, to: 007, km: 1}, {from: 007, to: NO, km: 2}]}";

  @Test
  void everyRecordIsOneLink() {
    Topology inline = Topologies.inline(Documents.parse(PARALLEL, "s"), OptionalDouble.empty());
    assertThat(links(inline)).containsExactly("NO-007=1.0", "NO-007#2=2.0");
    assertThat(inline.warnings()).singleElement().asString().contains("count as parallel links");
  }

  @Test
  void linksAreNamedByIdOrByTheirEnds() {
    Topology ring = Samples.read("ring.yaml");
    assertThat(Topologies.link(ring, Documents.parse("[León, Madrid]", "s"))).isEqualTo(1);
    assertThat(Topologies.link(ring, Documents.parse("León-Sevilla", "s"))).isEqualTo(2);
    assertThatThrownBy(() -> Topologies.link(ring, Documents.parse("[León, Málaga]", "s")))
        .hasMessageContaining("no link joins");
    assertThatThrownBy(() -> Topologies.link(parse(PARALLEL), Documents.parse("[NO, 007]", "s")))
        .hasMessageEndingWith("use one of the ids NO-007, NO-007#2");
  }

  @Test
  void allErrorsComeAtOnce() {
    Samples.assertRefused(
        """
        version: 1
        nodes: [Oslo, Bergen, Oslo, {id: Pole, lon: 0, lat: 91}]
        links:
          - {from: Oslo, to: Bregen, km: 1}
          - {from: Oslo, to: Bergen, kms: 1}
          - {from: Oslo, to: Pole, km: -1}
          - {from: Oslo, to: Oslo}
        groups: [{id: g, links: [Oslo-Bergn]}]
        """,
        "f:2: the node id \"Oslo\" is used twice",
        "f:2: lon must be",
        "f:4: unknown node \"Bregen\"; did you mean \"Bergen\"?",
        "f:5: unknown key \"kms\" in a link; did you mean \"km\"?",
        "f:6: a length must be",
        "f:7: this link is a self-loop",
        "did you mean \"Oslo-Bergen\"?");
    Samples.assertRefused("version: 2\nlinks: []", "f:1: only version 1");
  }

  @Property(seed = "6", tries = 200)
  void anyNameSurvivesConversion(@ForAll String name, @ForAll String label) {
    Node odd = new Node(TextFiles.composed("n" + name), TextFiles.composed(label), null);
    Network network =
        new Network(
            List.of(odd, Node.named("null")), List.of(new Link("~", 0, 1, 1e-7)), List.of());
    Network back = parse(Topologies.toYaml(parse("A B").with(network))).network();
    assertThat(back.nodes()).isEqualTo(network.nodes());
    assertThat(back.links()).isEqualTo(network.links());
  }

  @ParameterizedTest
  @CsvSource({"nsfnet,14,21,22700", "COST-239,11,26,14954", "usnet,24,43,43000"})
  void bundledNetworksProtectEveryPair(String name, int nodes, int links, double km) {
    Topology bundled = Topologies.bundled(name).orElseThrow();
    TopologyFacts facts = TopologyFacts.of(bundled.network());
    assertThat(List.of(facts.nodes(), facts.links())).containsExactly(nodes, links);
    assertThat(facts.totalKm()).isEqualTo(km);
    assertThat(facts.protectablePairs()).isEqualTo(nodes * (nodes - 1) / 2);
    assertThat(bundled.warnings()).isEmpty();
  }

  @Test
  void citiesOfCost239FitItsLengths() {
    Network network = Topologies.bundled("cost239").orElseThrow().network();
    for (Link link : network.links()) {
      double direct =
          Coordinates.greatCircleKm(
              network.nodes().get(link.from()).position(),
              network.nodes().get(link.to()).position());
      assertThat(link.km() / direct).as(link.id()).isBetween(1.0, 1.7);
    }
  }
}
