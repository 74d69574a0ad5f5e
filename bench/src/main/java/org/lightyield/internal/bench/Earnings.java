package org.lightyield.internal.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What waiting, adaptive routes, rearranging, look-ahead and beta earn, on the same requests. */
final class Earnings {
  private static final String ADAPTIVE = "network.routes={kind: adaptive}";
  private static final String REARRANGE = "online.rearrange=true";
  private static final String LOOK_AHEAD = "online.policy=look-ahead";
  private static final String EFFORT = "planner.effort=0.15";

  private static final String NO_BASELINE = "baseline=null";

  /** What a disruption costs in all these scenarios. */
  private static final double COST = 500;

  private Earnings() {}

  /** A sweep over beta, and how long it took. */
  private record Sweep(JsonNode points, double seconds) {
    /** The fixed beta that earns most, if a disruption costs so much. */
    JsonNode best(double cost) {
      return Collections.max(
          points.valueStream().filter(point -> !List.of("", "auto").contains(beta(point))).toList(),
          Comparator.comparingDouble(point -> net(point, cost)));
    }

    JsonNode best() {
      return best(COST);
    }

    JsonNode at(String beta) {
      return points
          .valueStream()
          .filter(point -> beta(point).equals(beta))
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

  private static double net(JsonNode point, double cost) {
    return net(point)
        + (1 - cost / COST) * point.at("/metrics/disruptionPenalties/mean").asDouble();
  }

  /** Empty for the baseline. */
  private static String beta(JsonNode point) {
    return point.at("/parameters/pricing.beta").asText();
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
    Path nsfnet = bench.example("beta-study.yaml");
    Sweep study = sweep(bench, nsfnet);
    row("`beta-study.yaml`", study, study.best(), base);
    row("the same", study, study.at("never"), base);
    Path usnet = bench.workload("usnet-prices.yaml");
    Sweep prices = sweep(bench, usnet);
    row("USNET: two routes", prices, prices.best(), net(prices.best()));
    Sweep better = sweep(bench, usnet, ADAPTIVE, REARRANGE, LOOK_AHEAD, EFFORT);
    row("USNET: as `beta-study.yaml`", better, better.best(), net(prices.best()));
    contributions(bench, paper, two, study);
    Bench.header(
        "queueing",
        "setting",
        "nobody waits",
        "waiting room",
        "and planner",
        "queueing's share, %");
    queueing(bench, "`paper-routes.yaml`", paper, two);
    queueing(bench, "`beta-study.yaml`", nsfnet, study);
    Bench.header(
        "auto",
        "network",
        "cost of a disruption",
        "best fixed β",
        "its net revenue",
        "`auto`, % of it");
    auto(bench, "NSFNET", study, nsfnet);
    auto(bench, "USNET", better, usnet, ADAPTIVE, REARRANGE, LOOK_AHEAD, EFFORT);
  }

  private static void queueing(Bench bench, String setting, Path scenario, Sweep sweep)
      throws IOException, InterruptedException {
    double bare =
        net(
            sweep(
                    bench,
                    scenario,
                    "sweep=null",
                    NO_BASELINE,
                    "planner={name: none}",
                    "online.retry=false")
                .at(""));
    double waiting = net(sweep.at(""));
    double planned = net(sweep.best());
    Bench.row(
        "%s | %,.0f | %,.0f | %,.0f | %.0f",
        setting, bare, waiting, planned, 100 * (waiting - bare) / (planned - bare));
  }

  /** A fixed beta decides alike at any cost, so one sweep serves for all. */
  private static void auto(
      Bench bench, String network, Sweep fixed, Path scenario, String... overrides)
      throws IOException, InterruptedException {
    for (int cost : List.of(100, 500, 1500, 5000)) {
      List<String> all = new ArrayList<>(List.of(overrides));
      all.addAll(
          List.of("sweep={pricing.beta: [auto]}", NO_BASELINE, "pricing.disruptionCost=" + cost));
      double auto = net(sweep(bench, scenario, all.toArray(String[]::new)).at("auto"));
      JsonNode best = fixed.best(cost);
      Bench.row(
          "%s | %,d | %s | %,.0f | %.2f",
          network, cost, beta(best), net(best, cost), 100 * auto / net(best, cost));
    }
  }

  private static void row(String setting, Sweep sweep, JsonNode point, double base) {
    Bench.row(
        "%s | %s | %,.0f | %.3f | %.0f",
        setting, beta(point), net(point), net(point) / base, sweep.seconds());
  }

  private static void contributions(Bench bench, Path paper, Sweep two, Sweep study)
      throws IOException, InterruptedException {
    Bench.header("one step at a time", "step", "net revenue", "gain over the step before");
    String[] pinned = {"sweep={pricing.beta: [never]}", NO_BASELINE, EFFORT, ADAPTIVE, REARRANGE};
    Map<String, JsonNode> steps = new LinkedHashMap<>();
    steps.put("two routes, β = never", two.at("never"));
    steps.put(
        "adaptive routes",
        sweep(bench, paper, Arrays.copyOf(pinned, pinned.length - 1)).at("never"));
    steps.put("rearranging", sweep(bench, paper, pinned).at("never"));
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
