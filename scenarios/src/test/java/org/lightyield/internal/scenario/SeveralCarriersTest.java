package org.lightyield.internal.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SeveralCarriersTest {
  /** No route of this triangle is longer than 200 km. */
  private static final String TRIANGLE =
      """
      network:
        topology: {links: [{from: A, to: B, km: 100}, {from: B, to: C, km: 100}, {from: A, to: C, km: 100}]}
        wavelengths: 8
        modes: [{name: slow, gbps: 100}, {name: fast, gbps: 400, reachKm: %d}]
      demands: [{from: A, to: B, class: none, gbps: %d}]
      planner: {name: none}
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          150 | 100 | name=plain                             | false
          150 | 400 | name=plain                             | true
          150 | 400 | network.maxCarriers=1                  | false
          150 | 400 | network.reachKm=150                    | false
          200 | 400 | name=plain                             | false
          200 | 800 | name=plain                             | true
          200 | 400 | costs.transponder={slow: 1, fast: 4}   | false
          200 | 400 | costs.transponder={slow: 1, fast: 5}   | true
          """)
  void aRateTakesSeveralWavelengthsWhereOneCarrierFallsShortOrCostsMore(
      int reachKm, int gbps, String override, boolean several, @TempDir Path temp)
      throws IOException {
    Path file = Files.writeString(temp.resolve("s.yaml"), TRIANGLE.formatted(reachKm, gbps));
    Scenario scenario =
        Study.read(file, List.of(override), new Catalog(List.of())).points().get(0).scenario();

    assertThat(SeveralCarriers.firstRate(scenario.model(), scenario.workload()).isPresent())
        .isEqualTo(several);
  }
}
