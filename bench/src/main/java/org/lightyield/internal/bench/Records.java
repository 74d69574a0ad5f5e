package org.lightyield.internal.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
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

  private Records() {}

  static void all(Bench bench) throws IOException, InterruptedException {
    Bench.header(
        "records",
        "benchmark",
        "record",
        "first fit blocks there, %",
        "look-ahead, %",
        "Erlang at 0.1%",
        "95% interval",
        "lead, %");
    for (Suite row : PUBLISHED) {
      Optional<Path> file = bench.publicFile(row.topology());
      if (file.isPresent()) {
        JsonNode size = size(bench, row.workload(), "0.001", row.erlangs(), file.get().toString());
        Bench.row(
            "%s | %d | %s | %s | %s | %.1f",
            row.title(),
            row.erlangs(),
            blocking(bench, row, file.get(), "first-fit"),
            blocking(bench, row, file.get(), "look-ahead"),
            load(size),
            100 * (size.required("value").asDouble() / row.erlangs() - 1));
      }
    }
    Bench.row(
        "`all-full.yaml`, at 1%% | | | | %s | ",
        load(size(bench, "all-full.yaml", "0.01", FULL_LOAD, "nsfnet")));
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

  /** These scenarios offer 1 nominal Erlang, so their load factor is the load. */
  private static JsonNode size(
      Bench bench, String workload, String target, int start, String topology)
      throws IOException, InterruptedException {
    bench.size(
        bench.workload(workload),
        List.of("--find", "load", "--blocking", target),
        "network.topology=" + topology,
        "loadFactor=" + start);
    return bench.sized();
  }

  private static String blocking(Bench bench, Suite row, Path topology, String policy)
      throws IOException, InterruptedException {
    bench.run(
        2,
        bench.workload(row.workload()),
        "network.topology=" + topology,
        "online.policy=" + policy,
        "loadFactor=" + row.erlangs());
    JsonNode blocking = bench.points().at("/0/metrics/blocking");
    double mean = blocking.required("mean").asDouble();
    return String.format(
        Locale.ROOT, "%.3f ± %.3f", 100 * mean, 100 * (blocking.at("/ci95/1").asDouble() - mean));
  }

  private static String load(JsonNode size) {
    return String.format(
        Locale.ROOT,
        "%.1f | %.1f to %.1f",
        size.required("value").asDouble(),
        size.required("low").asDouble(),
        size.required("high").asDouble());
  }
}
