package org.lightyield.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A flexible grid through every command. */
class FlexibleGridTest {
  private static final String GRID =
      Cli.RING.replace(
          "  wavelengths: 3\n",
          """
        slots: 20
        guardSlots: 1
        modulations: [{name: 16QAM, bitsPerHz: 4, reachKm: 250}, {name: QPSK, bitsPerHz: 2, reachKm: 650}]
        links: [{link: [D, E], slots: 18, reserved: [0]}]
      """);

  private static final String CHURN =
      GRID
          + """
      pricing: {beta: 0.25, disruptionCost: 100, perGbps: 5, byGbps: {50: 300}}
      traffic:
        - {class: full, erlangs: 3, holding: 2h, gbps: [50, 100]}
        - {class: best-effort-2, erlangs: 9, holding: 2h, gbps: {from: 25, to: 100}, avoid: {nodes: [D]}}
      online: {policy: look-ahead, rearrange: true}
      planner: {name: search, effort: 0.01}
      failures: {links: {mttf: 30h, mttr: 1h}, overlap: true}
      run: {duration: 2d, warmup: 10h, replications: 2}
      """;

  /** On A-B a gap of 4 lies between a and b, and one of 10 after b; c needs 13. */
  private static final String FRAGMENTED =
      GRID
          + """
      pricing: {perGbps: 1, beta: 0.5}
      demands:
        - {id: a, from: A, to: B, class: none, gbps: 100, beta: never, primary: {path: [A, B], wavelength: 0}}
        - {id: b, from: A, to: B, class: none, gbps: 100, primary: {path: [A, B], wavelength: 7, slots: 3}}
        - {id: c, from: A, to: B, class: none, gbps: 600, admission: optional}
      """;

  @TempDir Path temp;

  private Path scenario(String text) throws IOException {
    return Cli.write(temp.resolve("s.yaml"), text);
  }

  @Test
  void aRunPassesItsAuditAndItsTraceReplaysToTheSameFigures() throws IOException {
    Path out = temp.resolve("out");
    assertThat(Cli.ok("run", scenario(CHURN), "--out", out, "--full").out())
        .contains("Bandwidth blocking", "Fragmentation", "Blocked: beyond reach", "Requests of");
    Cli.ok("audit", out);
    assertThat(Cli.ok("story", out, "0").out()).contains("Gb/s");

    Path traces = Cli.find(out, "rep-1.jsonl.gz").get(0).resolveSibling("rep-{n}.jsonl.gz");
    Cli.ok(
        "run", scenario(CHURN), "--out", temp.resolve("again"), "--set", "replay.file=" + traces);

    JsonNode point = Cli.summary(out).at("/points/0");
    assertThat(Cli.summary(temp.resolve("again")).at("/points/0/metrics/netRevenue"))
        .isEqualTo(point.at("/metrics/netRevenue"));
    assertThat(
            point
                .required("blockingBySize")
                .valueStream()
                .mapToLong(size -> size.at("/blocking/events").asLong())
                .sum())
        .isEqualTo(point.at("/metrics/blocking/events").asLong());
    assertThat(Cli.exits(2, "run", scenario(Cli.RING + "replay: {file: \"" + traces + "\"}")).err())
        .contains("replay.file asks for", "fixed grid");
  }

  @Test
  void everySingleCutIsSurvivedByWideSharedBackups() throws IOException {
    JsonNode study =
        Cli.ok("failures", scenario(CHURN), "--json", "--availability", "--out", temp.resolve("f"))
            .json();

    assertThat(study.at("/totals/link/full/recovered").asInt())
        .isPositive()
        .isEqualTo(study.at("/totals/link/full/affected").asInt());
  }

  @ParameterizedTest
  @ValueSource(strings = {"search", "hybrid", "exact", "multistage"})
  void aPlanClosesAGapToAdmitAWideDemand(String planner) throws IOException {
    JsonNode plan = Cli.ok("plan", scenario(FRAGMENTED), "--planner", planner, "--json").json();

    assertThat(plan.get("objective").asDouble()).isEqualTo(100 + 100 + 600 - 0.5 * 100);
    assertThat(plan.at("/connections/2/primary/slots").asInt()).isEqualTo(600 / 50 + 1);
    assertThat(plan.at("/spectrum/before/fibres/0/slots").asText())
        .isEqualTo("Ppp....Ppp..........");
    assertThat(plan.at("/spectrum/before/fragmentation").asDouble())
        .isCloseTo(4.0 / 14 / 10, within(1e-12));
  }

  @Test
  void planShowsTheSpectrumBeforeAndAfter() throws IOException {
    assertThat(Cli.ok("plan", scenario(FRAGMENTED), "--full").out())
        .containsSubsequence(
            "Spectrum before", "A > B  Ppp....Ppp...", "Spectrum after", "Ppppppppppppp");
  }

  @Test
  void aTableOfRequestsGivesBitRatesAndIsPricedByThem() throws IOException {
    Cli.write(
        temp.resolve("r.csv"),
        "time,from,to,class,holding,Gb/s\n0h,A,B,none,2h,800\n1h,A,B,none,2h,200\n1h,A,B,none,1h,50\n");
    Cli.ok(
        "run",
        scenario(
            GRID
                + "pricing: {perGbps: 2, byGbps: {50: 7}}\nreplay: {file: r.csv}\nplanner: {name: none}\nrun: {duration: 4h}"),
        "--out",
        temp.resolve("out"));

    JsonNode point = Cli.summary(temp.resolve("out")).at("/points/0");
    assertThat(Cli.mean(point, "grossRevenue")).isEqualTo(2 * 1600 + 7);
    assertThat(Cli.mean(point, "bandwidthBlocking")).isEqualTo(200.0 / 1050);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      gbps: 600             | gbps: 1000           | 18 | takes at least 21 slots with the guard, but the band has 20
      guardSlots: 1         | wavelengths: 4       | 10 | and network.wavelengths for a fixed one; keep one
      modulations:          | # modulations:       | 16 | needs network.modulations
      slots: 20             | wavelengths: 20      | 13 | write wavelengths
      gbps: 600             | gbps: [100, 200]     | 18 | a demand has one
      wavelength: 7         | wavelength: 2        | 17 | both use wavelength 2 on link A-B
      wavelength: 7         | wavelength: 18       | 17 | slots 18 to 20, outside 0 to 19
      slots: 3              | slots: 2             | 17 | takes 3 slots on this path
      [A, B], wavelength: 7 | [A, D, E, C, B], wavelength: 7 | 17 | 700 km long, which is beyond reach
      [D, E]                | [A, B]               | 16 | and a reservation both use wavelength 0
      perGbps: 1            | byGbps: {100: 1}     | 18 | which pricing.byGbps does not list
      """)
  void impossibleInputNamesItsLineAndTheFix(String good, String bad, int line, String message)
      throws IOException {
    assertThat(Cli.exits(2, "plan", scenario(FRAGMENTED.replace(good, bad))).err())
        .containsPattern("s.yaml:" + line + ": .*" + Pattern.quote(message));
  }

  @Test
  void moreSizesAreNoOtherPatience(@TempDir Path folder) throws IOException {
    Path scenario =
        Cli.write(
            folder.resolve("s.yaml"),
            Cli.RING.replace("wavelengths", "slots")
                + """
    traffic:
      - {class: none, erlangs: 1, holding: 1h, patience: 1h, slots: 1}
      - {class: full, erlangs: 1, holding: 1h, patience: 2h}
    online: {retry: true}
    planner: {name: none}
    run: {duration: 5h}
    """);
    Function<String, String> warnings =
        sweep ->
            Cli.ok(
                    "run",
                    scenario,
                    "--overwrite",
                    "--out",
                    folder.resolve("out"),
                    "--set",
                    "sweep=" + sweep)
                .err();
    assertThat(warnings.apply("{traffic.0.slots: [1, [1, 2]]}"))
        .doesNotContain("different patience");
    assertThat(warnings.apply("{traffic.0.patience: [1h, 3h]}")).contains("different patience");
  }
}
