package org.lightyield.internal.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;

/** Our figures beside formulas and published ones. */
final class Validation {

  private Validation() {}

  static void all(Bench bench) throws IOException, InterruptedException {
    Bench.header("formulas and references", "figure", "reference", "Lightyield", "covered");
    bench.run(2, bench.workload("erlang-b.yaml"));
    for (JsonNode point : bench.points()) {
      int wavelengths = point.at("/parameters/network.wavelengths").asInt();
      double blocking = erlangB(wavelengths, 30);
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
    PublishedBlocking.all(bench);
  }

  static double erlangB(int wavelengths, double erlangs) {
    double blocking = 1;
    for (int servers = 1; servers <= wavelengths; servers++) {
      blocking = erlangs * blocking / (servers + erlangs * blocking);
    }
    return blocking;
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
}
