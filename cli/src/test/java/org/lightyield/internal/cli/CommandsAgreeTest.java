package org.lightyield.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;

/** On random rings with profiles and planners, each command's answer is checked by a run. */
class CommandsAgreeTest {
  private static final String SEED = "20";

  private final Path temp;

  CommandsAgreeTest() throws IOException {
    temp = Files.createTempDirectory(Cli.ROOT.resolve("cli/target"), "agree");
  }

  @Provide
  Arbitrary<String> scenarios() {
    Arbitrary<String> profiles =
        Arbitraries.oneOf(
            Arbitraries.of(0.2, 0.7, 1.5, 2.5)
                .list()
                .ofMinSize(2)
                .ofMaxSize(6)
                .map(factors -> "{daily: " + factors + "}"),
            Arbitraries.of("{steps: [{at: 3d, factor: 2}]}", "{growth: {factor: 2, per: 4d}}"));
    return Combinators.combine(
            Arbitraries.of("none", "full", "best-effort-1"),
            Arbitraries.integers().between(4, 9),
            profiles,
            Arbitraries.of(
                "{name: none}", "{name: search, every: 6h, effort: 0.001, boundEvery: 0}"),
            Arbitraries.integers().between(1, 1000))
        .as(
            (serviceClass, erlangs, profile, planner, seed) ->
                Cli.RING
                    + """
                traffic: [{class: %s, erlangs: %d, holding: 1h, patience: 0h, profile: %s}]
                planner: %s
                run: {duration: 5d, warmup: 1d, seed: %d, trace: false, interval: 5d}
                """
                        .formatted(serviceClass, erlangs, profile, planner, seed));
  }

  private Cli command(String words, String scenario, String... overrides) throws IOException {
    return Cli.into(temp, words, Cli.write(temp.resolve("s.yaml"), scenario), overrides);
  }

  private JsonNode run(String scenario, String... overrides) throws IOException {
    command("run --set run.replications=12 --set run.seed=0", scenario, overrides);
    return Cli.summary(temp.resolve("run")).at("/points/0/metrics");
  }

  private static double halfWidth(JsonNode estimate) {
    return (estimate.at("/ci95/1").asDouble() - estimate.at("/ci95/0").asDouble()) / 2;
  }

  /** Two 95% intervals of one value seldom fail to meet. */
  private static void assertHolds(JsonNode measured, double value, double reach) {
    assertThat(value)
        .isCloseTo(measured.required("mean").asDouble(), within(reach + halfWidth(measured)));
  }

  @Property(tries = 8, seed = SEED, shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
  void failuresComputesTheAvailabilityThatARunMeasures(@ForAll("scenarios") String scenario)
      throws IOException {
    // Outages are too short for a re-plan to help, which the computation leaves out.
    String failures =
        "failures={links: {mttf: 10h, mttr: 1min}, nodes: {mttf: 20h, mttr: 1min}, overlap: true}";
    JsonNode computed =
        command("failures --availability --samples 20 --json", scenario, failures)
            .json()
            .get("availability")
            .elements()
            .next();
    JsonNode measured = run(scenario, failures).get("availability");
    double reach = (computed.get("high").asDouble() - computed.get("low").asDouble()) / 2;
    assertThat(reach + halfWidth(measured)).isLessThan(0.5 * (1 - measured.get("mean").asDouble()));
    assertHolds(measured, computed.get("mean").asDouble(), reach);
  }

  @Property(tries = 8, seed = SEED, shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
  void theStatesOfFailuresHoldAsManyConnectionsAsARun(@ForAll("scenarios") String scenario)
      throws IOException {
    JsonNode study = command("failures --samples 300 --json", scenario).json();
    // Each connection is lost at both of its end nodes.
    double connections = study.at("/totals/node/all/endpointLost").asDouble() / 2 / 300;
    // Both see the first replication, so only the sampling of it is left to differ.
    command("run", scenario);
    assertThat(connections)
        .isCloseTo(
            Cli.mean(Cli.summary(temp.resolve("run")).at("/points/0"), "connections"),
            withinPercentage(6));
  }

  @Property(tries = 5, seed = SEED, shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
  void aRunAtTheLoadOfASizingMeetsItsTargetWithItsErlangs(@ForAll("scenarios") String scenario)
      throws IOException {
    JsonNode answer =
        command("size --find load --blocking 10% --precision 10% --json", scenario).json();
    JsonNode measured = run(scenario, "loadFactor=" + answer.get("value"));
    assertHolds(
        measured.get("offeredErlangs"),
        answer.get("erlangs").asDouble(),
        halfWidth(measured.get("offeredErlangs")));
    assertThat(run(scenario, "loadFactor=" + answer.get("low")).at("/blocking/ci95/0").asDouble())
        .isLessThan(0.1);
    assertThat(run(scenario, "loadFactor=" + answer.get("high")).at("/blocking/ci95/1").asDouble())
        .isGreaterThan(0.1);
  }

  @Property(tries = 3, seed = SEED, shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
  void aRunMeetsTheTargetWithTheCountOfASizingAndNotBelowIt(@ForAll("scenarios") String scenario)
      throws IOException {
    JsonNode answer =
        command("size --find wavelengths --blocking 5% --max-replications 16 --json", scenario)
            .json();
    String key = "network.wavelengths=";
    assertThat(run(scenario, key + answer.get("high")).at("/blocking/ci95/0").asDouble())
        .isLessThan(0.05);
    assertThat(
            run(scenario, key + (answer.get("low").asInt() - 1)).at("/blocking/ci95/1").asDouble())
        .isGreaterThan(0.05);
  }
}
