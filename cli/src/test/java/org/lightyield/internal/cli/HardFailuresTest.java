package org.lightyield.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Queues, deadlines, the options of dynamic restoration, regions and contracts, worked by hand. */
class HardFailuresTest {
  /** On the ring, a cut of B-C takes one connection 15.1 ms to recover from. */
  private static final String CUT =
      Cli.RING
          + """
            routes: {kind: k-shortest, count: 1}
          demands:
            - {id: cheap, from: A, to: C, class: full, price: 100}
            - {id: dear, from: A, to: C, class: full, price: 900}
            - {id: optional, from: A, to: C, class: best-effort-1, price: 5000}
          planner: {name: none}
          failures: {script: [{at: 1h, link: [B, C], repairAfter: 2h}]}
          run: {duration: 10h, warmup: 0h}
          """;

  /** Along the equator, where a degree is 111.2 km: two links that cross, and one far off. */
  private static final String CROSS =
      """
      network:
        topology:
          nodes: [{id: W, lon: -5, lat: 0}, {id: E, lon: 5, lat: 0}, {id: S, lon: 0, lat: -5}, {id: N, lon: 0, lat: 5}]
          links: [{from: W, to: E}, {from: S, to: N}]
        wavelengths: 1
      demands: [{from: W, to: E, class: none, price: 300}, {from: S, to: N, class: none, price: 400}]
      planner: {name: none}
      run: {duration: 10h, warmup: 0h}
      """;

  @TempDir Path temp;

  private Path write(String text) throws IOException {
    return Cli.write(temp.resolve("s.yaml"), text);
  }

  private JsonNode run(String text, String... overrides) throws IOException {
    Cli.into(temp, "run", write(text), overrides);
    return Cli.summary(temp.resolve("run")).at("/points/0");
  }

  private JsonNode audited(String text, String... overrides) throws IOException {
    JsonNode point = run(text, overrides);
    Cli.ok("audit", temp.resolve("run"));
    return point;
  }

  /**
   * The dear one's alarm is first, and nothing delays its set-up. Each of the others is 2.02 ms
   * later, as it waits at A for the set-up before it, and then for its own alarm.
   */
  @Test
  void aNodeDoesOneThingAtATimeAndTheDearestFullConnectionFirst() throws IOException {
    audited(CUT, "restoration.queueing=true");
    List<Double> setUp =
        Stream.of("dear", "cheap", "optional")
            .map(id -> after(id, "set-up reached the destination"))
            .toList();
    assertThat(setUp).containsExactly(12.06, 14.08, 16.1);

    JsonNode ample = audited(CUT, "restoration.queueing=true", "restoration.atOnce=3");
    assertThat(Cli.mean(ample, "restorationWorstMs")).isCloseTo(15.1, within(1e-9));
  }

  private double after(String id, String step) {
    Matcher time =
        Pattern.compile(step + " after ([\\d.]+) ms")
            .matcher(Cli.ok("story", temp.resolve("run"), id).out());
    assertThat(time.find()).isTrue();
    return Double.parseDouble(time.group(1));
  }

  /** The receiver notices after 0.5 ms, and switches three connections at 2 ms each. */
  @Test
  void aReceiverSwitchesOneAfterAnother() throws IOException {
    JsonNode study =
        Cli.into(
                temp,
                "failures --json",
                write(CUT),
                "restoration.queueing=true",
                "network.protection=1+1")
            .json();
    assertThat(study.at("/totals/link/all/restorationWorstMs").asDouble())
        .isCloseTo(0.5 + 0.5 + 6, within(1e-6));
    assertThat(study.at("/queues/0/node").asText()).isEqualTo("C");
    assertThat(study.at("/queues/0/longestWaitMs").asDouble()).isCloseTo(4, within(1e-6));
  }

  /** The other way round takes 2.53 ms for the alarm, and 8.06 for a backup of two hops. */
  @ParameterizedTest
  @CsvSource({"15.1ms, A B C", "15ms, A D E C", "10.5ms, "})
  void aDeadlineRulesOutBackupsAndThenTheRequest(String deadline, String primary)
      throws IOException {
    String text =
        Cli.RING
            + "traffic: [{class: full, erlangs: 0.1, holding: 1h, pairs: [{from: A, to: C}], restoreWithin: "
            + deadline
            + "}]\nrun: {arrivals: 20, warmup: 0h}";
    JsonNode point = audited(text, "planner.name=none", "online.policy=first-fit");
    assertThat(Cli.mean(point, "blockedTooSlow")).isEqualTo(primary == null ? 20 : 0);
    assertThat(Cli.ok("story", temp.resolve("run"), "0").out())
        .contains(
            primary == null ? "too-slow" : "admitted on " + primary.replace(" ", " > ") + ",");
  }

  @Test
  void queuesMakeSomeMissADeadlineThatAllWouldMeetAlone() throws IOException {
    String text = CUT.replace("price:", "restoreWithin: 16ms, price:");
    assertThat(Cli.mean(audited(text), "deadlineMissed")).isZero();
    assertThat(Cli.mean(audited(text, "restoration.queueing=true"), "deadlineMissed"))
        .isGreaterThan(0.6);
  }

  /** They would be back after 15.12, 17.12 and 19.14 ms, and 0.51 ms sooner after a cut of A-B. */
  @Test
  void aRepairAfterTheDeadlineIsLateTooAndAFailureStudyJudgesIt() throws IOException {
    String text =
        CUT.replace("price:", "restoreWithin: 17ms, price:") + "restoration: {queueing: true}";
    assertThat(Cli.mean(audited(text, "failures.script.0.repairAfter=17.1ms"), "deadlineMissed"))
        .isCloseTo(2.0 / 3, within(1e-9));
    assertThat(Cli.mean(audited(text, "failures.script.0.repairAfter=1ms"), "deadlineMissed"))
        .isZero();
    assertThat(
            Cli.into(temp, "failures --json", write(text))
                .json()
                .at("/totals/link/all/deadlineMissed")
                .asDouble())
        .isCloseTo((2 + 1) / 6.0, within(1e-9));
  }

  /** The only way round the cut begins on the one channel of the primary's first hop. */
  @ParameterizedTest
  @CsvSource({"false, 2", "true, 0"})
  void aNewRouteMayReuseItsOwnPrimary(boolean reuse, double hoursDown) throws IOException {
    String text =
        """
        network: {topology: {links: [{from: A, to: B}, {from: B, to: C}, {from: B, to: D}, {from: D, to: C}]}, wavelengths: 1}
        demands: [{from: A, to: C, class: none}]
        planner: {name: none}
        failures: {script: [{at: 1h, link: [B, C], repairAfter: 2h}]}
        restoration: {dynamic: true}
        run: {duration: 10h, warmup: 0h}
        """;
    assertThat(Cli.mean(audited(text, "restoration.reusePrimary=" + reuse), "downtimeHours"))
        .isCloseTo(hoursDown, within(1e-4));
  }

  /** The way round is cut as well, but only until the second hour. */
  @ParameterizedTest
  @CsvSource({"false, 5", "true, 1"})
  void aSourceMayTryAgain(boolean again, double hoursDown) throws IOException {
    String text =
        Cli.RING
            + """
            demands: [{from: A, to: C, class: none}]
            planner: {name: none}
            failures: {overlap: true, script: [{at: 30min, link: [D, E], repairAfter: 90min}, {at: 1h, link: [B, C], repairAfter: 5h}]}
            restoration: {dynamic: true}
            run: {duration: 10h, warmup: 0h}
            """;
    assertThat(Cli.mean(audited(text, "restoration.keepTrying=" + again), "downtimeHours"))
        .isCloseTo(hoursDown, within(1e-4));
  }

  /** The second disc keeps W-E down for an hour more. */
  @Test
  void aScriptedDiscTakesTheLinksThatPassThroughIt() throws IOException {
    String script =
        "failures: {script: [{at: 1h, region: {lon: 0.5, lat: 0.5, radiusKm: 56}, repairAfter: 2h}, {at: 2h, region: {lon: 3, lat: 0.5, radiusKm: 56}, repairAfter: 2h}]}";
    JsonNode point = audited(CROSS + script);
    assertThat(Cli.mean(point, "downtimeHours")).isCloseTo(2 + 3, within(1e-9));
    assertThat(Cli.mean(point, "affected")).isEqualTo(2);
    assertThat(Cli.mean(audited(CROSS + script.replace("56", "55")), "downtimeHours")).isZero();
    assertThat(
            Cli.exits(
                    2,
                    "validate",
                    write(Cli.RING + "demands: [{from: A, to: C, class: none}]\n" + script))
                .err())
        .contains("needs a longitude and a latitude");
  }

  /** Each link alone or with either end, and the two together where they cross. */
  @Test
  void theWorstDiscMayHoldNoNode() throws IOException {
    JsonNode study = Cli.into(temp, "failures --json --regions 100", write(CROSS)).json();
    List<JsonNode> regions =
        study.findParents("region").stream().filter(each -> each.has("kind")).toList();
    assertThat(regions).hasSize(7);
    assertThat(regions.get(0).get("element").asText()).isEqualTo("W-E + S-N");
    assertThat(regions.get(0).at("/all/revenueAtRisk").asDouble()).isEqualTo(700);
  }

  /**
   * Of the area from which a disc of 100 km takes something, each link has its band and two half
   * discs.
   */
  @Test
  void randomDisastersStrikeUniformly() throws IOException {
    double band = 200 * 1111.95 + Math.PI * 100 * 100;
    double share = band / (2 * band - 200 * 200);
    JsonNode point =
        run(
            CROSS
                + "failures: {regions: {radiusKm: 100, mttf: 100h, mttr: {distribution: fixed, mean: 1h}}}",
            "run.duration=200y",
            "run.trace=false");
    assertThat(1 - Cli.mean(point, "availability"))
        .isCloseTo(1 - Math.exp(-share / 100), withinPercentage(3));
  }

  /**
   * Windows of 4, 4 and 2 hours at 500 an hour. The first is down for 1%, the second not at all,
   * and the last for a quarter.
   */
  @Test
  void aMissedWindowRefundsTheLargestShareThatApplies() throws IOException {
    JsonNode point =
        audited(
            Cli.RING
                + """
                demands: [{from: A, to: B, class: none}]
                pricing: {sla: {window: 4h, credits: [{below: 0.999, share: 0.1}, {below: 0.99, share: 0.5}]}}
                planner: {name: none}
                failures: {script: [{at: 1h, link: [A, B], repairAfter: 144s}, {at: 9h, link: [A, B], repairAfter: 30min}]}
                run: {duration: 10h, warmup: 0h}
                """);
    assertThat(Cli.mean(point, "slaPenalties")).isCloseTo(0.1 * 2000 + 0.5 * 1000, within(1e-6));
    // The third window is cut short, so only the first two are judged.
    assertThat(Cli.mean(point, "slaMissed")).isCloseTo(0.5, within(1e-9));
  }

  /**
   * Any downtime misses it, so a window is kept only if the link is up at its start and stays so.
   */
  @Test
  void theMissedWindowsOfOneLinkHaveTheirClosedForm() throws IOException {
    JsonNode point =
        run(
            """
            network: {topology: {links: [{from: A, to: B}]}, wavelengths: 1}
            demands: [{from: A, to: B, class: none}]
            pricing: {sla: {window: 30d, credits: [{below: 1, share: 0.1}]}}
            planner: {name: none}
            failures: {links: {mttf: 200d, mttr: 5d}}
            run: {duration: 5000y, trace: false}
            """);
    assertThat(Cli.mean(point, "slaMissed"))
        .isCloseTo(1 - 200.0 / 205 * Math.exp(-30.0 / 200), within(0.005));
  }

  /** Both pick wavelength 0 of the way round, and the loser finds the next at its second try. */
  @Test
  void aSourceThatKeepsTryingNeedsNoRoomToFree() throws IOException {
    String text =
        """
        network:
          topology:
            links: [{from: S, to: M, km: 100}, {from: U, to: M, km: 100}, {from: M, to: T, km: 100},
              {from: M, to: X, km: 100}, {from: X, to: T, km: 100}]
          wavelengths: 4
        demands:
          - {from: S, to: T, class: none, primary: {path: [S, M, T], wavelength: 2}}
          - {from: U, to: T, class: none, primary: {path: [U, M, T], wavelength: 3}}
        planner: {name: none}
        restoration: {dynamic: true, retries: 0, keepTrying: true}
        failures: {script: [{at: 1h, link: [M, T], repairAfter: 1h}]}
        run: {duration: 3h}
        """;
    JsonNode point = audited(text);
    assertThat(Cli.mean(point, "contended")).isEqualTo(1);
    assertThat(Cli.mean(point, "recovered")).isEqualTo(2);
  }

  /** With the short way as its backup, it is back after 0.5 + 2 + 0.03 + 2 + 0.06 + 6 ms. */
  @Test
  void aFileOfDemandsMayHaveDeadlines() throws IOException {
    Cli.write(
        temp.resolve("d.csv"),
        "id,from,to,restoreWithin (ms)\nloose,A,C,10.6\ntight,A,C,10.5\nusual,A,C,\n");
    Path file = write(Cli.RING + "demands: {file: d.csv, class: full, restoreWithin: 10ms}");
    JsonNode plan = Cli.exits(3, "plan", file, "--json").json();
    assertThat(plan.get("primaries").asInt()).isEqualTo(1);
    assertThat(plan.at("/connections/0/backup").isObject()).isTrue();
  }
}
