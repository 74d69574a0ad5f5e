package org.lightyield.internal.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.lightyield.internal.input.Place;
import org.lightyield.internal.input.TextFiles;
import org.lightyield.internal.input.Value;
import org.lightyield.network.Network;

/** Where networks come from: files of any supported format, scenarios, and the bundled set. */
public final class Topologies {
  private static final List<String> BUNDLED = List.of("nsfnet", "cost239", "usnet");

  private Topologies() {}

  /**
   * Reads a file, whose format is recognised by its content.
   *
   * @param defaultKm for links with neither a length nor geographic coordinates
   */
  public static Topology read(Path file, String shownName, OptionalDouble defaultKm) {
    return parse(TextFiles.read(file, shownName), shownName, defaultKm);
  }

  /** As {@link #read}, from text. */
  public static Topology parse(String text, String shownName, OptionalDouble defaultKm) {
    Place file = new Place(shownName, 0);
    return finish(Formats.read(text, file).orElseGet(() -> EdgeList.read(text, file)), defaultKm);
  }

  /** A network in our own format, inside a scenario. */
  public static Topology inline(Value topology, OptionalDouble defaultKm) {
    return finish(OwnFormat.read(topology, topology.place()), defaultKm);
  }

  /** The nodes and demands of a file that need not have links; empty if it is a plain table. */
  public static Optional<Topology> demandsIn(String text, String shownName) {
    return Formats.read(text, new Place(shownName, 0))
        .map(draft -> Assembly.topology(draft, new Network(draft.nodes, List.of(), List.of())));
  }

  private static Topology finish(NetworkDraft draft, OptionalDouble defaultKm) {
    if (!(defaultKm.orElse(0) >= 0 && defaultKm.orElse(0) <= 1e12)) {
      throw draft.file.error("network.defaultKm must be between 0 and 1e12");
    }
    Network network = Assembly.network(draft, defaultKm);
    if (network.links().isEmpty()) {
      throw draft.file.error(
          "holds no network: found "
              + draft.nodes.size()
              + " nodes and no links ("
              + draft.format
              + ")"
              + (draft.demands.isEmpty() ? "" : "; it has demands, so use it as a traffic matrix"));
    }
    return Assembly.topology(draft, network);
  }

  public static List<String> bundledNames() {
    return BUNDLED;
  }

  /** The bundled network of this name, whatever its letter case and punctuation. */
  public static Optional<Topology> bundled(String name) {
    String key = name.toLowerCase(Locale.ROOT).replaceAll("[ _-]", "");
    if (!BUNDLED.contains(key)) {
      return Optional.empty();
    }
    try (InputStream in = Topologies.class.getResourceAsStream(key + ".yaml")) {
      String text = new String(Objects.requireNonNull(in).readAllBytes(), UTF_8);
      return Optional.of(parse(text, key, OptionalDouble.empty()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The network in our own format, which reads back as the same network. */
  public static String toYaml(Network network) {
    return OwnFormatWriter.write(network, List.of());
  }

  /** As {@link #toYaml(Network)}, with the weights of the nodes. */
  public static String toYaml(Topology topology) {
    return OwnFormatWriter.write(topology.network(), topology.weights());
  }

  /** The index of the link that is named by its id, or by its ends as {@code [A, B]}. */
  public static int link(Network network, Value name) {
    return new LinkNames(network).find(name);
  }
}
