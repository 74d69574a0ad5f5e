package org.lightyield.internal.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The loads that look-ahead carries, beside the best published. */
final class Records {
  /** The load at which the best published method blocks 0.1%, as read off XLRON's figure. */
  private record Published(String topology, int erlangs) {}

  private static final List<Published> PUBLISHED =
      List.of(
          new Published("nsfnet_deeprmsa_undirected.json", 228),
          new Published("cost239_ptrnet_real_undirected.json", 475),
          new Published("usnet_ptrnet_undirected.json", 260));
  private static final int FULL_LOAD = 225;
  private static final int ARRIVALS = 3_000_000;

  /** Loads are tried this far apart, and the logarithm of blocking is interpolated between them. */
  private static final double STEP = 1.04;

  private Records() {}

  static void all(Bench bench) throws IOException, InterruptedException {
    Bench.header(
        "records",
        "benchmark",
        "Erlang",
        "blocking there, %, ± 95%",
        "target, %",
        "Erlang at the target");
    for (Published row : PUBLISHED) {
      Optional<Path> file = bench.publicFile(row.topology());
      if (file.isPresent()) {
        search(
            bench,
            "`" + row.topology() + "`",
            "records.yaml",
            row.erlangs(),
            0.001,
            "network.topology=" + file.get());
      }
    }
    search(bench, "`all-full.yaml`", "all-full.yaml", FULL_LOAD, 0.01, "network.topology=nsfnet");
    Bench.header("look-ahead's speed", "one core", "arrivals/s", "× yardstick");
    double yardstick = Speed.yardstick(bench);
    double rate =
        ARRIVALS
            / bench
                .run(
                    1,
                    bench.workload("records.yaml"),
                    "loadFactor=" + PUBLISHED.get(0).erlangs(),
                    "run.replications=1",
                    "run.arrivals=" + ARRIVALS)
                .seconds();
    Bench.row("NSFNET, 40 wavelengths | %,.0f | %.3f", rate, rate / yardstick);
  }

  private static void search(
      Bench bench, String name, String workload, int start, double target, String topology)
      throws IOException, InterruptedException {
    JsonNode first = blocking(bench, workload, start, topology);
    double there = first.required("mean").asDouble();
    double step = there < target ? STEP : 1 / STEP;
    double load = start;
    double near = there;
    double far = blocking(bench, workload, load * step, topology).required("mean").asDouble();
    while ((far < target) == (there < target)) {
      load *= step;
      near = far;
      far = blocking(bench, workload, load * step, topology).required("mean").asDouble();
    }
    Bench.row(
        "%s | %d | %.3f ± %.3f | %.1f | %.0f",
        name,
        start,
        100 * there,
        100 * (first.required("ci95").get(1).asDouble() - there),
        100 * target,
        load * Math.pow(step, Math.log(target / near) / Math.log(far / near)));
  }

  private static JsonNode blocking(Bench bench, String workload, double load, String topology)
      throws IOException, InterruptedException {
    bench.run(2, bench.workload(workload), topology, "loadFactor=" + load);
    return bench.points().at("/0/metrics/blocking");
  }
}
