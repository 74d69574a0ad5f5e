package org.lightyield.internal.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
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

  /** First fit on a flexible grid, likewise. */
  private record FirstFit(Suite suite, double blocking, double deviation) {}

  private static final List<FirstFit> FLEXIBLE =
      List.of(
          new FirstFit(new Suite("DeepRMSA", Suite.NSFNET_DIRECTED, 250), 5.13, 0.32),
          new FirstFit(new Suite("DeepRMSA", Suite.COST239_DIRECTED, 600), 6.69, 0.35),
          new FirstFit(new Suite("DeepRMSA", Suite.USNET_DIRECTED, 320), 1.02, 0.28),
          new FirstFit(new Suite("DeepRMSA", Suite.USNET_DIRECTED, 400), 2.72, 0.42),
          new FirstFit(new Suite("MaskRSA", Suite.NSFNET, 120), 2.31, 0.18),
          new FirstFit(new Suite("MaskRSA", Suite.NSFNET, 160), 6.25, 0.25),
          new FirstFit(new Suite("MaskRSA", Suite.JPN48, 120), 1.91, 0.21),
          new FirstFit(new Suite("MaskRSA", Suite.JPN48, 160), 5.48, 0.41),
          new FirstFit(new Suite("PtrNet-RSA-80", Suite.NSFNET, 240), 1.40, 0.28),
          new FirstFit(new Suite("PtrNet-RSA-80", Suite.COST239, 460), 3.16, 0.51),
          new FirstFit(new Suite("PtrNet-RSA-80", Suite.USNET, 260), 1.21, 0.22));

  /** The five shortest routes by length, and the lowest slots. */
  static final List<String> FIRST_FIT =
      List.of("online.policy=first-fit", "network.routes={kind: k-shortest, count: 5, metric: km}");

  private PublishedBlocking() {}

  static void flexible(Bench bench) throws IOException, InterruptedException {
    Bench.header(
        "first fit on a flexible grid, in percent",
        "benchmark",
        "nominal Erlang",
        "published, ± SD",
        "ours, ± 95%",
        "apart, in SD");
    for (FirstFit row : FLEXIBLE) {
      Optional<Path> file = bench.publicFile(row.suite().topology());
      if (file.isPresent()) {
        List<String> setting = new ArrayList<>(FIRST_FIT);
        setting.addAll(
            List.of(
                "network.topology=" + file.get(),
                "loadFactor=" + row.suite().erlangs(),
                "run={arrivals: 13000, replications: 40, interval: 1y, trace: false}"));
        Optional<Path> routes =
            bench.findPublic(row.suite().topology().replace(".json", ".k5-km.tsv"));
        if (routes.isPresent()) {
          setting.add("network.routes.fixed=" + fixedRoutes(routes.get()));
        }
        String ours = blocking(bench, row.suite().workload(), setting);
        Bench.row(
            "%s%s | %d | %.2f ± %.2f | %s | %+.1f",
            row.suite().title(),
            routes.isPresent() ? "" : ", our route order",
            row.suite().erlangs(),
            row.blocking(),
            row.deviation(),
            ours,
            (100 * bench.points().at("/0/metrics/blocking/mean").asDouble() - row.blocking())
                / row.deviation());
      }
    }
  }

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
    return blocking(
        bench, "published.yaml", Stream.concat(setting.stream(), Stream.of(more)).toList());
  }

  private static String blocking(Bench bench, String workload, List<String> setting)
      throws IOException, InterruptedException {
    bench.run(2, bench.workload(workload), setting.toArray(String[]::new));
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
