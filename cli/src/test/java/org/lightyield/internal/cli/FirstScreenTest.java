package org.lightyield.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every command leads with its finding, and keeps to one screen, warnings and all. */
class FirstScreenTest {
  private static final Path EXAMPLES = Cli.ROOT.resolve("scenarios/examples");
  private static final String RUN_FINDING =
      "The network earns|(Net|Gross) revenue is|At a cost of|By the true cost|With |No point|One replication|At [0-9]|From [0-9]";

  @TempDir Path temp;

  static List<Path> examples() throws IOException {
    return Cli.find(EXAMPLES, ".*\\.yaml|static-48-mixed.json");
  }

  private static Cli assertFits(Cli cli, String opening) {
    assertThat(cli.out()).containsPattern("\\A(" + opening + ")");
    assertThat(cli.screen())
        .hasSizeLessThanOrEqualTo(30)
        .allSatisfy(line -> assertThat(line).hasSizeLessThanOrEqualTo(100));
    return cli;
  }

  @ParameterizedTest
  @MethodSource("examples")
  void ofEveryExample(Path example) {
    Path run = temp.resolve("run");
    Path failures = temp.resolve("failures");
    // Runs so short also bring the most warnings.
    String brief = "run={duration: 2h, warmup: 1h, replications: 2}";
    assertFits(Cli.ok("run", example, "--out", run, "--set", brief), RUN_FINDING);
    assertFits(Cli.ok("report", run), RUN_FINDING);
    assertFits(Cli.ok("audit", run), "Passed");
    assertFits(Cli.ok("failures", example, "--out", failures, "--set", brief), "When a|No failure");
    assertFits(Cli.ok("report", failures), "When a|No failure");
  }

  @Test
  void ofAPlanAndASizing() {
    Path demands = EXAMPLES.resolve("static/static-48-mixed.json");
    assertThat(assertFits(Cli.ok("plan", demands), "The plan places").out()).doesNotContain("d47");
    assertThat(Cli.ok("plan", demands, "--full").out())
        .startsWith("The plan places")
        .contains("d47");
    assertThat(
            assertFits(
                    Cli.exits(3, "plan", demands, "--set", "network.wavelengths=1"),
                    "The plan places")
                .err())
        .contains("do not fit");
    assertFits(Cli.ok("size", demands, "--out", temp.resolve("count")), "The fewest wavelengths");
    Path load = temp.resolve("load");
    Cli sized =
        Cli.ok(
            "size",
            EXAMPLES.resolve("sizing.yaml"),
            "--out",
            load,
            "--find",
            "load",
            "--blocking",
            "10%",
            "--precision",
            "20%",
            "--set",
            "run.arrivals=1000");
    assertThat(assertFits(Cli.ok("report", load), "The highest load").out())
        .isEqualTo(assertFits(sized, "The highest load").out());
  }

  @Test
  void ofALargeSweepWithLongNamesWhoseBestPointIsShown() throws IOException {
    Path file =
        Cli.write(
            temp.resolve("s.yaml"),
            Cli.CHURN
                + "name: "
                + "é".repeat(150)
                + "\n"
                + """
        sweep:
          pricing.primary: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 60]
          failures: [{links: {mttf: 30h, mttr: {distribution: lognormal, mean: 1h, cv: 1}}, nodes: {mttf: 90h, mttr: 1h}, overlap: true}, {links: {mttf: 30h, mttr: 1h}}]
        """);
    Path out = temp.resolve("out");
    Cli cli =
        assertFits(Cli.ok("run", file, "--out", out, "--set", "planner={name: none}"), RUN_FINDING);
    assertThat(cli.out())
        .containsPattern("\n60 ")
        .contains("more rows")
        .doesNotContainPattern("\n1 ");
    assertThat(Cli.ok("report", out, "--full").out()).containsPattern("\n1 ");
    for (JsonNode warning : Cli.summary(out).get("warnings")) {
      assertThat(cli.err()).contains(warning.asText());
    }
  }

  @Test
  void warningsThatDoNotFitAreCountedAndPrintedInFull() throws IOException {
    Path file =
        Cli.write(
            temp.resolve("s.yaml"),
            Cli.CHURN
                + "sweep: {run.warmup: ["
                + IntStream.rangeClosed(1, 20)
                    .mapToObj(minutes -> minutes + "min")
                    .collect(Collectors.joining(", "))
                + "]}\n");
    Path out = temp.resolve("out");
    assertThat(
            assertFits(
                    Cli.ok(
                        "run",
                        file,
                        "--out",
                        out,
                        "--set",
                        "planner={name: none}",
                        "--set",
                        "run.duration=2h"),
                    RUN_FINDING)
                .err())
        .containsPattern("and \\d+ more, which --full prints")
        .doesNotContain("warm-up of 20min");
    assertThat(Cli.ok("report", out, "--full").err()).contains("warm-up of 20min");
  }

  @Test
  void ofALongStory() throws IOException {
    Path file =
        Cli.write(
            temp.resolve("s.yaml"),
            Cli.RING
                + "demands: [{id: gold, from: A, to: C, class: full}]\nfailures: {links: {mttf: 10h, mttr: 1h}}\nplanner: {name: none}\n");
    Path out = temp.resolve("out");
    Cli.ok("run", file, "--out", out);
    assertThat(assertFits(Cli.ok("story", out, "gold"), "demand gold").out())
        .contains("more lines", "the run ends");
    assertThat(Cli.ok("story", out, "gold", "--full").screen()).hasSizeGreaterThan(30);
    assertThat(Cli.ok("plan", file, "--full", "--json").err()).contains("--full has no effect");
  }
}
