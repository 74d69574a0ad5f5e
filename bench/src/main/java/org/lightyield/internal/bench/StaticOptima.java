package org.lightyield.internal.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The realistic instances of static routing and wavelength assignment, beside their optima. */
final class StaticOptima {
  private record Instance(String name, int optimum) {}

  private static final List<Instance> KNOWN =
      List.of(
          new Instance("ATT", 20),
          new Instance("ATT2", 113),
          new Instance("brasil", 48),
          new Instance("EON", 22),
          new Instance("Finland", 46),
          new Instance("NSF.1", 22),
          new Instance("NSF.3", 22),
          new Instance("NSF.12", 38),
          new Instance("NSF.48", 41),
          new Instance("NSF2.1", 21),
          new Instance("NSF2.3", 21),
          new Instance("NSF2.12", 35),
          new Instance("NSF2.48", 39));

  private StaticOptima() {}

  static void all(Bench bench) throws IOException, InterruptedException {
    Bench.header(
        "static optima",
        "instance",
        "nodes",
        "demands",
        "optimum",
        "found",
        "proved bound",
        "seconds");
    ObjectMapper json = new ObjectMapper();
    for (Instance known : KNOWN) {
      Optional<Path> file = bench.publicFile(known.name() + ".json");
      if (file.isPresent()) {
        JsonNode instance = json.readTree(file.get().toFile());
        Path scenario = bench.scratch("static.json");
        json.writeValue(
            scenario.toFile(), scenario(file.get().toString(), json.createObjectNode()));
        double seconds = bench.size(scenario, List.of("--find", "wavelengths")).seconds();
        JsonNode size = bench.sized();
        Bench.row(
            "%s | %s | %,d | %d | %s | %s | %.1f",
            known.name(),
            instance.at("/graph/nodeNum"),
            instance.required("traffics").size(),
            known.optimum(),
            size.required("value"),
            size.required("low"),
            seconds);
      }
    }
  }

  /** Directed, unprotected and on any route. */
  private static ObjectNode scenario(String file, ObjectNode root) {
    ObjectNode network = root.putObject("network").put("topology", file).put("wavelengths", 1);
    network.putObject("routes").put("kind", "adaptive");
    root.putObject("demands").put("file", file).put("class", "none");
    return root;
  }
}
