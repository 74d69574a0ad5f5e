package org.lightyield.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Conclusions that must not hang on the method: on a waiting room, a forecast or a unit. */
class FairAnswersTest {
  private static final Path CASES = Cli.ROOT.resolve("cli/src/test/resources/answers");

  @TempDir Path temp;

  private JsonNode run(Object scenario, String... overrides) throws IOException {
    Stream<Object> command =
        Stream.of(
            "run", CASES.resolve(scenario.toString()), "--overwrite", "--out", temp.resolve("out"));
    Cli.ok(
        Stream.concat(command, Stream.of(overrides).flatMap(each -> Stream.of("--set", each)))
            .toArray());
    return Cli.summary(temp.resolve("out"));
  }

  private static double mean(JsonNode summary, int point, String metric) {
    return Cli.mean(summary.at("/points/" + point), metric);
  }

  private static double revenue(JsonNode summary, int point) {
    return mean(summary, point, "netRevenue");
  }

  @Test
  void aSourceDoesNotContendWithItself() throws IOException {
    JsonNode summary = run("restoration-gives-up-in-empty-network.yaml", "restoration.retries=0");
    assertThat(mean(summary, 0, "recovered")).isEqualTo(20);
    Cli.ok("audit", temp.resolve("out"));
  }

  @Test
  void whoeverTheEndOfTheRunCatchesSignallingHasAnOutcome() throws IOException {
    JsonNode summary = run("restoration-gives-up-in-empty-network.yaml", "run.duration=3600.002s");
    assertThat(mean(summary, 0, "unfinished"))
        .isEqualTo(mean(summary, 0, "affected"))
        .isEqualTo(20);
    Cli.ok("audit", temp.resolve("out"));
    assertThat(Cli.ok("report", temp.resolve("out")).out())
        .containsPattern("signalling at the end +20\n");
  }

  /** Four sources detect one cut at once, and all pick the lowest wavelength of the other way. */
  @Test
  void runningOutOfRetriesIsAnOutcomeWithAWarning() throws IOException {
    Path file =
        Cli.write(
            temp.resolve("s.yaml"),
            """
        network:
          topology:
            links: [{from: P, to: A, km: 1}, {from: Q, to: A, km: 1}, {from: R, to: A, km: 1}, {from: S, to: A, km: 1},
                    {from: A, to: B, km: 100}, {from: A, to: C, km: 100}, {from: C, to: B, km: 100}]
          wavelengths: 8
        demands:
          - {from: P, to: B, class: none, primary: {path: [P, A, B], wavelength: 4}}
          - {from: Q, to: B, class: none, primary: {path: [Q, A, B], wavelength: 5}}
          - {from: R, to: B, class: none, primary: {path: [R, A, B], wavelength: 6}}
          - {from: S, to: B, class: none, primary: {path: [S, A, B], wavelength: 7}}
        planner: {name: none}
        restoration: {dynamic: true, retries: 1}
        failures: {script: [{at: 1h, link: [A, B], repairAfter: 12h}]}
        run: {duration: 1d}
        """);
    JsonNode summary = run(file);
    assertThat(mean(summary, 0, "recovered")).isEqualTo(2);
    assertThat(mean(summary, 0, "outOfRetries")).isEqualTo(2);
    assertThat(mean(summary, 0, "lostNoBackup")).isZero();
    assertThat(summary.get("warnings").toString()).contains("restoration.retries");
    Cli.ok("audit", temp.resolve("out"));
    assertThat(Cli.ok("report", temp.resolve("out")).out()).containsPattern("want of retries +2\n");
    assertThat(Cli.ok("report", temp.resolve("out"), "--full").out())
        .containsPattern("want of retries +2\n");
    assertThat(Cli.into(temp, "failures", file).out())
        .containsPattern("hit +recovered +end node +no backup +out of retries")
        .containsPattern("\nA-B +link +4 +2 +0 +0 +2 ");
    Cli drill = Cli.ok("failures", file, "--json", "--out", temp.resolve("drill"));
    assertThat(drill.json().findValues("outOfRetries")).anyMatch(count -> count.asInt() == 2);
    assertThat(drill.err()).contains("restoration.retries");
    assertThat(run(file, "restoration.retries=3").get("warnings").toString())
        .doesNotContain("restoration.retries");
  }

  @Test
  void onOneLinkAPlannerGainsOnlyAWaitingRoom() throws IOException {
    String shorter = "run={duration: 20d, warmup: 3d, replications: 2}";
    assertThat(
            run("planner-gain-is-queueing.yaml", shorter)
                .at("/comparability/samePatience")
                .asBoolean())
        .isFalse();
    assertThat(Cli.ok("report", temp.resolve("out"), "--full").out())
        .contains("do not wait equally long");
    JsonNode fair = run("planner-gain-is-queueing.yaml", shorter, "online.retry=true");
    assertThat(fair.at("/comparability/samePatience").asBoolean()).isTrue();
    assertThat(revenue(fair, 1)).isCloseTo(revenue(fair, 0), withinPercentage(1e-9));
    Cli.ok("audit", temp.resolve("out"));
  }

  @Test
  void theStoryOfARetriedRequestSpeaksOfNoPlanner() throws IOException {
    Cli.write(
        temp.resolve("log.csv"), "time,from,to,class,holding\n1h,A,B,none,2h\n2.5h,A,B,none,1h\n");
    run(
        Cli.write(
            temp.resolve("s.yaml"),
            """
        network: {topology: {links: [{from: A, to: B, km: 1}]}, wavelengths: 1}
        replay: {file: log.csv}
        online: {retry: true}
        planner: {name: none}
        run: {duration: 5h}
        """));
    assertThat(Cli.ok("story", temp.resolve("out"), 1).out())
        .contains(
            "02:30:00.000000  waits for room\n", "03:00:00.000000  admitted after waiting 30");
  }

  /** Barrer's formula for c servers of rate 1, first come first served, with a fixed patience. */
  @ParameterizedTest
  @CsvSource({"10, 12, 0.5", "3, 2, 1", "1, 0.8, 2"})
  void retriesMakeALinkAQueueWithImpatientCustomers(int servers, double erlangs, double patience)
      throws IOException {
    double below = 0;
    double last = 1;
    for (int busy = 0; busy < servers; busy++) {
      last *= busy == 0 ? 1 : erlangs / busy;
      below += last;
    }
    double tail = Math.exp((erlangs - servers) * patience);
    double lost = erlangs * last * tail / servers;
    double waiting = erlangs * last * (tail - 1) / (erlangs - servers);
    JsonNode summary =
        run(
            Cli.write(
                temp.resolve("s.yaml"),
                """
        network: {topology: {links: [{from: A, to: B, km: 1}]}, wavelengths: %d}
        traffic: [{class: none, erlangs: %s, holding: 1h, patience: %sh, pairs: [{from: A, to: B}]}]
        online: {retry: true}
        planner: {name: none}
        run: {arrivals: 200000, warmup: 100h, replications: 2, trace: false}
        """
                    .formatted(servers, erlangs, patience)));
    assertThat(mean(summary, 0, "blocking"))
        .isCloseTo(lost / (below + waiting + lost), withinPercentage(4));
  }

  @ParameterizedTest
  @ValueSource(strings = {"look-ahead-office-hours.yaml", "tolls-for-unservable-traffic.yaml"})
  void lookAheadKeepsNoRoomForLoadThatIsNeverCarried(String scenario) throws IOException {
    JsonNode summary = run(scenario);
    assertThat(revenue(summary, 1)).isCloseTo(revenue(summary, 0), withinPercentage(0.2));
  }

  /** The best trunk reservation earns 184.7 million, by the link's Markov chain. */
  @Test
  void aShortStayIsCheaperThanALongOne() throws IOException {
    assertThat(revenue(run("look-ahead-unequal-holding.yaml"), 1))
        .isCloseTo(184.7e6, withinPercentage(2));
  }

  @Test
  void permanentDemandsAreAsGoodAsReservedChannels() throws IOException {
    JsonNode summary = run("tolls-count-permanent-channels.yaml");
    assertThat(revenue(summary, 3))
        .isCloseTo(revenue(summary, 1), withinPercentage(1e-9))
        .isGreaterThan(1.2 * revenue(summary, 0));
  }

  @Test
  void aCostThatIsPaidOnceIsWeighedAgainstAllThatItEarns() throws IOException {
    JsonNode summary = run("backup-move-cost-depends-on-unit.yaml");
    for (int point = 0; point < 2; point++) {
      assertThat(revenue(summary, point)).isCloseTo(720 * (750 + 500) - 600, within(1e-6));
    }
    Cli.ok("audit", temp.resolve("out"));
  }

  /** Room for three requests is Erlang's B(3, 3) = 9/26. */
  @ParameterizedTest
  @ValueSource(strings = {"search", "hybrid", "exact", "multistage"})
  void plannersPackTheBandFromItsLowEnd(String planner) throws IOException {
    JsonNode summary = run("mid-band.yaml", "sweep=null", "planner.name=" + planner);
    assertThat(mean(summary, 0, "blocking")).isCloseTo(9.0 / 26, within(0.02));
  }

  /**
   * A guaranteed request pays 100 for the hour that it is expected to stay, and fits only if a
   * connection moves. Another fits as things are, and keeps its place before a dearer, optional
   * one.
   */
  @ParameterizedTest
  @CsvSource({"auto, 50, 1", "auto, 300, 0", "0.3, 300, 1"})
  void underAutoAGuaranteeForcesNoMove(String beta, int cost, int moves) throws IOException {
    Cli.write(
        temp.resolve("log.csv"),
        """
        time,from,to,holding,class,price,admission
        30min,A,C,10h,none,100,guaranteed
        30min,B,D,10h,none,900,optional
        30min,B,D,10h,none,10,guaranteed
        """);
    Path file =
        Cli.write(
            temp.resolve("s.yaml"),
            """
        network:
          topology:
            links: [{from: A, to: B, km: 1}, {from: A, to: C, km: 1}, {from: C, to: B, km: 1}, {from: B, to: D, km: 1}]
          wavelengths: 1
          routes: {fixed: [{from: A, to: C, paths: [[A, C]]}]}
        pricing: {beta: %s, disruptionCost: %d}
        demands: [{from: A, to: B, class: none, price: 1000, primary: {path: [A, C, B], wavelength: 0}}]
        replay: {file: log.csv}
        online: {policy: batch}
        run: {duration: 2h}
        """
                .formatted(beta, cost));
    assertThat(revenue(run(file), 0)).isCloseTo(2000 + 10 + moves * (100 - cost), within(1e-6));
    Cli.ok("audit", temp.resolve("out"));
  }

  /** A move lets a second demand earn 500 an hour for 10 hours. */
  @ParameterizedTest
  @CsvSource({"4900, 1", "5100, 0"})
  void autoMovesAConnectionOnlyIfThatPays(int cost, int moves) throws IOException {
    Path file =
        Cli.write(
            temp.resolve("s.yaml"),
            """
        network:
          topology: {links: [{from: A, to: B, km: 1}, {from: A, to: C, km: 1}, {from: C, to: B, km: 1}]}
          wavelengths: 1
          routes: {fixed: [{from: A, to: C, paths: [[A, C]]}]}
        pricing: {beta: auto, disruptionCost: %d}
        demands:
          - {from: A, to: B, class: none, primary: {path: [A, C, B], wavelength: 0}}
          - {from: A, to: C, class: none, admission: optional}
        run: {duration: 10h}
        """
                .formatted(cost));
    assertThat(revenue(run(file), 0)).isCloseTo(5000 + moves * (5000 - cost), within(1e-6));
    Cli.ok("audit", temp.resolve("out"));
    assertThat(Cli.exits(2, "validate", file, "--set", "pricing.disruptionCost=null").err())
        .contains("needs disruptionCost");

    // The one fixed value moves at any cost, and so earns 10,000 less that cost.
    assertThat(Cli.into(temp, "run", file, "sweep={pricing.beta: [auto, 0]}").out())
        .contains(
            moves == 1
                ? "β = 0, auto earns 100.0% as much, a difference of 0."
                : "β = 0, auto earns 102.0% as much, a difference of 100.");
  }

  /** Powers of two keep every product exact, so that any difference is a decision's. */
  @Property(tries = 2, seed = "3")
  void noDecisionDependsOnAUnitOrAName(@ForAll @IntRange(max = 1000) int seed, @ForAll boolean auto)
      throws IOException {
    temp = Files.createTempDirectory("units");
    try {
      JsonNode plain = run(churn(seed, auto, 1, 1, 1, "A", "B", "C", "D"));
      Cli.ok("audit", temp.resolve("out"));
      JsonNode other = run(churn(seed, auto, 32, 4, 0.5, "Zug", "Ylä", "10", "9"));
      for (String metric : List.of("admitted", "disruptions", "backupMoves", "affected")) {
        assertThat(mean(other, 0, metric)).as(metric).isEqualTo(mean(plain, 0, metric));
      }
      assertThat(revenue(other, 0)).isCloseTo(4 * revenue(plain, 0), withinPercentage(1e-4));
    } finally {
      try (Stream<Path> files = Files.walk(temp)) {
        files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
      }
    }
  }

  /** The same study with a longer pricing period, a smaller coin, and every time scaled. */
  private Path churn(int seed, boolean auto, int per, int coin, double hour, String... names)
      throws IOException {
    String text =
        """
        network:
          topology:
            nodes: ['%s', '%s', '%s', '%s']
            links: [{from: '%1$s', to: '%2$s', km: 1}, {from: '%2$s', to: '%3$s', km: 1}, {from: '%3$s', to: '%4$s', km: 1},
                    {from: '%4$s', to: '%1$s', km: 1}, {from: '%1$s', to: '%3$s', km: 1}]
          wavelengths: 3
          routes: {kind: adaptive}
        pricing: {per: PERh, beta: BETA, disruptionCost: 100 coins, backupMoveCost: 20 coins}
        traffic:
          - {class: full, erlangs: 4, holding: 8 hours, patience: 1 hours, price: 500 each}
          - {class: best-effort-2, erlangs: 16, holding: 2 hours, patience: 1 hours, price: 200 each}
        online: {policy: look-ahead, rearrange: true, retry: true}
        planner: {name: search, every: 1 hours, effort: 0.05}
        failures: {links: {mttf: 100 hours, mttr: 2 hours}}
        run: {duration: 60 hours, warmup: 10 hours, seed: SEED}
        """
            .formatted((Object[]) names)
            .replace("PER", "" + per * hour)
            .replace("BETA", auto ? "auto" : "0.25")
            .replace("SEED", "" + seed);
    Map<String, Double> factors =
        Map.of("coins", 1.0 * coin, "each", 1.0 * coin * per, "hours", hour);
    return Cli.write(
        temp.resolve("s.yaml"),
        Pattern.compile("(\\d+) (coins|each|hours)")
            .matcher(text)
            .replaceAll(
                found ->
                    Integer.parseInt(found.group(1)) * factors.get(found.group(2))
                        + (found.group(2).equals("hours") ? "h" : "")));
  }

  /** 500 an hour for 480 hours, from 6 Erlang of which Erlang B blocks 4.314%. */
  @Test
  void trafficThatALongCutStopsIsNotWaitedFor() throws IOException {
    assertThat(revenue(run("tolls-during-a-long-cut.yaml"), 0))
        .isCloseTo(500 * 480 * 6 * (1 - 0.04314), withinPercentage(3));
  }

  @ParameterizedTest
  @ValueSource(strings = {"tolls-for-slots-left-over.yaml", "tolls-for-capped-traffic.yaml"})
  void roomThatDearTrafficCannotUseIsNotKeptForIt(String scenario) throws IOException {
    JsonNode summary = run(scenario);
    assertThat(revenue(summary, 1)).isGreaterThan(0.995 * revenue(summary, 0));
  }

  @Test
  void autoWeighsAMoveAgainstTheStayOfThoseWhoWait() throws IOException {
    JsonNode summary = run("auto-beside-short-stays.yaml");
    assertThat(revenue(summary, 0))
        .isGreaterThan(0.995 * revenue(summary, 1))
        .isGreaterThan(1.4 * revenue(summary, 2));
  }

  @Test
  void aRareLinkIsNotHiddenByACommonOneWithTheSameRepairs() throws IOException {
    double truth = 1 - 0.99 * 12 / 87_612 - 0.01 * 12 / 492;
    for (int seed = 1; seed <= 6; seed++) {
      JsonNode limits =
          run("rare-link-beside-common.yaml", "run.seed=" + seed)
              .at("/points/0/metrics/availability/ci95");
      assertThat(truth).isBetween(limits.get(0).asDouble(), limits.get(1).asDouble());
    }
  }

  @Test
  void aStepOfTheLoadThatTheRunNeverReachesIsNamed() {
    assertThat(
            Cli.ok(
                    "validate",
                    CASES.resolve("tolls-during-a-long-cut.yaml"),
                    "--no-trial",
                    "--set=traffic=[{class: none, erlangs: 1, holding: 1h, profile: {steps: [{at: 30d, factor: 3}]}}]")
                .err())
        .contains("ends before the load's step at 30d");
  }
}
