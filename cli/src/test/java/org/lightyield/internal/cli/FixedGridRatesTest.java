package org.lightyield.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Bit rates on a fixed grid, and modes that a working demand states, through the commands. */
class FixedGridRatesTest {
  /** 400G reaches over one link, and not over two. */
  private static final String TRIANGLE =
      """
      network:
        topology: {links: [{from: A, to: B, km: 100}, {from: B, to: C, km: 100}, {from: A, to: C, km: 100}]}
        wavelengths: 8
        lightpaths: bidirectional
        modes: [{name: 10G, gbps: 10, ghz: 50}, {name: 100G, gbps: 100, ghz: 50}, {name: 400G, gbps: 400, ghz: 50, reachKm: 150}]
      pricing: {byGbps: {10: 1000, 100: 4000, 400: 10000}, alpha: 0, per: 30d, beta: never}
      planner: {name: search, effort: 0.05}
      """;

  private static final String PRICED =
      TRIANGLE + "costs: {transponder: {10G: 20, 100G: 250, 400G: 700}}\n";

  private static final String WORKING =
      """
      demands:
        - {id: small, from: A, to: B, class: none, gbps: 10}
        - {id: big, from: A, to: C, class: full, gbps: 400, primary: {path: [A, C], wavelength: 0}}
      """;

  @TempDir Path temp;

  private Path scenario(String text) throws IOException {
    return Cli.write(temp.resolve("s.yaml"), text);
  }

  @ParameterizedTest
  @CsvSource({"wavelengths: 8, 4", "slots: 32, 16"})
  void aBackupOnFourCarriersPaysForThreeAtEachEnd(String band, int width) throws IOException {
    Path file = scenario(PRICED.replace("wavelengths: 8", band) + WORKING);
    JsonNode plan = Cli.ok("plan", file, "--json").json();

    assertThat(plan.get("revenue").asDouble()).isEqualTo(1000 + 10_000);
    assertThat(plan.get("equipmentCost").asDouble()).isEqualTo(2 * 20 + 2 * 700 + 2 * 3 * 250);
    assertThat(plan.at("/connections/1/backup/slots").asInt()).isEqualTo(width);
    assertThat(plan.at("/connections/1/backup/mode").asText()).isEqualTo("100G");
    assertThat(plan.findValuesAsText("transponders")).containsExactly("5", "1", "4");
  }

  @Test
  void aFileOfDemandsKeepsItsRatesAndCarriersLieSideBySide() throws IOException {
    Cli.write(temp.resolve("d.csv"), "id,from,to,class,gbps\nbig,A,C,full,400\n");
    Path file =
        scenario(TRIANGLE.replace("wavelengths: 8", "wavelengths: 4") + "demands: {file: d.csv}");
    Cli plan = Cli.ok("plan", file, "--full");

    assertThat(plan.err()).isEmpty();
    // The four wavelengths are centred from 191.35 to 191.5 THz.
    assertThat(plan.out()).contains("earns 10,000", "λ0-3 A > B > C", "4 × 100G", "191.42500");
  }

  @Test
  void aRowWithoutARateTakesOneWavelengthWithAWarning() throws IOException {
    Cli.write(temp.resolve("d.csv"), "id,from,to,class,gbps\na,A,C,none,100\nb,A,B,none,\n");
    Cli plan = Cli.ok("plan", scenario(TRIANGLE + "demands: {file: d.csv}"), "--json");

    assertThat(plan.json().get("revenue").asDouble()).isEqualTo(4000 + 500);
    assertThat(plan.err()).contains("d.csv:3", "rows without a bit rate take one wavelength");
  }

  @Test
  void aColumnThatLooksLikeARateIsNotPassedOver() throws IOException {
    Cli.write(temp.resolve("r.csv"), "time,from,to,class,holding,Capacity\n0s,A,B,none,1h,400\n");

    assertThat(Cli.exits(2, "validate", scenario(TRIANGLE + "replay: {file: r.csv}")).err())
        .contains("Capacity", "gbps");
  }

  @Test
  void oneCarrierLeavesFourHundredGigabitsWithoutABackup() throws IOException {
    Path file = scenario(PRICED + WORKING);

    assertThat(Cli.exits(3, "plan", file, "--set", "network.maxCarriers=1").err()).contains("big");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          slots: 2                | a fixed grid has no slots
          gbps: 3600, price: 1    | takes at least 9 wavelengths, but the band has 8
          gbps: 100, primary: {path: [A, B], wavelength: 0, slots: 2} | takes 1 wavelength on this path
          gbps: 400, primary: {path: [A, B], wavelength: 0, slots: 4} | takes 1 wavelength on this path
          gbps: 400, primary: {path: [A, C, B], wavelength: 5}        | wavelength
          """)
  void whatTheGridCannotGiveIsRefused(String keys, String message) throws IOException {
    Path file = scenario(TRIANGLE + "demands: [{from: A, to: B, class: none, " + keys + "}]");

    assertThat(Cli.exits(2, "plan", file).err()).contains(message);
  }

  @Test
  void aRateWithoutModesIsRefusedWithTheKeyThatWouldHelp() throws IOException {
    Path file = scenario(Cli.RING + "demands: [{from: A, to: B, class: none, gbps: 100}]");

    assertThat(Cli.exits(2, "plan", file).err()).contains("add network.modes");
  }

  @Test
  void aWorkingDemandStatesItsModeByItsWidth() throws IOException {
    String demand =
        "demands: [{from: A, to: B, class: none, gbps: 400, primary: {path: [A, B], wavelength: 0, slots: %d}}]";
    JsonNode plan =
        Cli.ok("plan", scenario(PRICED + demand.formatted(4)), "--json", "--planner=search").json();

    assertThat(plan.at("/connections/0/primary/mode").asText()).isEqualTo("100G");
    assertThat(plan.get("equipmentCost").asDouble()).isEqualTo(2 * 4 * 250);
    Cli.into(
        temp,
        "run",
        scenario(PRICED + demand.formatted(4)),
        "run.duration=1d",
        "planner={name: none}");
    Cli.ok("audit", temp.resolve("run"));
    assertThat(Cli.exits(2, "plan", scenario(PRICED + demand.formatted(3))).err())
        .contains("takes 1 or 4 wavelengths on this path");
  }

  @Test
  void aWiderSegmentHasARegeneratorForEachCarrier() throws IOException {
    Path file =
        scenario(
            PRICED
                + """
                demands:
                  - {from: A, to: C, class: none, gbps: 400, primary: {path: [A, B, C], segments: [
                      {path: [A, B], wavelength: 7}, {path: [B, C], wavelength: 2, slots: 4}]}}
                """);
    JsonNode plan = Cli.ok("plan", file, "--json", "--set", "network.regenerators={}").json();

    assertThat(plan.at("/connections/0/primary").findValuesAsText("mode"))
        .containsExactly("400G", "100G");
    assertThat(plan.at("/connections/0/primary/regenerators/0").asInt()).isEqualTo(4);
    assertThat(plan.get("equipmentCost").asDouble()).isEqualTo(700 + 4 * 250);
  }

  @Test
  void aPlanNamesEachModulation() throws IOException {
    Path file =
        scenario(
            """
            network:
              topology: {links: [{from: A, to: B, km: 100}]}
              slots: 8
              modulations: [{name: 16QAM, bitsPerHz: 4}, {name: QPSK, bitsPerHz: 2}]
            pricing: {beta: never}
            costs: {transponder: {16QAM: 30, QPSK: 10}}
            demands: [{from: A, to: B, class: none, gbps: 100, primary: {path: [A, B], wavelength: 0, slots: 4}}]
            planner: {name: search}
            """);

    assertThat(Cli.ok("plan", file, "--full").out()).contains("QPSK").doesNotContain("16QAM");
    assertThat(Cli.ok("plan", file, "--json").json().at("/connections/0/primary/mode").asText())
        .isEqualTo("QPSK");
  }

  @Test
  void gnpyIsAskedForEachCarrier() throws IOException {
    Path file =
        scenario(
            TRIANGLE
                + "demands: [{from: A, to: C, class: none, gbps: 400, primary: {path: [A, B, C], wavelength: 1}}]");
    Cli.ok("plan", file, "--set", "network.optics={}", "--gnpy", temp.resolve("g"));
    JsonNode signal =
        new ObjectMapper()
            .readTree(temp.resolve("g/requests.json").toFile())
            .at("/path-request/0/path-constraints/te-bandwidth");

    assertThat(signal.get("path_bandwidth").asDouble()).isEqualTo(400e9);
    assertThat(signal.at("/effective-freq-slot/0/M").asDouble()).isEqualTo(4 * 50 / 12.5);
    assertThat(signal.at("/effective-freq-slot/0/N").asDouble())
        .isEqualTo((191_475 - 193_100) / 6.25);
  }

  @Test
  void bandwidthBlockingWeighsReplayedRequestsByTheirRates() throws IOException {
    Cli.write(
        temp.resolve("r.csv"),
        """
        time,from,to,class,holding,gbps
        1h,A,B,none,9h,100
        2h,A,B,none,9h,400
        3h,A,B,none,9h,100
        """);
    Path file = scenario(TRIANGLE + "replay: {file: r.csv}");
    Cli.into(
        temp,
        "run",
        file,
        "network.wavelengths=1",
        "planner={name: none}",
        "run={warmup: 0s, duration: 4h, replications: 1}");
    JsonNode point = Cli.summary(temp.resolve("run")).at("/points/0");

    // The first takes A-B, and the way round has room for 100 Gb/s but not for four carriers.
    assertThat(Cli.mean(point, "bandwidthBlocking")).isCloseTo(400.0 / 600, within(1e-9));
    assertThat(point.required("blockingBySize").findValuesAsText("mean"))
        .map(Double::valueOf)
        .containsExactly(0.0, 1.0);
    Cli.ok("audit", temp.resolve("run"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"first-fit", "fewest-channels", "look-ahead", "most-used"})
  void aRunWithCostsAndFailuresPassesItsAudit(String policy) throws IOException {
    Path file =
        scenario(
            PRICED
                + """
                traffic:
                  - {class: best-effort-1, erlangs: 4, holding: 2h, gbps: [100, 400]}
                  - {class: none, erlangs: 6, holding: 2h, admission: optional, price: 900}
                failures: {links: {mttf: 30h, mttr: 1h}}
                run: {duration: 2d, warmup: 10h, replications: 1}
                """);
    Cli run = Cli.into(temp, "run --full", file, "online.policy=" + policy, "pricing.alpha=0.5");

    assertThat(run.out())
        .contains("Bandwidth blocking", "400 Gb/s")
        .doesNotContain("Fragmentation");
    Cli.ok("audit", temp.resolve("run"));
  }

  @Test
  void aBackupOfFourCarriersNeedsFourWavelengths() throws IOException {
    Path file = scenario(TRIANGLE + "demands: [{from: A, to: C, class: full, gbps: 400}]");

    assertThat(Cli.into(temp, "size --json", file).json().findValue("value").asInt()).isEqualTo(4);
  }
}
