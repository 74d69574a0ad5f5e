package org.lightyield.internal.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The loads that look-ahead carries, beside the best published. */
final class Records {
  /** The loads at which the best published method blocks 0.1%, as read off XLRON's figure. */
  private static final List<Suite> PUBLISHED =
      List.of(
          new Suite("PtrNet-RSA-40", Suite.NSFNET, 228),
          new Suite("PtrNet-RSA-40", Suite.COST239, 475),
          new Suite("PtrNet-RSA-40", Suite.USNET, 260),
          new Suite("PtrNet-RSA-80", Suite.NSFNET, 261),
          new Suite("PtrNet-RSA-80", Suite.COST239, 543),
          new Suite("PtrNet-RSA-80", Suite.USNET, 299),
          new Suite("DeepRMSA", Suite.NSFNET_DIRECTED, 194),
          new Suite("DeepRMSA", Suite.COST239_DIRECTED, 505),
          new Suite("DeepRMSA", Suite.USNET_DIRECTED, 403),
          new Suite("MaskRSA", Suite.NSFNET, 119),
          new Suite("MaskRSA", Suite.JPN48, 198));

  private static final int FULL_LOAD = 225;
  private static final int ARRIVALS = 3_000_000;

  /** Loads are tried this far apart, and the logarithm of blocking is interpolated between them. */
  private static final double STEP = 1.05;

  private Records() {}

  static void all(Bench bench) throws IOException, InterruptedException {
    Bench.header(
        "records",
        "benchmark",
        "Erlang",
        "blocking there, %, ± 95%",
        "target, %",
        "Erlang at the target");
    for (Suite row : PUBLISHED) {
      Optional<Path> file = bench.publicFile(row.topology());
      if (file.isPresent()) {
        search(
            bench,
            row.title(),
            row.workload(),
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
                    bench.workload(PUBLISHED.get(0).workload()),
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
