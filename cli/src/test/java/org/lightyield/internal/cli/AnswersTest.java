package org.lightyield.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lightyield.internal.results.Metric;

/** Small scenarios whose figures would mislead without a word, or a rule, of their own. */
class AnswersTest {
  private static final Path CASES = Cli.ROOT.resolve("cli/src/test/resources/answers");

  @TempDir Path temp;

  private Cli run(Object scenario, String... overrides) {
    Stream<Object> command =
        Stream.of(
            "run", CASES.resolve(scenario.toString()), "--overwrite", "--out", temp.resolve("out"));
    return Cli.ok(
        Stream.concat(command, Stream.of(overrides).flatMap(each -> Stream.of("--set", each)))
            .toArray());
  }

  private JsonNode summary() throws IOException {
    return Cli.summary(temp.resolve("out"));
  }

  private double mean(String metric) throws IOException {
    return Cli.mean(summary().at("/points/0"), metric);
  }

  private void assertSaidEverywhere(Cli cli, String words) throws IOException {
    assertThat(cli.err()).contains(words);
    assertThat(summary().get("warnings").toString()).contains(words);
    assertThat(temp.resolve("out/report.html")).content().contains(words);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{traffic.0.beta: [2, 0]}",
        "{traffic.0.price: [100, 200]}",
        "{pricing.disruptionCost: [1, 2]}",
        "{pricing: [{primary: 1}, {primary: 2}]}"
      })
  void chargesThatDifferAreFoundWhicheverKeyIsSwept(String sweep) throws IOException {
    Cli cli = run("entry-beta.yaml", "sweep=" + sweep, "run.duration=6h", "run.warmup=0h");
    assertSaidEverywhere(cli, "net revenues are not comparable");
    assertThat(cli.out()).contains("gross over baseline").doesNotContain("net over baseline");
    assertThat(summary().at("/comparability/revenue").asText()).isEqualTo("grossRevenue");
  }

  @Test
  void atOneCostBetasAreComparableAndTheGainIsTheSumOfItsParts() throws IOException {
    assertThat(run("entry-beta.yaml", "pricing.disruptionCost=1000").err())
        .doesNotContain("comparable");
    JsonNode gain = summary().at("/points/1/difference");
    double saved = Metric.LOSSES.stream().mapToDouble(loss -> -Cli.mean(gain, loss.key())).sum();
    assertThat(Cli.mean(gain, "offeredRevenue")).isZero();
    assertThat(Cli.mean(gain, "netRevenue")).isNegative().isCloseTo(saved, withinPercentage(1e-6));
  }

  @ParameterizedTest
  @ValueSource(strings = {"baseline={planner.name: none}", "baseline={planner.every: 1h}"})
  void aPatienceThatFollowsThePlannerIsFoundAndAGivenOneIsNot(String baseline) throws IOException {
    List<String> keys = new ArrayList<>(List.of(baseline, "run.duration=6h", "run.warmup=0h"));
    assertSaidEverywhere(
        run("period-and-patience.yaml", keys.toArray(String[]::new)),
        "customers of different patience");
    IntStream.range(0, 3).forEach(entry -> keys.add("traffic." + entry + ".patience=1h"));
    if (baseline.contains("none")) {
      // Without a planner nobody waits, whatever patience is given, unless there are retries.
      assertThat(run("period-and-patience.yaml", keys.toArray(String[]::new)).err())
          .contains("different patience");
      keys.add("online.retry=true");
    }
    assertThat(run("period-and-patience.yaml", keys.toArray(String[]::new)).err())
        .doesNotContain("different patience");
    assertThat(summary().at("/comparability/samePatience").asBoolean()).isTrue();
  }

  @Test
  void noneSeenIsNeverPrecise() throws IOException {
    assertThat(run("precision-of-zero.yaml", "run.precision.maxReplications=7").err())
        .contains("not reached after 7", "too few");
    JsonNode blocking = summary().at("/points/0/metrics/blocking");
    assertThat(blocking.get("tooFewEvents").asBoolean()).isTrue();
    assertThat(blocking.get("events").asDouble()).isCloseTo(7 * mean("blocked"), within(1e-9));
    assertThat(2.209e-4)
        .isBetween(blocking.at("/ci95/0").asDouble(), blocking.at("/ci95/1").asDouble());
  }

  /** Without a backup the connection would be down for 12 / 4380 of the time, or 0.274%. */
  @Test
  void anAvailabilityByBackupsAloneSaysSoOrYieldsToBetterLimits() throws IOException {
    assertThat(run("rare-outage.yaml", "restoration.dynamic=true").out())
        .contains("% by backups alone");
    assertThat(run("rare-outage.yaml", "restoration.dynamic=true", "demands.0.class=none").out())
        .contains("only the limits of the availability are known")
        .doesNotContain("99.726");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "demands.0.until=1d",
        "planner={name: search, every: 30d, migration: make-before-break}",
        "upgrades=[{at: 1d, link: a, addFibres: 1}]"
      })
  void noAvailabilityIsComputedForANetworkThatTheRunChanges(String change) {
    assertThat(run("rare-outage.yaml", change).out())
        .contains("too few outages")
        .doesNotContain("99.999");
  }

  @Test
  void anAvailabilityWithoutAnOutageIsComputedOrLeftOut() throws IOException {
    assertThat(run("rare-outage.yaml").out()).contains("% computed").doesNotContain("≥");
    assertThat(summary().at("/points/0/metrics/availability/ci95/0").asDouble())
        .isBetween(0.999, 0.99999);
    Cli scripted =
        run("rare-outage.yaml", "failures.script=[{at: 2y, node: A}]", "run.replications=1");
    assertThat(scripted.out()).contains("too few outages").doesNotContain("99.9999");
    assertThat(scripted.err()).contains("failures --availability");
  }

  @Test
  void theWorstCaseIsTheWorstOfAllReplications() throws IOException {
    Path file = Cli.write(temp.resolve("s.yaml"), Cli.CHURN);
    run(file, "run.replications=6", "run.duration=3h", "network.topology=nsfnet");
    double worst = 0;
    for (Path stored : Cli.find(temp.resolve("out"), "rep-\\d\\.json")) {
      for (JsonNode times :
          new ObjectMapper().readTree(stored.toFile()).at("/result/restorationMicros")) {
        for (Map.Entry<String, JsonNode> time : times.properties()) {
          worst = Math.max(worst, Long.parseLong(time.getKey()) / 1e3);
        }
      }
    }
    assertThat(mean("restorationWorstOfAllMs"))
        .isEqualTo(worst)
        .isGreaterThan(mean("restorationWorstMs"));
  }

  @Test
  void aDropShowsInARatioInHoursAndInMoney() throws IOException {
    run("dropped.yaml");
    assertThat(mean("denied")).isEqualTo(0.5);
    assertThat(mean("cutOffHours")).isCloseTo(99, within(1e-9));
    assertThat(mean("lostToDrops")).isCloseTo(99 * 750, within(1e-6));
    Cli.ok("audit", temp.resolve("out"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"search", "hybrid", "exact", "multistage"})
  void aConnectionThatIsDownComesBackBeforeANewRequest(String planner) throws IOException {
    run("down-before-new.yaml", "planner.name=" + planner, "pricing=null", "demands.0.price=1");
    // Half an hour until the re-plan, and then the set-up of three hops and 300 km.
    assertThat(mean("downtimeHours")).isCloseTo(0.5 + (2 * 1.54 + 4 * 2) / 3.6e6, within(1e-9));
    Cli.ok("audit", temp.resolve("out"));
  }

  /**
   * The demand gold is down, and needs the channel that a request wants, or that a connection has.
   */
  @ParameterizedTest
  @CsvSource({"45min, 0, 0.5, 6.08", "0h, 0, 10, 0", "0h, 5000, 0.5, 6.08"})
  void anOptionalOneGoesBeforeADearerRequestAndBeforeAConnectionIfItsSlaPays(
      String arrival, int sla, double hoursDown, double setUpMs) throws IOException {
    Cli.write(
        temp.resolve("r.csv"),
        "time,from,to,class,holding,price\n" + arrival + ",M,B,best-effort-2,20h,900\n");
    run(
        Cli.write(
            temp.resolve("s.yaml"),
            """
    network: {topology: {links: [{from: A, to: B, km: 1}, {from: A, to: M, km: 1}, {from: M, to: B, km: 1}]}, wavelengths: 1,
              routes: {fixed: [{from: M, to: B, paths: [[M, B]]}]}}
    pricing: {slaPerHour: %d, beta: 1}
    demands: [{id: gold, from: A, to: B, class: best-effort-2, primary: {path: [A, B], wavelength: 0}}]
    online: {policy: %s}
    planner: {name: search}
    replay: {file: r.csv}
    failures: {script: [{at: 30min, link: [A, B], repairAfter: 10h}]}
    run: {duration: 12h}
    """
                .formatted(sla, arrival.equals("0h") ? "first-fit" : "batch")));
    assertThat(mean("downtimeHours")).isCloseTo(hoursDown + setUpMs / 3.6e6, within(1e-9));
    Cli.ok("audit", temp.resolve("out"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"search", "hybrid", "exact", "multistage"})
  void amongEqualPlansThePreferredRoutesWin(String planner) throws IOException {
    Path file = CASES.resolve("long-route.yaml");
    assertThat(
            Cli.ok("plan", file, "--planner", planner, "--json")
                .json()
                .get("connections")
                .findValues("path"))
        .hasSize(6)
        .allMatch(path -> path.get(1).asText().equals("B"));
    assertThat(
            Cli.ok(
                    "plan",
                    file,
                    "--planner",
                    planner,
                    "--json",
                    "--set",
                    "demands.0.class=full",
                    "--set",
                    "network.routes={fixed: [{from: A, to: C, paths: [[A, D, C], [A, B, C]]}]}")
                .json()
                .findValues("primary"))
        .hasSize(6)
        .allMatch(primary -> primary.at("/path/1").asText().equals("D"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "script-silences-failures.yaml | no random failure happens meanwhile | failures.overlap=true",
        "guarantee-limits.yaml | no two random failures coincide | failures.overlap=true",
        "guarantee-limits.yaml | a single failure can then take down a full connection | restoration.revertive=true",
        "unprotectable.yaml | A to M are unprotectable | traffic.0.class=none"
      })
  void aLimitOfTheModelIsNamedByValidateAndRunUntilItIsLifted(
      String scenario, String words, String remedy) throws IOException {
    assertThat(Cli.ok("validate", CASES.resolve(scenario)).err()).contains(words);
    assertSaidEverywhere(run(scenario, "run.replications=1"), words);
    assertThat(Cli.ok("validate", CASES.resolve(scenario), "--set", remedy).err())
        .doesNotContain(words);
  }

  @Test
  void aFailureStudySaysThatItAssumesReverting() {
    assertThat(
            Cli.ok(
                    "failures",
                    CASES.resolve("guarantee-limits.yaml"),
                    "--set",
                    "restoration.revertive=false",
                    "--out",
                    temp)
                .err())
        .contains("can then take down a full connection");
  }

  @Test
  void aRunThatOutlastsItsReplaysOrWhoseReplaysDifferSaysSo() throws IOException {
    for (int years = 1; years <= 2; years++) {
      run("replay-record.yaml", "run.duration=" + years + "y");
      Files.copy(
          Cli.find(temp.resolve("out"), "rep-1.jsonl.gz").get(0),
          temp.resolve(years + ".jsonl.gz"));
    }
    String first = "replay.file=" + temp.resolve("1.jsonl.gz");
    assertSaidEverywhere(run("replay-runs-out.yaml", first), "in between nothing fails");
    assertThat(run("replay-runs-out.yaml", first, "run.arrivals=1000").err())
        .doesNotContain("lasts longer");
    assertSaidEverywhere(
        run("replay-runs-out.yaml", first, "replay.requests=true"), "the requests ran out");
    assertSaidEverywhere(
        run(
            "replay-runs-out.yaml",
            "replay={file: '" + temp + "/{n}.jsonl.gz'}",
            "run={replications: 2}"),
        "differ in length");
  }

  @Test
  void theMapsLoadIsATimeAverage() throws IOException {
    run("map-load.yaml");
    JsonNode stored =
        new ObjectMapper().readTree(Cli.find(temp.resolve("out"), "rep-1.json").get(0).toFile());
    assertThat(stored.at("/result/workingLoad/0").asDouble())
        .isCloseTo(0.454, within(0.005))
        .isCloseTo(mean("utilisation"), within(1e-9));
    run(Cli.write(temp.resolve("s.yaml"), Cli.CHURN), "run.replications=1");
    double spare = 0;
    for (JsonNode link :
        new ObjectMapper()
            .readTree(Cli.find(temp.resolve("out"), "rep-1.json").get(0).toFile())
            .at("/result/spareLoad")) {
      spare += link.asDouble() / 5;
    }
    assertThat(spare).isPositive().isCloseTo(mean("spareUtilisation"), within(1e-9));
  }

  @Test
  void aRequestWithoutPatienceIsOfferedToAReplanAtItsInstant() throws IOException {
    run("patience-zero.yaml");
    assertThat(mean("admitted")).isEqualTo(2);
    Cli.ok("audit", temp.resolve("out"));
  }
}
