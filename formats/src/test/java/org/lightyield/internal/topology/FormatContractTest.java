package org.lightyield.internal.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.lightyield.network.Link;
import org.lightyield.plugin.InputException;

/** What every format must do, tried on one ring that is saved in each. */
class FormatContractTest {
  private static final Map<String, String> SAMPLES =
      Map.ofEntries(
          Map.entry("graphml", "ring.graphml"),
          Map.entry("gexf", "ring.gexf"),
          Map.entry("flexgridsim", "ring-flexgridsim.xml"),
          Map.entry("sndlib-xml", "ring-sndlib.xml"),
          Map.entry("net2plan", "ring-v6.n2p"),
          Map.entry("gnpy", "ring-gnpy.json"),
          Map.entry("snets", "ring-snets.json"),
          Map.entry("node-link", "ring-node-link.json"),
          Map.entry("lightyield", "ring.yaml"),
          Map.entry("sndlib", "ring-sndlib.txt"),
          Map.entry("dot", "ring.dot"),
          Map.entry("gml", "ring.gml"),
          Map.entry("dimacs", "ring.dimacs"),
          Map.entry("gnpy-sheets", "ring-gnpy.xls"),
          Map.entry("matrix", "ring-matrix.csv"),
          Map.entry("links", "ring.csv"),
          Map.entry("rows", "ring.txt"),
          Map.entry("counted-rows", "ring-counted.txt"));

  static List<String> formats() {
    return Topologies.formats();
  }

  private static Topology read(String format, boolean declared) {
    return Topologies.read(
        Samples.file(SAMPLES.get(format)),
        Samples.options(
            declared ? "format=" + format : "", format.equals("dimacs") ? "length=weight" : ""));
  }

  @ParameterizedTest
  @MethodSource("formats")
  void itIsRecognisedAndGivesTheRing(String format) {
    Topology ring = read(format, false);
    assertThat(ring.network().links())
        .map(link -> Set.of(link.from(), link.to()))
        .containsExactlyInAnyOrder(Set.of(0, 1), Set.of(1, 2), Set.of(2, 3), Set.of(3, 0));
    // SNDlib states no lengths.
    if (!format.startsWith("sndlib")) {
      assertThat(ring.network().links())
          .map(Link::km)
          .containsExactlyInAnyOrder(530.5, 340.0, 670.0, 205.0);
    }
    assertThat(Topologies.toYaml(read(format, true))).isEqualTo(Topologies.toYaml(ring));
    Samples.assertSurvivesConversion(ring);
  }

  @ParameterizedTest
  @MethodSource("formats")
  void declaredForAFileOfAnotherFormatItGivesANetworkOrAClearError(String format) {
    for (String other : SAMPLES.values()) {
      try {
        assertThat(
                Topologies.read(Samples.file(other), Samples.options("format=" + format))
                    .network()
                    .links())
            .as(other)
            .isNotEmpty();
      } catch (InputException e) {
        assertThat(e).hasMessageStartingWith("f").hasMessageNotContaining("Exception");
      }
    }
  }

  @ParameterizedTest
  @MethodSource("formats")
  void anOptionThatDoesNothingIsRefused(String format) {
    for (String option : List.of("length=nothing", "ignore=nothing", "sheet=nothing")) {
      assertThatThrownBy(
              () -> Topologies.read(Samples.file(SAMPLES.get(format)), Samples.options(option)))
          .isInstanceOf(InputException.class)
          .hasMessageContaining(option.substring(0, option.indexOf('=')));
    }
  }
}
