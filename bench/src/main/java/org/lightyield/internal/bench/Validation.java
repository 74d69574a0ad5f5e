package org.lightyield.internal.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Our figures beside formulas and published ones. */
final class Validation {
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

  private Validation() {}

  static void all(Bench bench) throws IOException, InterruptedException {
    Bench.header("formulas and references", "figure", "reference", "Lightyield", "covered");
    bench.run(2, bench.workload("erlang-b.yaml"));
    for (JsonNode point : bench.points()) {
      int wavelengths = point.at("/parameters/network.wavelengths").asInt();
      double blocking = 1;
      for (int servers = 1; servers <= wavelengths; servers++) {
        blocking = 30 * blocking / (servers + 30 * blocking);
      }
      compare(
          "Erlang B: blocking of 30 Erlang on " + wavelengths + " wavelengths",
          blocking,
          point.at("/metrics/blocking"),
          6);
      compare(
          "its revenue, 500 × carried load × 30,000 h",
          500 * 30 * (1 - blocking) * 30_000,
          point.at("/metrics/grossRevenue"),
          0);
    }
    bench.run(
        2,
        bench.workload("speed-workload.json"),
        "run.arrivals=5000000",
        "run.replications=20",
        "run.warmup=10h");
    compare("blocking of the speed workload", 0.07284, bench.points().at("/0/metrics/blocking"), 5);
    bench.run(2, bench.workload("availability.yaml"));
    double link = 90.0 / (90 + 10);
    compare(
        "availability of a path of two links, a²",
        link * link,
        bench.points().at("/0/classes/none/availability"),
        5);
    double pair = 1 - (1 - link * link) * (1 - link * link * link);
    compare(
        "with a dedicated backup of three, 1 − (1 − a²)(1 − a³)",
        pair,
        bench.points().at("/0/classes/full/availability"),
        5);
    published(bench);
  }

  private static void compare(String name, double reference, JsonNode ours, int decimals) {
    double mean = ours.required("mean").asDouble();
    double halfWidth = ours.required("ci95").get(1).asDouble() - mean;
    String figure = "%,." + decimals + "f";
    Bench.row(
        "%s | " + figure + " | " + figure + " ± " + figure + " | %s",
        name,
        reference,
        mean,
        halfWidth,
        Math.abs(mean - reference) <= halfWidth ? "yes" : "no");
  }

  private static void published(Bench bench) throws IOException, InterruptedException {
    Bench.header(
        "published blocking",
        "topology",
        "Erlang",
        "published %, ± SD",
        "Lightyield %, ± 95%",
        "difference in SD");
    for (Published row : PUBLISHED) {
      Optional<Path> file = bench.publicFile(row.topology());
      if (file.isPresent()) {
        bench.run(
            2,
            bench.workload("published.yaml"),
            "network.topology=" + file.get(),
            "traffic.0.erlangs=" + row.erlangs());
        JsonNode blocking = bench.points().at("/0/metrics/blocking");
        double ours = 100 * blocking.required("mean").asDouble();
        Bench.row(
            "`%s` | %d | %.2f ± %.2f | %.2f ± %.2f | %+.1f",
            row.topology(),
            row.erlangs(),
            row.blocking(),
            row.deviation(),
            ours,
            100 * blocking.required("ci95").get(1).asDouble() - ours,
            (ours - row.blocking()) / row.deviation());
      }
    }
  }
}
