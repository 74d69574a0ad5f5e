package org.lightyield.internal.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How often the interval of {@code size} holds the truth, and what it saves over an even sweep. */
final class LoadSizing {
  private static final int STUDIES = 200;
  private static final double TARGET = 0.001;
  private static final double PRECISION = 0.01;

  /** An even sweep goes so far to either side of a guess, in steps of these shares of it. */
  private static final double RANGE = 0.5;

  private static final List<Double> STEPS = List.of(0.02, 0.05, 0.1);

  /** A link with so many wavelengths, its target, and the arrivals of a run. */
  private record Link(int wavelengths, double target, int arrivals) {}

  /** A scenario, and the round load factor that both methods start from. */
  private record Guess(String title, Path scenario, double factor, List<String> overrides) {
    String[] with(String... more) {
      return Stream.concat(overrides.stream(), Stream.of(more)).toArray(String[]::new);
    }
  }

  private LoadSizing() {}

  static void all(Bench bench) throws IOException, InterruptedException {
    Bench.header(
        "the inverse of Erlang B",
        "wavelengths",
        "target, %",
        "Erlang B",
        "mean answer",
        "covered, of " + STUDIES);
    for (Link link :
        List.of(
            new Link(5, 0.2, 20_000), new Link(40, 0.01, 10_000), new Link(200, 0.001, 50_000))) {
      coverage(bench, link);
    }
    Bench.header(
        "arrivals for a load to ±1%", "scenario", "`size`", "sweep in steps of 2%", "5%", "10%");
    Path example = bench.example("sizing.yaml");
    for (Guess guess :
        List.of(
            new Guess("one link, 40 wavelengths", bench.workload("one-link.yaml"), 30, List.of()),
            new Guess(
                "NSFNET, shared", example, 1, List.of("sweep=null", "network.protection=shared")),
            new Guess(
                "NSFNET, dedicated",
                example,
                0.6,
                List.of("sweep=null", "network.protection=dedicated")))) {
      arrivals(bench, guess);
    }
  }

  private static void coverage(Bench bench, Link link) throws IOException, InterruptedException {
    bench.size(
        bench.workload("one-link.yaml"),
        List.of("--find", "load", "--blocking", Double.toString(link.target())),
        "network.wavelengths=" + link.wavelengths(),
        "loadFactor=" + link.wavelengths(),
        "run.arrivals=" + link.arrivals(),
        "sweep.run.seed=" + IntStream.rangeClosed(1, STUDIES).boxed().toList());
    double truth = inverse(link);
    int covered = 0;
    double sum = 0;
    for (JsonNode point : bench.sized().required("points")) {
      covered +=
          point.required("low").asDouble() <= truth && truth <= point.required("high").asDouble()
              ? 1
              : 0;
      sum += point.required("value").asDouble();
    }
    Bench.row(
        "%d | %.1f | %.3f | %.3f | %d",
        link.wavelengths(), 100 * link.target(), truth, sum / STUDIES, covered);
  }

  private static double inverse(Link link) {
    double low = 0;
    double high = 10.0 * link.wavelengths();
    while (high - low > 1e-9) {
      double middle = (low + high) / 2;
      if (Validation.erlangB(link.wavelengths(), middle) > link.target()) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return low;
  }

  private static void arrivals(Bench bench, Guess guess) throws IOException, InterruptedException {
    bench.size(
        guess.scenario(), List.of("--find", "load"), guess.with("loadFactor=" + guess.factor()));
    JsonNode size = bench.sized();
    double ours = size.required("arrivals").asDouble();
    StringJoiner cells = new StringJoiner(" | ");
    for (double step : STEPS) {
      double theirs = sweep(bench, guess, step, size.required("value").asDouble());
      cells.add(String.format(Locale.ROOT, "%,.0f (%.2f)", theirs, ours / theirs));
    }
    Bench.row("%s | %,.0f | %s", guess.title(), ours, cells);
  }

  /**
   * The arrivals of an even sweep with just enough replications. All its points have as many, so
   * only the two around the answer are simulated. The limits of their intervals are interpolated as
   * their means are, on a logarithmic scale.
   */
  private static double sweep(Bench bench, Guess guess, double step, double answer)
      throws IOException, InterruptedException {
    double below = guess.factor() * step * Math.floor(answer / guess.factor() / step);
    double above = below + guess.factor() * step;
    for (int replications = 4; ; ) {
      bench.run(
          2,
          guess.scenario(),
          guess.with(
              "sweep.loadFactor=" + List.of(below, above),
              "run.replications=" + replications,
              "run.trace=false"));
      JsonNode points = bench.points();
      double reach = (crossing(points, 0) - crossing(points, 1)) / 2 * (above - below) / answer;
      if (reach > 0 && reach <= PRECISION) {
        return (1 + Math.rint(2 * RANGE / step))
            * replications
            * points.at("/0/metrics/arrivals/mean").asDouble();
      }
      replications =
          (int)
              Math.ceil(
                  replications * (reach > 0 ? Math.min(2, Math.max(1.05, reach / PRECISION)) : 2));
    }
  }

  /**
   * Where one end of the intervals meets the target, as a share of the way between the two loads.
   */
  private static double crossing(JsonNode points, int end) {
    double first = points.at("/0/metrics/blocking/ci95/" + end).asDouble();
    return Math.log(TARGET / first)
        / Math.log(points.at("/1/metrics/blocking/ci95/" + end).asDouble() / first);
  }
}
