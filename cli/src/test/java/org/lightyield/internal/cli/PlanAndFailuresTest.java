package org.lightyield.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlanAndFailuresTest {
  @TempDir Path temp;

  @Test
  void aReferenceProblemReachesItsProvedOptimum() throws IOException {
    Path file = Cli.find(Cli.ROOT.resolve("scenarios/examples"), "static-48-mixed\\..*").get(0);
    JsonNode plan = Cli.ok("plan", file, "--planner", "exact", "--json").json();
    assertThat(plan.get("status").asText()).isEqualTo("optimal");
    assertThat(plan.get("objective").asInt())
        .isEqualTo(39_000)
        .isEqualTo(plan.get("bound").asInt());
    assertThat(plan.get("connections").valueStream().filter(each -> !each.get("primary").isNull()))
        .hasSize(plan.get("primaries").asInt());
  }

  @ParameterizedTest
  @ValueSource(strings = {"hybrid", "search", "exact", "multistage", "none"})
  void guaranteedDemandsThatDoNotFitAreNamedWithTheFullLinks(String planner) throws IOException {
    // Two routes of three wavelengths hold six.
    Path file =
        Cli.write(
            temp.resolve("s.yaml"),
            Cli.RING + "demands: [{id: x, from: A, to: C, class: none, count: 7}]\n");
    Cli cli = Cli.exits(3, "plan", file, "--planner", planner, "--json");
    assertThat(cli.json().get("status").asText()).isEqualTo("infeasible");
    assertThat(cli.json().get("objective").asInt()).isEqualTo(3000);
    assertThat(cli.err())
        .containsPattern("do not fit: x#\\d\\R")
        .contains("A-B, B-C, A-D, D-E, E-C");
  }

  @Test
  void theModelIsExportedWithoutReplacingAFile() throws IOException {
    Path file =
        Cli.write(temp.resolve("s.yaml"), Cli.RING + "demands: [{from: A, to: C, class: full}]\n");
    Cli.ok("plan", file, "--export", temp.resolve("model.lp"));
    assertThat(temp.resolve("model.lp")).content().containsIgnoringCase("maximize");
    Cli.exits(2, "plan", file, "--export", temp.resolve("model.lp"));
    assertThat(Cli.exits(2, "plan", file, "--export", temp.resolve("model.txt")).err())
        .contains(".lp", ".mps");
  }

  @Test
  void everySingleFailureOfTheRingMatchesAHandCount() throws IOException {
    Path scenario = Cli.ROOT.resolve("scenarios/examples/scripted-cut.yaml");
    JsonNode study =
        Cli.ok("failures", scenario, "--json", "--pairs", "--threshold", "15ms", "--out", temp)
            .json();
    Map<String, JsonNode> cases = new LinkedHashMap<>();
    study.get("cases").forEach(each -> cases.put(each.get("element").asText(), each));
    assertThat(cases.keySet()).hasSize(5 + 5 + 10).startsWith("A", "C");
    assertThat(cases.get("A").at("/classes/full/endpointLost").asInt()).isEqualTo(1);
    assertThat(cases.get("A").at("/all/revenueAtRisk").asDouble()).isEqualTo(750 + 500);
    assertThat(cases.get("B-C").at("/classes/full/restorationWorstMs").asDouble()).isEqualTo(15.1);
    assertThat(cases.get("B-C").at("/classes/full/withinThreshold").asDouble()).isZero();
    assertThat(cases.get("A-B").at("/classes/full/withinThreshold").asDouble()).isEqualTo(1);
    assertThat(cases.get("B").at("/all/revenueAtRisk").asDouble()).isEqualTo(500);
    assertThat(cases.get("D-E").at("/all/affected").asInt()).isZero();
    // Of the ten pairs, 2 × 3 cut both paths, and one cuts the primary twice.
    assertThat(study.at("/totals/pair/full/lostNoBackup").asInt()).isEqualTo(6);
    assertThat(study.at("/totals/pair/full/recovered").asInt()).isEqualTo(1);

    String table = Files.readString(temp.resolve("failures.csv"));
    Files.delete(temp.resolve("failures.csv"));
    Cli.ok("report", temp);
    assertThat(temp.resolve("failures.csv")).hasContent(table);
    Cli.exits(2, "failures", scenario, "--out", temp);
  }

  @Test
  void onSampledStatesFullLosesNothingToASingleFailure() throws IOException {
    Path scenario =
        Cli.write(
            temp.resolve("s.yaml"),
            Cli.CHURN.replace(
                "wavelengths: 3",
                "wavelengths: 3\n  groups: [{id: duct, links: [[A, D], [D, E]]}]"));
    JsonNode totals =
        Cli.ok("failures", scenario, "--json", "--samples", 20, "--out", temp.resolve("out"))
            .json()
            .get("totals");
    for (String kind : List.of("link", "node", "group")) {
      JsonNode full = totals.get(kind).get("full");
      assertThat(full.get("recovered").asInt())
          .isPositive()
          .isEqualTo(full.get("affected").asInt() - full.get("endpointLost").asInt());
    }
  }

  @Test
  void aConvertedTopologyHasTheSameFacts() throws IOException {
    JsonNode bundled =
        Cli.ok("topology", "nsfnet", "--json", "--convert", temp.resolve("net.yaml")).json();
    assertThat(
            Stream.of("nodes", "links", "joinedPairs", "bridges", "connected")
                .map(key -> bundled.get(key).asText()))
        .containsExactly("14", "21", "21", "0", "true");
    assertThat(Cli.ok("topology", temp.resolve("net.yaml"), "--json").json()).isEqualTo(bundled);
  }
}
