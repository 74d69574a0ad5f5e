package org.lightyield.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Noise and modes, from the scenario to the results. */
class SignalQualityTest {
  private static final Path REFERENCE = Cli.ROOT.resolve("../shared/reference/optics");

  /** A-B-C is short and noisy, and A-D-C long and quiet. */
  private static final String SQUARE =
      """
      network:
        topology:
          links:
            - {from: A, to: B, km: 100, gsnrDb: 20}
            - {from: B, to: C, km: 100, gsnrDb: 20}
            - {from: A, to: D, km: 300, gsnrDb: 30}
            - {from: D, to: C, km: 300, gsnrDb: 30}
        routes: {kind: k-shortest, metric: km, count: 1}
        slots: 40
        guardSlots: 1
        optics: {}
        modes:
          - {name: fast, gbps: 200, slots: 4, osnrDb: 20}
          - {name: slow, gbps: 100, slots: 4, osnrDb: 12}
      """;

  @TempDir Path temp;

  private Path scenario(String text) throws IOException {
    return Cli.write(temp.resolve("s.yaml"), text);
  }

  static JsonNode routes(Path scenario, List<String> routes) throws IOException {
    List<Object> arguments = new ArrayList<>(List.of("quality", scenario, "--json"));
    routes.forEach(route -> arguments.addAll(List.of("--route", route)));
    return Cli.ok(arguments.toArray()).json().get("routes");
  }

  static double linear(double db) {
    return Math.pow(10, -db / 10);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          coronet | ../../topologies/gnpy-json/CORONET_CONUS_Topology.json |
          coronet | designed/coronet_designed.json | eqpt_config.json
          sweden  | designed/sweden_designed.json  | eqpt_config_openroadm_ver5.json
          """)
  void theReferencePathsHaveGnpysGsnrFromDesignedFilesAndFromLengthsAlone(
      String name, String topology, String library) throws IOException {
    assumeTrue(Files.isDirectory(REFERENCE), "GNPy's values are not in ../shared");
    List<String[]> rows =
        Files.readAllLines(REFERENCE.resolve(name + ".tsv")).stream()
            .skip(1)
            .map(line -> line.split("\t"))
            .toList();
    Path lengths = temp.resolve("lengths.yaml");
    Cli.ok("topology", REFERENCE.resolve(topology), "--convert", lengths);
    for (Path network : List.of(REFERENCE.resolve(topology), lengths)) {
      JsonNode routes =
          routes(
              scenario(
                  "network: {topology: '%s', wavelengths: 8, optics: {%s}}"
                      .formatted(
                          network,
                          library == null
                              ? ""
                              : "equipment: '" + REFERENCE.resolve("designed/" + library) + "'")),
              rows.stream().map(row -> row[0].replace('|', ',')).toList());
      assertThat(routes).hasSize(rows.size()).isNotEmpty();
      for (int at = 0; at < rows.size(); at++) {
        assertThat(routes.get(at).get("gsnrDb").asDouble())
            .as(rows.get(at)[0])
            .isCloseTo(Double.parseDouble(rows.get(at)[3]), within(0.02));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 0, 5.5, 0.2", "3, 2, 4.5, 0.2", "2, -1, 6, 0.25"})
  void aFewEqualSpansHaveTheNoiseOfTheTextbook(int spans, double dbm, double figure, double loss)
      throws IOException {
    double watts = 1e-3 / linear(dbm);
    double quantum = 6.626e-34 * 193.25e12 * 12.5e9 / linear(figure);
    double amplifiers = quantum / 1e-5 + spans * quantum / (watts * linear(80 * loss));
    double alpha = loss * Math.log(10) / 1e4;
    double effective = (1 - Math.exp(-alpha * 80e3)) / alpha;
    double walkOff = 2.13e-26 * 32e9 * 32e9 / alpha;
    double argument = Math.PI * Math.PI / 2 * walkOff * Math.pow(76, 2 * 32 / 50.0);
    double eta =
        8 / 27.0 * Math.pow(1.27e-3 * effective, 2) * Math.log(2 * argument) / (Math.PI * walkOff);
    double noise = amplifiers + spans * eta * watts * watts * 12.5 / 32 + linear(38) + linear(40);
    Path scenario =
        scenario(
            ("network: {topology: {links: [{from: A, to: B, km: %d}]}, wavelengths: 4, optics: "
                    + "{spanKm: 80, powerRule: false, powerDbm: %s, noiseFigureDb: %s, lossDbPerKm: %s}}")
                .formatted(80 * spans, dbm, figure, loss));
    assertThat(routes(scenario, List.of("B,A")).at("/0/gsnrDb").asDouble())
        .isCloseTo(-10 * Math.log10(noise), within(0.03));
  }

  @Test
  void measuredLinksCombineAsAProductAndTheNoisiestIsNamed() throws IOException {
    JsonNode json = Cli.ok("quality", scenario(SQUARE), "--json", "--route", "D,A,B").json();
    double share = 32 / 12.5;
    double lines = ((1 + share * linear(30)) * (1 + share * linear(20)) - 1) / share;
    double gsnr = -10 * Math.log10(lines + linear(38) + linear(40));
    assertThat(json.at("/routes/0/gsnrDb").asDouble()).isCloseTo(gsnr, within(0.002));
    assertThat(json.at("/routes/0/mode").asText()).isEqualTo("slow");
    assertThat(json.at("/routes/0/marginDb").asDouble()).isBetween(gsnr - 14.1, gsnr - 14);
    assertThat(json.at("/links/0/id").asText()).isEqualTo("A-B");
    assertThat(json.at("/links/0/noiseShare").asDouble()).isCloseTo(10 / 11.0, within(0.002));
  }

  @Test
  void aNoisyPrimaryTakesMoreCarriersThanItsLongerBackup() throws IOException {
    JsonNode plan =
        Cli.ok(
                "plan",
                scenario(
                    SQUARE
                        + "demands: [{from: A, to: C, class: full, gbps: 300,"
                        + " primary: {path: [A, B, C], wavelength: 2}}]"),
                "--json")
            .json();
    JsonNode primary = plan.at("/connections/0/primary");
    assertThat(List.of("mode", "carriers", "slots", "centreTHz"))
        .map(key -> primary.get(key).asText())
        .containsExactly("slow", "3", "13", "191.425");
    assertThat(plan.at("/connections/0/backup/mode").asText()).isEqualTo("fast");
    assertThat(plan.at("/connections/0/backup/slots").asInt()).isEqualTo(9);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          none | network.maxCarriers=1 |
          full | network.maxCarriers=1 | blockedNoMode
          full | network.reachKm=500   | blockedBeyondReach
          none | network.optics.marginDb=15 | blockedNoMode
          """)
  void aRouteThatNoModeLightsIsNoRoute(String serviceClass, String setting, String cause)
      throws IOException {
    Path scenario =
        scenario(
            SQUARE
                + "traffic: [{class: %s, erlangs: 0.05, holding: 1h, gbps: 200, pairs: [{from: A, to: C}]}]\n"
                    .formatted(serviceClass)
                + "run: {arrivals: 20}");
    Cli.into(temp, "run", scenario, setting);
    JsonNode point = Cli.summary(temp.resolve("run")).at("/points/0");
    assertThat(Cli.mean(point, cause == null ? "admitted" : cause)).isEqualTo(20);
    Cli.ok("audit", temp.resolve("run"));
  }

  @ParameterizedTest
  @CsvSource({"1, 250", "0.5, 500"})
  void penaltiesAreReadAlongStraightLinesAndEndTheReach(double db, double km) throws IOException {
    Path scenario =
        scenario(
            """
            network:
              topology: {links: [{from: A, to: B, km: 400}, {from: B, to: C, km: 400}]}
              wavelengths: 4
              optics: {}
              modes: [{gbps: 100, osnrDb: 5, penalties: [{cd: %s, db: %s}, {cd: 13000, db: 2}]}]
            """
                .formatted(16.7 * km, db));
    JsonNode routes = routes(scenario, List.of("A,B", "A,B,C"));
    double expected = km > 400 ? db * 400 / km : db + (2 - db) * (400 - km) / (13000 / 16.7 - km);
    assertThat(routes.at("/0/modes/0/penaltyDb").asDouble()).isCloseTo(expected, within(0.001));
    assertThat(routes.at("/1/mode").isNull()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"directed, 1", "bidirectional, 0"})
  void aLightpathOfBothDirectionsNeedsTheWorse(String lightpaths, int placed) throws IOException {
    Cli.write(temp.resolve("links.csv"), "from,to,km,GSNR (dB)\nA,B,80,25\nB,A,80,15\n");
    Path scenario =
        scenario(
            "network: {topology: links.csv, wavelengths: 2, optics: {}, lightpaths: %s,"
                    .formatted(lightpaths)
                + " modes: [{gbps: 100, osnrDb: 18}]}\ndemands: [{from: A, to: B, class: best-effort-2}]");
    assertThat(Cli.ok("plan", scenario, "--json").json().get("primaries").asInt())
        .isEqualTo(placed);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          m.csv  | name,maximum_length,spectral_efficiency,minimum_osnr~far,2000,2,9~near,500,4,16 | far | 16
          m.csv  | Mode;Rate (Gb/s);Spacing (GHz);Reach (mi)~near;400;75,0;370~far;200;62,5;380    | far | 10
          m.json | {"A": {"400": {"QPSK": {"max_length": 900, "slots_needed": 15}}}}         | 400G QPSK | 15
          m.yaml | - {name: x, gbps: 100, ghz: 37.5}                                               | x   | 12
          m.json | {"Transceiver": [{"mode": [{"format": "g", "bit_rate": 3e11, "baud_rate": 44e9, "min_spacing": 62.5e9, "OSNR": 18}]}]} | g | 10
          """)
  void modesComeFromTheFilesOfOtherTools(String name, String text, String mode, int slots)
      throws IOException {
    Cli.write(temp.resolve(name), text.replace('~', '\n'));
    Path scenario =
        scenario(
            "network: {topology: {links: [{from: A, to: B, km: 600}]}, slots: 40, modes: "
                + name
                + "}\ndemands: [{from: A, to: B, class: none, gbps: 400}]");
    JsonNode primary = Cli.ok("plan", scenario, "--json").json().at("/connections/0/primary");
    assertThat(primary.get("mode").asText()).isEqualTo(mode);
    assertThat(primary.get("slots").asInt()).isEqualTo(slots);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "type": "RamanFiber", "params": {"length": 80}                          | 2 | Raman pumps
          "type": "Multiband_amplifier"                                           | 2 | several bands
          "type": "Fiber", "params": {"length": 80, "lumped_losses": [{"loss": 1}]} | 2 | lumped_losses
          "type": "Fiber", "type_variety": "G655", "params": {"length": 80}       | 2 | not in the equipment
          "type": "Fiber", "params": {"length": 80, "dispersion_slope": 60}       | 0 | not used: dispersion_slope
          "type": "Edfa", "operational": {"tilt_target": -1}                      | 0 | tilt is not modelled
          "type": "Fused", "params": {"loss": 3}                                  | 0 | deliver less
          """)
  void whatIsNotModelledIsRefusedOrWarnedOf(String element, int code, String message)
      throws IOException {
    Path network =
        Cli.write(
            temp.resolve("n.json"),
            """
            {"elements": [{"uid": "A", "type": "Roadm"}, {"uid": "B", "type": "Roadm"}, {"uid": "x", %s}],
             "connections": [{"from_node": "A", "to_node": "x"}, {"from_node": "x", "to_node": "B"}]}
            """
                .formatted(element));
    Path scenario = scenario("network: {topology: n.json, wavelengths: 4, optics: {}}");
    assertThat(Cli.exits(code, "quality", scenario, "--full").err()).contains(message);
    Cli.ok("topology", network);
  }

  @Test
  void anExportReplacesOnlyItsOwnFilesAndOnlyIfAsked() throws IOException {
    Path scenario = scenario(SQUARE + "demands: [{from: A, to: C, class: full, gbps: 100}]");
    Path folder = Files.createDirectory(temp.resolve("gnpy"));
    Cli.write(folder.resolve("requests-7.json"), "{}");
    Cli.write(folder.resolve("notes.json"), "{}");
    assertThat(Cli.exits(2, "plan", scenario, "--gnpy", folder).err()).contains("--overwrite");
    Cli.ok("plan", scenario, "--gnpy", folder, "--overwrite");
    assertThat(Cli.find(folder, ".*json"))
        .map(file -> file.getFileName().toString())
        .containsExactly("equipment.json", "network.json", "notes.json", "requests.json");
    Path again =
        scenario(
            "network: {topology: gnpy/network.json, slots: 40, optics: {equipment: gnpy/equipment.json}}");
    double exported = routes(again, List.of("D,A,B")).at("/0/gsnrDb").asDouble();
    assertThat(exported)
        .isEqualTo(routes(scenario(SQUARE), List.of("D,A,B")).at("/0/gsnrDb").asDouble());
  }

  /** Slots of 12.5 GHz from 191.325 THz; GNPy's amplifiers end at 196.125 unless they say. */
  @ParameterizedTest
  @CsvSource({"195.2e12, 310, false", "195.2e12, 311, true", "null, 384, false", "null, 385, true"})
  void slotsBeyondTheAmplifiersAreWarnedOf(String end, int slots, boolean warned)
      throws IOException {
    Cli.write(
        temp.resolve("e.json"),
        """
        {"Edfa": [{"type_variety": "a", "type_def": "fixed_gain", "nf0": 5, "gain_min": 10,
                   "gain_flatmax": 25, "p_max": 23, "allowed_for_design": true, "f_max": %s}],
         "Span": [{"delta_power_range_db": [0, 0, 0]}], "Roadm": [{"target_pch_out_db": -20}],
         "SI": [{"f_max": 195.1e12}]}
        """
            .formatted(end));
    Path scenario =
        scenario(
            "network: {topology: {links: [{from: A, to: B, km: 80}]}, slots: %d, optics: {equipment: e.json}}"
                .formatted(slots));
    assertThat(Cli.ok("quality", scenario, "--full").err().contains("has amplifiers for"))
        .isEqualTo(warned);
  }

  @ParameterizedTest
  @CsvSource({"Fiber, true", "Edfa, false"})
  void aTargetThatGnpyLosesBehindItsOwnBoosterIsWarnedOf(String first, boolean warned)
      throws IOException {
    Cli.write(
        temp.resolve("n.json"),
        """
        {"elements": [{"uid": "A", "type": "Roadm", "params": {"per_degree_pch_out_db": {"x": -27}}},
           {"uid": "B", "type": "Roadm"}, {"uid": "x", "type": "%s", "params": {%s}},
           {"uid": "y", "type": "Fiber", "params": {"length": 80}}],
         "connections": [{"from_node": "A", "to_node": "x"}, {"from_node": "x", "to_node": "y"},
           {"from_node": "y", "to_node": "B"}]}
        """
            .formatted(first, warned ? "\"length\": 80" : ""));
    Path scenario = scenario("network: {topology: n.json, wavelengths: 4, optics: {}}");
    assertThat(Cli.ok("quality", scenario, "--full").err().contains("GNPy ignores it"))
        .isEqualTo(warned);
  }

  private static String pick(Random random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  /** In this run, backups that are shifted and put back come to be worth more than an arrival. */
  @Test
  void anEvictionThatShiftingMakesUnprofitableIsGivenUp() throws IOException {
    randomRunsPassTheAudit(-17296);
  }

  /** The audit finds each lightpath's mode and width with code of its own. */
  @Property(seed = "1", tries = 16, shrinking = ShrinkingMode.OFF)
  void randomRunsPassTheAudit(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    String links =
        IntStream.range(0, 11)
            .mapToObj(
                at ->
                    "{from: n%d, to: n%d, km: %d%s}"
                        .formatted(
                            at % 7,
                            (at + 1 + at / 7 * 2) % 7,
                            10 + random.nextInt(900),
                            pick(random, "", "", "", ", gsnrDb: 19")))
            .collect(Collectors.joining(", "));
    boolean flexible = random.nextInt(4) > 0;
    String size = flexible ? pick(random, ", gbps: [100, 400, 900]", ", slots: [4, 7, 12]") : "";
    String text =
        String.format(
            Locale.ROOT,
            """
            network: {topology: {links: [%s]}, %s, lightpaths: %s, routes: {kind: %s}, protection: %s,
              optics: {powerDbm: %d, marginDb: %d}%s}
            %s
            traffic:
              - {class: full, erlangs: 4, holding: 2h%s}
              - {class: best-effort-2, erlangs: 12, holding: 2h%s}
            online: {policy: %s, rearrange: true}
            planner: {name: %s, every: 3h}
            pricing: {beta: 0.2}
            failures: {links: {mttf: 40h, mttr: 2h}, overlap: true}
            restoration: {dynamic: %s}
            run: {duration: 15h, warmup: 0h, seed: %d}
            """,
            links,
            flexible
                ? "slots: 60, guardSlots: 1, maxCarriers: " + pick(random, "2", "9")
                : "wavelengths: 4",
            pick(random, "directed", "bidirectional"),
            pick(random, "disjoint", "k-shortest", "adaptive", "adaptive"),
            pick(random, "shared", "shared", "1+1"),
            random.nextInt(5) - 2,
            random.nextInt(7),
            pick(
                random,
                "",
                ", regenerators: {}",
                ", regenerators: {perSite: 5}",
                ", regenerators: {sites: [n1, n4], perSite: 3}"),
            pick(random, "", "costs: {transponder: 30, regenerator: 80}"),
            size,
            size,
            pick(random, "first-fit", "fewest-channels", "look-ahead", "least-loaded", "batch"),
            pick(
                random,
                "search, effort: 0.01",
                "hybrid, effort: 0.03",
                "search, effort: 0.05, migration: no-break"),
            random.nextBoolean(),
            random.nextInt(1000));
    Path folder = Files.createTempDirectory(Cli.ROOT.resolve("cli/target"), "optics");
    Cli.into(folder, "run", Cli.write(folder.resolve("s.yaml"), text));
    assertThat(Cli.mean(Cli.summary(folder.resolve("run")).at("/points/0"), "admitted"))
        .isPositive();
    Cli.ok("audit", folder.resolve("run"));
  }
}
