package org.lightyield.internal.topology;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.lightyield.plugin.InputException;

/** One ring of four cities, saved in every format, and two matrices for it. */
public final class Samples {
  static final List<String> WITH_LENGTHS =
      List.of(
          "ring.yaml",
          "ring.gml",
          "ring.graphml",
          "ring-node-link.json",
          "ring-flex.json",
          "ring-gnpy.json",
          "ring-v1.n2p",
          "ring-v3.n2p",
          "ring-v6.n2p",
          "ring.csv",
          "ring.txt");

  private Samples() {}

  public static List<String> all() {
    List<String> all = new ArrayList<>(WITH_LENGTHS);
    all.addAll(List.of("ring-sndlib.txt", "ring-sndlib.xml", "square.csv", "long.csv"));
    return all;
  }

  public static String text(String name) {
    try (InputStream in = Samples.class.getResourceAsStream(name)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Topology parse(String text) {
    return Topologies.parse(text, "f", OptionalDouble.empty());
  }

  public static Topology read(String name) {
    return parse(text(name));
  }

  /** Each link as {@code id=km}. */
  static List<String> links(Topology topology) {
    return topology.network().links().stream().map(link -> link.id() + "=" + link.km()).toList();
  }

  static void assertRefused(String text, String... messages) {
    assertThatThrownBy(() -> parse(text))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(messages);
  }

  static void assertSurvivesConversion(Topology topology) {
    Topology back = parse(Topologies.toYaml(topology));
    assertThat(back.network().nodes()).isEqualTo(topology.network().nodes());
    assertThat(back.network().links()).isEqualTo(topology.network().links());
    assertThat(back.network().groups()).isEqualTo(topology.network().groups());
    assertThat(back.weights()).isEqualTo(topology.weights());
  }
}
