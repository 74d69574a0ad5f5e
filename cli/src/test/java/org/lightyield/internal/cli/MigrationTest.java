package org.lightyield.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MigrationTest {
  /**
   * One wavelength. The guaranteed demand g fits only if x and y change places, so one of them must
   * break.
   */
  private static final String SWAP =
      """
      network:
        topology:
          links:
            - {from: A, to: M, km: 100}
            - {from: M, to: B, km: 100}
            - {from: A, to: B, km: 100}
            - {from: C, to: A, km: 100}
        wavelengths: 2
        routes:
          fixed:
            - {from: A, to: B, paths: [[A, B]]}
            - {from: C, to: B, paths: [[C, A, B]]}
            - {from: C, to: M, paths: [[C, A, M]]}
      pricing: {beta: 0.5, disruptionCost: 100}
      demands:
        - {id: pin, from: A, to: M, class: none, beta: never, primary: {path: [A, M], wavelength: 1}}
        - {id: x, from: C, to: B, class: none, primary: {path: [C, A, B], wavelength: 0}}
        - {id: y, from: A, to: B, class: none, primary: {path: [A, B], wavelength: 1}}
        - {id: g, from: C, to: M, class: none}
      planner: {name: search}
      run: {duration: 1h}
      """;

  @TempDir Path temp;

  private Path scenario(String text) throws IOException {
    return Cli.write(temp.resolve("s.yaml"), text);
  }

  private static Stream<String> steps(JsonNode plan) {
    return plan.required("steps")
        .valueStream()
        .map(
            step ->
                Stream.of("action", "id", "role", "wavelength")
                    .map(key -> step.required(key).asText())
                    .collect(Collectors.joining(" ")));
  }

  @Test
  void aCycleOfTwoMovesBreaksOneConnection() throws IOException {
    Path csv = temp.resolve("steps.csv");
    JsonNode plan = Cli.ok("plan", scenario(SWAP), "--json", "--steps", csv).json();

    assertThat(steps(plan))
        .containsExactly(
            "remove y primary 1",
            "add x primary 1",
            "remove x primary 0",
            "add y primary 0",
            "add g primary 0");
    assertThat(plan.get("interrupted").toString()).isEqualTo("[\"y\"]");
    assertThat(Files.readAllLines(csv)).hasSize(6).contains("1,remove,y,primary,A > B,,1,1,1,0,1");
    assertThat(Cli.ok("plan", scenario(SWAP), "--full").out())
        .containsPattern("Interrupted +y\n")
        .containsPattern("2 +add +x +primary +λ1 C > A > B");
  }

  @Test
  void aRunChargesASwitchOverAndASetUpAndItsAuditChecksTheOrder() throws IOException {
    Path out = temp.resolve("out");
    Cli.ok(
        "run",
        scenario(SWAP),
        "--out",
        out,
        "--set",
        "planner.migration=make-before-break",
        "--set",
        "planner.switchOver=30ms",
        "--set",
        "pricing.switchOverCost=7",
        "--set",
        "pricing.interruptionCost=50");

    JsonNode point = Cli.summary(out).at("/points/0");
    // Here x is the one that breaks: 200 km there and back, and three cross-connects.
    assertThat(Cli.mean(point, "downtimeHours") * 3.6e6)
        .isCloseTo(30 + 2 * 1.03 + 3 * 2, within(1e-6));
    assertThat(
            Stream.of("moved", "interrupted", "disruptionPenalties", "migrationPenalties")
                .map(metric -> Cli.mean(point, metric)))
        .containsExactly(2.0, 1.0, 200.0, 57.0);
    Cli.ok("audit", out);
    assertThat(Cli.ok("story", out, "x").out())
        .contains("in turn: remove primary", "traffic flows on the new primary after 8.06 ms");

    List<String> lines;
    try (InputStream in =
        new GZIPInputStream(Files.newInputStream(Cli.find(out, "rep-1.jsonl.gz").get(0)))) {
      lines =
          new ArrayList<>(new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().toList());
    }
    int first =
        IntStream.range(0, lines.size())
            .filter(at -> lines.get(at).contains("\"migrate\""))
            .findFirst()
            .orElseThrow();
    Collections.swap(lines, first, first + 1);
    assertThat(Cli.exits(3, "audit", Files.write(temp.resolve("swapped.jsonl"), lines)).err())
        .contains(
            "the new primary of demand y is set up while the primary of demand x still has its channels");
  }

  @Test
  void noBreakLeavesOutWhatOnlyABreakCouldFit() throws IOException {
    Cli cli = Cli.exits(3, "plan", scenario(SWAP), "--json", "--set", "planner.migration=no-break");

    assertThat(steps(cli.json())).isEmpty();
    assertThat(cli.json().get("proved").asBoolean()).isFalse();
  }

  /** The request earns 500 in each of the run's 168 hours; the costs are 168 times 499 and 501. */
  @ParameterizedTest
  @CsvSource({"83832, 1251", "84168, 1250"})
  void aBackupMovesForARequestOnlyIfThatPaysItsCost(int cost, double objective) throws IOException {
    // The request r can only have wavelength 0 on A-D-E, which the backup of p has.
    JsonNode plan =
        Cli.ok(
                "plan",
                scenario(
                    """
        network:
          topology: {links: [{from: A, to: B}, {from: B, to: C}, {from: A, to: D}, {from: D, to: E}, {from: E, to: C}, {from: F, to: A}]}
          defaultKm: 1
          wavelengths: 2
          routes: {fixed: [{from: F, to: E, paths: [[F, A, D, E]]}]}
        pricing: {backupMoveCost: %d, beta: never}
        demands:
          - {id: p, from: A, to: C, class: full, primary: {path: [A, B, C], wavelength: 0}, backup: {path: [A, D, E, C], wavelength: 0}}
          - {id: q, from: F, to: A, class: none, primary: {path: [F, A], wavelength: 1}}
          - {id: r, from: F, to: E, class: best-effort-2}
        """
                        .formatted(cost)),
                "--json")
            .json();

    assertThat(plan.get("objective").asDouble()).isCloseTo(objective, within(1e-9));
    assertThat(steps(plan))
        .isEqualTo(
            cost > 500 * 168
                ? List.of()
                : List.of("add p backup 1", "remove p backup 0", "add r primary 0"));
    assertThat(plan.get("unprotectedMeanwhile")).isEmpty();
  }

  @Test
  void casesChangeKeysTogetherAndAreNotSilentlyOverridden() throws IOException {
    Path file =
        scenario(
            Cli.RING
                + """
        demands: [{id: x, from: A, to: C, class: none}]
        planner: {name: none}
        failures: {script: [{at: 1h, link: [B, C], repairAfter: 1h}]}
        cases:
          lit: {demands.0.class: full, network.protection: 1+1}
          restored: {restoration.dynamic: true}
        sweep: {case: [lit, restored]}
        """);
    Cli.ok("run", file, "--out", temp.resolve("out"));

    assertThat(
            Cli.summary(temp.resolve("out"))
                .get("points")
                .valueStream()
                .map(point -> (float) Cli.mean(point, "restorationMeanMs")))
        .containsExactly(2.5f, 65.1f);
    assertThat(
            Cli.ok("failures", file, "--set", "case=lit", "--json", "--out", temp.resolve("f"))
                .json()
                .at("/totals/link/full/restorationWorstMs")
                .asDouble())
        .isEqualTo(3);
    assertThat(Cli.exits(2, "run", file, "--set", "network.protection=shared").err())
        .contains("the case lit sets network.protection");
    assertThat(Cli.exits(2, "run", file, "--set", "case=lite").err()).contains("case cannot be");
  }

  @Test
  void aRerouteIsNoQuickerThanProtection() throws IOException {
    Cli.ok(
        "run",
        Cli.ROOT.resolve("cli/src/test/resources/answers/instant-reroute.yaml"),
        "--out",
        temp.resolve("out"));

    assertThat(Cli.summary(temp.resolve("out")).get("points"))
        .hasSize(2)
        .allSatisfy(
            point ->
                assertThat(Cli.mean(point, "downtimeHours") * 3.6e6)
                    .isCloseTo(10_000 + 0.52 + 14.08, within(1e-3)));
    Cli.ok("audit", temp.resolve("out"));
  }
}
