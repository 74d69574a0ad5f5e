package org.lightyield.internal.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** How fast, and in how much memory. Times are of whole commands, start-up and reports included. */
final class Speed {
  private static final int ROUNDS = 3;
  private static final String WORKLOAD = "speed-workload.json";

  private Speed() {}

  private record Case(String name, String file, long arrivals, List<String> settings) {}

  /** The yardstick and each workload take turns, so that a machine's drift touches all alike. */
  static void againstYardstick(Bench bench) throws IOException, InterruptedException {
    List<Case> cases =
        new ArrayList<>(
            List.of(
                new Case("no protection", WORKLOAD, 100_000_000, List.of()),
                new Case("shared protection and failures", "protected.yaml", 30_000_000, List.of()),
                new Case(
                    "no protection, trace on", WORKLOAD, 10_000_000, List.of("run.trace=true"))));
    bench
        .publicFile(Suite.NSFNET_DIRECTED)
        .ifPresent(
            file ->
                cases.add(
                    new Case(
                        "flexible grid: DeepRMSA, NSFNET, first fit",
                        "deeprmsa.yaml",
                        40_000_000,
                        deepRmsa(file))));
    double[][] rates = new double[cases.size()][ROUNDS];
    double[][] ratios = new double[cases.size()][ROUNDS];
    double[] yardstick = new double[ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      yardstick[round] = yardstick(bench);
      for (int index = 0; index < cases.size(); index++) {
        Case each = cases.get(index);
        rates[index][round] =
            each.arrivals() / run(bench, each.file(), each.arrivals(), each.settings()).seconds();
        ratios[index][round] = rates[index][round] / yardstick[round];
      }
    }
    Bench.header("speed", "one core", "arrivals", "arrivals/s", "× yardstick: median (range)");
    Bench.row("yardstick | | %,.0f | 1", median(yardstick));
    for (int index = 0; index < cases.size(); index++) {
      double[] sorted = Arrays.stream(ratios[index]).sorted().toArray();
      Bench.row(
          "%s | %,d | %,.0f | %.3f (%.3f to %.3f)",
          cases.get(index).name(),
          cases.get(index).arrivals(),
          median(rates[index]),
          median(sorted),
          sorted[0],
          sorted[ROUNDS - 1]);
    }
  }

  private static List<String> deepRmsa(Path topology) {
    return Stream.concat(
            PublishedBlocking.FIRST_FIT.stream(),
            Stream.of("network.topology=" + topology, "loadFactor=250", "run.replications=1"))
        .toList();
  }

  private static Bench.Measured run(Bench bench, String file, long arrivals, List<String> settings)
      throws IOException, InterruptedException {
    return bench.run(
        1,
        bench.workload(file),
        Stream.concat(Stream.of("run.arrivals=" + arrivals, "run.trace=false"), settings.stream())
            .toArray(String[]::new));
  }

  static double yardstick(Bench bench) throws IOException, InterruptedException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String output =
        bench
            .measure(
                1,
                List.of(
                    java,
                    bench.workload("BareLoop.java").toString(),
                    bench.workload(WORKLOAD).toString()))
            .output()
            .strip();
    return Double.parseDouble(output.substring(output.lastIndexOf(' ') + 1));
  }

  static void scaling(Bench bench) throws IOException, InterruptedException {
    Path workload = bench.workload(WORKLOAD);
    Bench.header("scaling", "from", "to", "ratio");
    Bench.Measured few = bench.run(1, workload, "run.arrivals=10000000");
    Bench.Measured many = bench.run(1, workload, "run.arrivals=100000000");
    Bench.row(
        "10 million arrivals: %.1f s | 100 million: %.1f s | %.1f",
        few.seconds(), many.seconds(), many.seconds() / few.seconds());
    Bench.row(
        "their peak memory: %d MB | %d MB | %.2f",
        few.peakMegabytes(),
        many.peakMegabytes(),
        (double) many.peakMegabytes() / few.peakMegabytes());
    Optional<Path> nsfnet = bench.publicFile(Suite.NSFNET_DIRECTED);
    if (nsfnet.isPresent()) {
      long less = run(bench, "deeprmsa.yaml", 4_000_000, deepRmsa(nsfnet.get())).peakMegabytes();
      long more = run(bench, "deeprmsa.yaml", 40_000_000, deepRmsa(nsfnet.get())).peakMegabytes();
      Bench.row(
          "on a flexible grid, 4 million: %d MB | 40 million: %d MB | %.2f",
          less, more, (double) more / less);
    }
    String[] sweep = {
      "sweep.loadFactor=[0.8, 0.9, 1, 1.1]", "run.replications=4", "run.arrivals=15000000"
    };
    double one = bench.run(1, workload, sweep).seconds();
    double two = bench.run(2, workload, sweep).seconds();
    Bench.row(
        "a sweep of 16 runs on one core: %.1f s | on two: %.1f s | %.2f", one, two, one / two);
  }

  static void commands(Bench bench) throws IOException, InterruptedException {
    Bench.header("commands", "command", "cores", "seconds", "peak MB");
    String churn = bench.example("nsfnet-churn.yaml").toString();
    for (List<String> arguments :
        List.of(List.of("--help"), List.of("validate", churn, "--no-trial"))) {
      List<Bench.Measured> rounds = new ArrayList<>();
      for (int round = 0; round < ROUNDS; round++) {
        rounds.add(bench.lightyield(2, arguments));
      }
      rounds.sort(Comparator.comparingDouble(Bench.Measured::seconds));
      show("`" + arguments.get(0) + "`", 2, rounds.get(ROUNDS / 2));
    }
    for (String example : List.of("nsfnet-churn.yaml", "beta-study.yaml")) {
      show("`run " + example + "`", 2, bench.run(2, bench.example(example)));
    }
    large(bench, "CORONET CONUS", "conus.yaml", "CORONET_CONUS_Topology.json");
    large(bench, "Kdl", "kdl.yaml", "Kdl.gml");
    availability(
        bench, "failure-year.yaml", List.of(bench.example("failure-year.yaml").toString()));
    Optional<Path> conus = bench.publicFile("CORONET_CONUS_Topology.json");
    if (conus.isPresent()) {
      availability(
          bench,
          "conus-availability.yaml",
          List.of(
              bench.workload("conus-availability.yaml").toString(),
              "--set",
              "network.topology=" + conus.get()));
    }
  }

  private static void availability(Bench bench, String name, List<String> scenario)
      throws IOException, InterruptedException {
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "failures",
                "--availability",
                "--overwrite",
                "--out",
                bench.scratch("failures").toString()));
    arguments.addAll(scenario);
    show("`failures --availability " + name + "`", 2, bench.lightyield(2, arguments));
  }

  private static void large(Bench bench, String name, String workload, String topology)
      throws IOException, InterruptedException {
    Optional<Path> file = bench.publicFile(topology);
    if (file.isPresent()) {
      show(
          name + ", `" + workload + "`",
          1,
          bench.run(1, bench.workload(workload), "network.topology=" + file.get()));
    }
  }

  private static void show(String name, int cores, Bench.Measured measured) {
    Bench.row("%s | %d | %.2f | %d", name, cores, measured.seconds(), measured.peakMegabytes());
  }

  private static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }
}
