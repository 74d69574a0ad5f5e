package org.lightyield.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.lightyield.internal.cli.SignalQualityTest.linear;
import static org.lightyield.internal.cli.SignalQualityTest.routes;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a mode's keys mean on each grid. */
class ModesTest {
  @TempDir Path temp;

  private Path scenario(String text) throws IOException {
    return Cli.write(temp.resolve("s.yaml"), text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          wavelengths: 20, spacingGHz: 100 | ghz: 50            | 32 | 50
          wavelengths: 20, spacingGHz: 100 | ghz: 70, gbaud: 60 | 60 | 75
          wavelengths: 20, spacingGHz: 100 | gbaud: 60          | 60 | 62.5
          wavelengths: 20, spacingGHz: 100 | reachKm: 2000      | 32 | 50
          slots: 20, slotGHz: 100          | ghz: 50            | 32 | 50
          """)
  void aCoarserGridChangesNeitherThePowerNorTheSymbolRateOfAMode(
      String grid, String keys, double gbaud, double ghz) throws IOException {
    JsonNode modes =
        routes(
                scenario(
                    ("network: {topology: {links: [{from: A, to: B, km: 1500}]}, optics: {}, %s, modes:"
                            + " [{name: a, gbps: 100, %s}, {name: b, gbps: 100, ghz: 100, gbaud: %s, powerOffsetDb: %s}]}")
                        .formatted(grid, keys, gbaud, 10 * Math.log10(ghz / 50))),
                List.of("A,B"))
            .at("/0/modes");
    assertThat(modes.at("/0/gsnrDb").asDouble())
        .isPositive()
        .isCloseTo(modes.at("/1/gsnrDb").asDouble(), within(0.001));
  }

  /** The link has an SNR of 20 dB in 0.1 nm at the power of 50 GHz, whatever the symbol rate. */
  @ParameterizedTest
  @CsvSource({
    "'slots: 640, slotGHz: 6.25', 12.5, 12.5",
    "'slots: 320', 12.5, 12.5",
    "'slots: 40, slotGHz: 100', 12.5, 12.5",
    "'wavelengths: 40', 50, 32"
  })
  void aModeOfBitsPerHertzNeedsAnSnrWhateverTheSlots(String grid, double ghz, double gbaud)
      throws IOException {
    Path scenario =
        scenario(
            "network: {topology: {links: [{from: A, to: B, km: 80, gsnrDb: 20}]}, optics: {}, %s,"
                    .formatted(grid)
                + " modes: [{bitsPerHz: 2, osnrDb: 9.8}]}");
    double snr = -10 * Math.log10((linear(20) * 50 / ghz + linear(38) + linear(40)) * gbaud / 12.5);
    assertThat(routes(scenario, List.of("A,B")).at("/0/marginDb").asDouble())
        .isCloseTo(snr - 9.8 - 2.02, within(0.08));
  }

  @ParameterizedTest
  @CsvSource({"bitsPerHz: 2, 1", "'gbps: 25, slots: 1', 4"})
  void aModeOfBitsPerHertzIsOneCarrierOfAnyWidth(String keys, int carriers) throws IOException {
    Path scenario =
        scenario(
            """
            network: {topology: {links: [{from: A, to: B, km: 80}]}, slots: 8, maxCarriers: %d, modes: [{%s}]}
            costs: {transponder: 10}
            demands: [{from: A, to: B, class: none, gbps: 100}]
            run: {duration: 2h, warmup: 0h}
            """
                .formatted(carriers, keys));
    JsonNode plan = Cli.ok("plan", scenario, "--json").json();
    assertThat(plan.at("/connections/0/primary/slots").asInt()).isEqualTo(4);
    assertThat(plan.at("/connections/0/primary/carriers").asInt()).isEqualTo(carriers);
    assertThat(plan.get("equipmentCost").asDouble()).isEqualTo(2 * 10 * carriers);
    Cli.into(temp, "run", scenario);
    Cli.ok("audit", temp.resolve("run"));
  }

  @Test
  void aPlanShowsTheGsnrFromWhichTheMarginComes() throws IOException {
    Cli.write(temp.resolve("links.csv"), "from,to,km,GSNR (dB)\nA,B,80,25\nB,A,80,18\n");
    Path scenario =
        scenario(
            """
            network: {topology: links.csv, slots: 16, optics: {}, lightpaths: bidirectional,
              modes: [{gbps: 400, ghz: 100, osnrDb: 17}]}
            demands: [{from: A, to: B, class: none, gbps: 400}]
            """);
    JsonNode primary = Cli.ok("plan", scenario, "--json").json().at("/connections/0/primary");
    double gsnr = primary.get("gsnrDb").asDouble();
    assertThat(gsnr)
        .isCloseTo(-10 * Math.log10(linear(18) / 2 + linear(38) + linear(40)), within(0.05));
    assertThat(primary.get("marginDb").asDouble()).isCloseTo(gsnr - 17 - 2.02, within(0.002));
  }

  /**
   * The narrow mode needs two regenerators at a site and the wide one needs one, so all three fit.
   */
  @Test
  void aPlanUsesASiteWhosePoolOnlyAWiderModeFits() throws IOException {
    Path scenario =
        scenario(
            """
            network:
              topology:
                links: [{from: A, to: B, km: 100}, {from: B, to: C, km: 100}, {from: C, to: D, km: 100}]
              slots: 40
              modes:
                - {name: narrow, gbps: 100, ghz: 25, reachKm: 250}
                - {name: wide, gbps: 200, ghz: 75, reachKm: 250}
              maxCarriers: 2
              regenerators: {perSite: {B: 1, C: 2}}
            costs: {transponder: 1, regenerator: 1}
            demands: [{from: A, to: D, class: none, gbps: 200, count: 3, admission: optional}]
            planner: {name: exact}
            """);
    assertThat(Cli.ok("plan", scenario).out().replaceAll("\\s+", " "))
        .contains("places 3 of 3 demands", "It is optimal", "in the modes that were tried");
  }

  /** From B to C the narrowest mode has two carriers, for which the pool at B is too small. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "planner.name=exact",
        "online.policy=look-ahead",
        "network.routes.kind=adaptive",
        "network.bands=[C, L]"
      })
  void aRouteIsServedIfOnlyAWiderModeFitsItsPool(String setting) throws IOException {
    Path scenario =
        scenario(
            """
            network:
              topology: {links: [{from: A, to: B, km: 800}, {from: B, to: C, km: 400}]}
              slots: 8
              modes:
                - {name: one, gbps: 200, slots: 3, reachKm: 900}
                - {name: two, gbps: 100, slots: 1, reachKm: 500}
              regenerators: {perSite: {B: 1}}
            costs: {transponder: {one: 10, two: 20}, regenerator: 5}
            demands: [{from: A, to: C, class: none, gbps: 200, price: 500}]
            planner: {name: none}
            run: {duration: 1h}
            """);
    Cli.into(temp, "run", scenario, setting);

    Cli.ok("audit", temp.resolve("run"));
    assertThat(Cli.mean(Cli.summary(temp.resolve("run")).at("/points/0"), "profit"))
        .isCloseTo(500 - 2 * 10 - 5, within(1e-6));
  }
}
