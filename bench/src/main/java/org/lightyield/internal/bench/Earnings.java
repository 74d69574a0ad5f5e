package org.lightyield.internal.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;

/** What adaptive routes, rearranging and look-ahead earn, as ratios on the same requests. */
final class Earnings {
  private static final String ADAPTIVE = "network.routes={kind: adaptive}";
  private static final String REARRANGE = "online.rearrange=true";
  private static final String LOOK_AHEAD = "online.policy=look-ahead";
  private static final String EFFORT = "planner.effort=0.15";

  private Earnings() {}

  /** A sweep over beta, and how long it took. */
  private record Sweep(JsonNode points, double seconds) {
    JsonNode best() {
      return Collections.max(
          points.valueStream().toList(), Comparator.comparingDouble(Earnings::net));
    }

    JsonNode at(String beta) {
      return points
          .valueStream()
          .filter(point -> point.at("/parameters/pricing.beta").asText().equals(beta))
          .findFirst()
          .orElseThrow();
    }
  }

  private static Sweep sweep(Bench bench, Path scenario, String... overrides)
      throws IOException, InterruptedException {
    double seconds = bench.run(2, scenario, overrides).seconds();
    return new Sweep(bench.points(), seconds);
  }

  private static double net(JsonNode point) {
    return point.at("/metrics/netRevenue/mean").asDouble();
  }

  static void all(Bench bench) throws IOException, InterruptedException {
    Bench.header(
        "earnings",
        "setting",
        "β",
        "net revenue",
        "× two routes at their best β",
        "seconds for the sweep");
    Path paper = bench.example("paper-routes.yaml");
    Sweep two = sweep(bench, paper);
    double base = net(two.best());
    row("two routes", two, two.best(), base);
    Sweep study = sweep(bench, bench.example("beta-study.yaml"));
    row("`beta-study.yaml`", study, study.best(), base);
    row("the same", study, study.at("never"), base);
    Sweep quick =
        sweep(
            bench,
            paper,
            "network.routes={kind: adaptive, count: 2, backups: 2}",
            "planner.effort=0.02");
    row("adaptive routes alone, 2 × 2, effort 0.02", quick, quick.best(), base);
    Sweep prices = sweep(bench, bench.workload("usnet-prices.yaml"));
    row("USNET: two routes", prices, prices.best(), net(prices.best()));
    Sweep better =
        sweep(bench, bench.workload("usnet-prices.yaml"), ADAPTIVE, REARRANGE, LOOK_AHEAD, EFFORT);
    row("USNET: as `beta-study.yaml`", better, better.best(), net(prices.best()));
    contributions(bench, paper, two, study);
  }

  private static void row(String setting, Sweep sweep, JsonNode point, double base) {
    Bench.row(
        "%s | %s | %,.0f | %.3f | %.0f",
        setting,
        point.at("/parameters/pricing.beta").asText(),
        net(point),
        net(point) / base,
        sweep.seconds());
  }

  private static void contributions(Bench bench, Path paper, Sweep two, Sweep study)
      throws IOException, InterruptedException {
    Bench.header("one step at a time", "step", "net revenue", "gain over the step before");
    String[] pinned = {
      "sweep={pricing.beta: [never]}", "baseline=null", EFFORT, ADAPTIVE, REARRANGE
    };
    Map<String, JsonNode> steps = new LinkedHashMap<>();
    steps.put("two routes, β = never", two.at("never"));
    steps.put(
        "adaptive routes", sweep(bench, paper, Arrays.copyOf(pinned, pinned.length - 1)).best());
    steps.put("rearranging", sweep(bench, paper, pinned).best());
    steps.put("look-ahead", study.at("never"));
    steps.put("moving primaries, at the best β", study.best());
    double before = net(two.at("never"));
    for (Map.Entry<String, JsonNode> step : steps.entrySet()) {
      Bench.row(
          "%s | %,.0f | %+.1f%%",
          step.getKey(), net(step.getValue()), 100 * (net(step.getValue()) / before - 1));
      before = net(step.getValue());
    }
  }
}
