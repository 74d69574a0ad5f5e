package org.lightyield.internal.output;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lightyield.internal.audit.Audit;
import org.lightyield.internal.engine.Simulation;
import org.lightyield.internal.engine.setup.PermanentDemand;
import org.lightyield.internal.results.Measure;
import org.lightyield.internal.results.RunResult;
import org.lightyield.internal.results.Totals;
import org.lightyield.internal.run.Replication;
import org.lightyield.internal.run.StaticPlan;
import org.lightyield.internal.scenario.Catalog;
import org.lightyield.internal.scenario.Scenario;
import org.lightyield.internal.scenario.Study;
import org.lightyield.internal.trace.TraceWriter;
import org.lightyield.internal.workload.RandomStreams;
import org.lightyield.internal.workload.Source;
import org.lightyield.network.Placement;
import org.lightyield.plan.ServiceClass;
import org.lightyield.sim.BlockCause;
import org.lightyield.sim.Request;
import org.lightyield.sim.SimulationListener;

/** Saving connections, reading them back, and continuing a run from them. */
class ConnectionTableTest {
  private static final List<String> NAMES =
      List.of("A > B", "=1+1", "007", "1,5", "'s-Hertogenbosch", "#7", "a \"b\"", "12", "A", "B");
  private static final List<String> GRIDS =
      List.of(
          "wavelengths: 3",
          "wavelengths: 4, modes: [{name: a, gbps: 100}]",
          "slots: 12, guardSlots: 1, modes: [{name: a, gbps: 200, slots: 2, reachKm: 250}, {name: b, gbps: 100, slots: 3}]");
  private static final String NSFNET =
      """
      network: {topology: nsfnet, wavelengths: 3}
      traffic: [{class: full, erlangs: 10, holding: 1h}, {class: best-effort-2, erlangs: 20, holding: 1h}]
      planner: {name: none}
      """;

  @TempDir Path temp;

  private Study study(String text) throws IOException {
    return Study.read(
        Files.writeString(temp.resolve("s.yaml"), text), List.of(), new Catalog(List.of()));
  }

  private Scenario scenario(String text) throws IOException {
    return study(text).points().get(0).scenario();
  }

  private static String any(Random random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private static String quoted(String name) {
    return "'" + name.replace("'", "''") + "'";
  }

  /** A ring of awkward names, with a second link between the first two. */
  private static String network(Random random, List<String> nodes, int grid) {
    List<String> links = new ArrayList<>();
    for (int at = 0; at <= nodes.size(); at++) {
      links.add(
          "{id: 'l>%d', from: %s, to: %s, km: 100}"
              .formatted(at, nodes.get(at % nodes.size()), nodes.get((at + 1) % nodes.size())));
    }
    return "planner: {name: none}\nnetwork: {topology: {links: %s}, %s%s%s%s%s}\n"
        .formatted(
            links,
            GRIDS.get(grid),
            any(random, "", ", fibres: 2", ", cores: 2"),
            any(random, "", ", bands: [C, L]"),
            any(random, "", ", reachKm: 250, regenerators: {perSite: 6}"),
            any(random, "", ", lightpaths: bidirectional"));
  }

  private static String demand(Random random, List<String> nodes, int grid, int number) {
    int from = random.nextInt(nodes.size());
    return "{id: %s, from: %s, to: %s, class: %s%s%s%s%s}"
        .formatted(
            quoted(NAMES.get(number % NAMES.size()) + (number < NAMES.size() ? "" : "0")),
            nodes.get(from),
            nodes.get((from + 1 + random.nextInt(nodes.size() - 1)) % nodes.size()),
            any(
                random,
                "none",
                "full",
                "best-effort-1, restoreWithin: 33.3ms",
                "best-effort-2, admission: guaranteed"),
            grid == 0
                ? ""
                : any(random, ", gbps: 100", ", gbps: 200", grid == 1 ? "" : ", slots: 3"),
            any(random, "", ", price: 1.234", ", price: " + random.nextDouble(), ", beta: never"),
            any(random, "", ", until: 90d", ", until: " + (1 + random.nextDouble()) + "h"),
            any(
                random,
                "",
                "",
                ", avoid: {nodes: [%s], links: ['l>2', 'l>0']}".formatted(nodes.get(3))));
  }

  @Test
  void aSavedPlanIsReadBackUnchanged() throws IOException {
    for (int seed = 0; seed < 20; seed++) {
      Random random = new Random(seed * 7919L);
      List<String> names = new ArrayList<>(NAMES);
      Collections.shuffle(names, random);
      List<String> nodes = names.stream().limit(6).map(ConnectionTableTest::quoted).toList();
      int grid = seed % GRIDS.size();
      String network =
          network(random, nodes, grid)
              + (grid == 2 ? any(random, "", "costs: {transponder: {a: 100, b: 1}}\n") : "");
      List<String> demands = new ArrayList<>();
      while (demands.size() < 15) {
        demands.add(demand(random, nodes, grid, demands.size()));
      }
      StaticPlan plan = StaticPlan.of(scenario(network + "demands: " + demands));

      Files.writeString(
          temp.resolve("t.csv"), ConnectionTable.of(plan.model().network(), plan.demands()));
      Study again = study(network + "demands: {file: t.csv}");

      assertThat(again.points().get(0).scenario().model().demands())
          .as(network)
          .isEqualTo(plan.demands());
      assertThat(again.warnings()).as(network).noneMatch(warning -> warning.contains("t.csv"));
    }
  }

  @Test
  void aStateWithoutConnectionsIsReadBack() throws IOException {
    Files.writeString(
        temp.resolve("t.csv"), ConnectionTable.of(scenario(NSFNET).model().network(), List.of()));
    assertThat(scenario(NSFNET + "demands: {file: t.csv}").model().demands()).isEmpty();
  }

  private void trace(Scenario scenario, Path file) throws IOException {
    try (OutputStream out = Files.newOutputStream(file);
        TraceWriter writer =
            new TraceWriter(
                out,
                scenario.model(),
                scenario.horizon(),
                scenario.schedule(),
                false,
                false,
                scenario.conditions().chance())) {
      writer.finish(Totals.of(Replication.run(scenario, 0, writer, share -> {}).result()));
    }
  }

  /** What became of each request after a time. */
  private static List<String> fates(Scenario scenario, double after) {
    List<String> fates = new ArrayList<>();
    Replication.run(
        scenario,
        0,
        new SimulationListener() {
          @Override
          public void admitted(double time, Request request, Placement placement) {
            note(request, placement);
          }

          @Override
          public void blocked(double time, Request request, BlockCause cause) {
            note(request, cause);
          }

          private void note(Request request, Object fate) {
            if (request.time() > after) {
              fates.add(request.id() + " " + fate);
            }
          }
        },
        share -> {});
    return fates;
  }

  @ParameterizedTest
  @ValueSource(strings = {"duration: 8h", "arrivals: 240"})
  void aRunThatContinuesFromASavedStateDecidesEachRequestAsTheOriginalDid(String length)
      throws IOException {
    Scenario original = scenario(NSFNET + "run: {warmup: 1h, " + length + "}");
    trace(original, temp.resolve("trace.jsonl.gz"));
    RandomStreams streams = original.streams(0);
    Source<Request> requests = original.workload().requests(original.model().network(), streams);
    List<PermanentDemand> state =
        new Simulation(
                original.setup(streams, requests, Source.of(List.of())),
                new SimulationListener() {})
            .stateAt(3 * 3600);
    Files.writeString(
        temp.resolve("t.csv"), ConnectionTable.ofState(original.model().network(), state));

    Scenario continued =
        scenario(NSFNET + "demands: {file: t.csv}\nreplay: {file: trace.jsonl.gz, from: 3h}");

    assertThat(fates(continued, 0))
        .anyMatch(fate -> fate.contains("NO_"))
        .isEqualTo(fates(original, 3 * 3600));
    assertThat(continued.horizon().warmup()).isZero();
    assertThat(
            study(NSFNET + "demands: {file: t.csv}")
                .points()
                .get(0)
                .scenario()
                .conditions()
                .warnings())
        .noneMatch(warning -> warning.contains("starts empty"));
  }

  @Test
  void aDemandEarnsUntilItLeavesAndTheAuditAgrees() throws IOException {
    Scenario scenario =
        scenario(
            """
            network: {topology: {links: [{from: A, to: B, km: 1}]}, wavelengths: 1}
            demands: [{from: A, to: B, class: none, price: 10, until: 5h}]
            planner: {name: none}
            run: {warmup: 2h, duration: 10h}
            """);
    Path file = temp.resolve("trace.jsonl.gz");
    trace(scenario, file);
    RunResult result =
        Replication.run(scenario, 0, new SimulationListener() {}, share -> {}).result();

    assertThat(
            requireNonNull(Totals.of(result).classes().get(ServiceClass.NONE))
                .get(Measure.PRIMARY_INCOME))
        .isCloseTo(10 * (5 - 2), within(1e-9));
    assertThat(Audit.of(file, "trace").disagreement(Totals.of(result))).isEmpty();
  }
}
