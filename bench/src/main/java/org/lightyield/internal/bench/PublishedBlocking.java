package org.lightyield.internal.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Stream;

/**
 * Published blocking beside ours, as the source's way of ordering routes and of counting is taken
 * on.
 */
final class PublishedBlocking {
  /** Blocking in percent with its standard deviation, from XLRON's experimental/JOCN2024. */
  private record Published(String topology, int erlangs, double blocking, double deviation) {}

  private static final List<Published> PUBLISHED =
      List.of(
          new Published("nsfnet_deeprmsa_undirected.json", 180, 0.91, 0.28),
          new Published("nsfnet_deeprmsa_undirected.json", 210, 1.98, 0.34),
          new Published("nsfnet_deeprmsa_undirected.json", 240, 3.81, 0.71),
          new Published("cost239_ptrnet_real_undirected.json", 340, 3.07, 0.37),
          new Published("cost239_ptrnet_real_undirected.json", 420, 5.73, 0.71),
          new Published("usnet_ptrnet_undirected.json", 210, 1.01, 0.16),
          new Published("usnet_ptrnet_undirected.json", 280, 5.40, 0.46));

  private PublishedBlocking() {}

  static void all(Bench bench) throws IOException, InterruptedException {
    Bench.header(
        "published blocking, in percent",
        "topology",
        "Erlang",
        "published, ± SD",
        "steady state",
        "with its route order",
        "and 13,000 requests from empty",
        "or 3,000");
    for (Published row : PUBLISHED) {
      Optional<Path> file = bench.publicFile(row.topology());
      Optional<Path> routes = bench.publicFile(row.topology().replace(".json", ".k5-km.tsv"));
      if (file.isPresent() && routes.isPresent()) {
        List<String> ours =
            List.of("network.topology=" + file.get(), "traffic.0.erlangs=" + row.erlangs());
        String order = "network.routes.fixed=" + fixedRoutes(routes.get());
        Bench.row(
            "`%s` | %d | %.2f ± %.2f | %s | %s | %s | %s",
            row.topology(),
            row.erlangs(),
            row.blocking(),
            row.deviation(),
            blocking(bench, ours),
            blocking(bench, ours, order),
            blocking(
                bench,
                ours,
                order,
                "run.warmup=0h",
                "run.arrivals=13000",
                "run.replications=100",
                "run.interval=1y"),
            blocking(
                bench,
                ours,
                order,
                "run.warmup=0h",
                "run.arrivals=3000",
                "run.replications=400",
                "run.interval=1y"));
      }
    }
  }

  private static String blocking(Bench bench, List<String> setting, String... more)
      throws IOException, InterruptedException {
    bench.run(
        2,
        bench.workload("published.yaml"),
        Stream.concat(setting.stream(), Stream.of(more)).toArray(String[]::new));
    JsonNode blocking = bench.points().at("/0/metrics/blocking");
    double mean = 100 * blocking.required("mean").asDouble();
    return String.format(
        Locale.ROOT, "%.2f ± %.2f", mean, 100 * blocking.required("ci95").get(1).asDouble() - mean);
  }

  /** From rows of source, target, rank, km and nodes, in order of rank. */
  private static String fixedRoutes(Path table) throws IOException {
    Map<String, StringJoiner> paths = new LinkedHashMap<>();
    for (String line : Files.readAllLines(table).stream().skip(1).toList()) {
      String[] cells = line.split("\t", -1);
      paths
          .computeIfAbsent(
              cells[0] + " " + cells[1],
              unused ->
                  new StringJoiner(
                      ", ", "{from: " + cells[0] + ", to: " + cells[1] + ", paths: [", "]}"))
          .add("[" + cells[4].replace("-", ", ") + "]");
    }
    return paths.values().toString();
  }
}
