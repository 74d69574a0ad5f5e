package org.lightyield.internal.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lightyield.internal.results.Estimate;
import org.lightyield.internal.results.Metric;
import org.lightyield.internal.run.Replication;
import org.lightyield.internal.scenario.Catalog;
import org.lightyield.internal.scenario.Study;
import org.lightyield.internal.store.Manifest;
import org.lightyield.internal.store.PointInfo;
import org.lightyield.sim.SimulationListener;

/** How often the published intervals hold the true value, where events are few. */
class RareEventsTest {
  private static final int STUDIES = 100;
  private static final int REPLICATIONS = 5;
  private static final String ONE_LINK =
      "network: {topology: {links: [{from: A, to: B, km: 1}]}, wavelengths: %d}\n";

  @TempDir Path temp;

  /** Estimates of one metric from independent studies. */
  private List<Estimate> studies(String scenarioText, Metric metric) throws IOException {
    Path file = Files.writeString(temp.resolve("s.yaml"), scenarioText + "planner: {name: none}\n");
    Study study = Study.read(file, List.of(), new Catalog(List.of()));
    PointInfo point = Manifest.of(study, REPLICATIONS).points().get(0);
    List<Estimate> estimates = new ArrayList<>();
    for (int number = 0; number < STUDIES; number++) {
      List<RunFigures> runs = new ArrayList<>();
      for (int run = 0; run < REPLICATIONS; run++) {
        runs.add(
            RunFigures.of(
                run,
                Replication.run(
                        study.points().get(0).scenario(),
                        number * REPLICATIONS + run,
                        new SimulationListener() {},
                        share -> {})
                    .result()));
      }
      estimates.add(PointSummary.of(point, runs).estimate(metric));
    }
    return estimates;
  }

  private static long covering(List<Estimate> estimates, double truth) {
    return estimates.stream().filter(each -> each.low() <= truth && truth <= each.high()).count();
  }

  /** A study expects from 0.7 to about 130 blocked requests. */
  @ParameterizedTest
  @CsvSource({
    "30, 50, 21",
    "30, 50, 100",
    "30, 50, 400",
    "30, 44, 250",
    "2, 8, 400",
    "200, 240, 15",
    "200, 235, 40"
  })
  void blockingCoversErlangB(int erlangs, int wavelengths, int hours) throws IOException {
    double blocking = 1;
    for (int servers = 1; servers <= wavelengths; servers++) {
      blocking = erlangs * blocking / (servers + erlangs * blocking);
    }
    List<Estimate> estimates =
        studies(
            ONE_LINK.formatted(wavelengths)
                + "traffic: [{class: none, erlangs: %d, holding: 1h, pairs: [{from: A, to: B}]}]\nrun: {duration: %dh, warmup: 8h, interval: 1y}\n"
                    .formatted(erlangs, hours),
            Metric.BLOCKING);
    assertThat(covering(estimates, blocking)).isGreaterThanOrEqualTo(92);
    assertThat(estimates).allMatch(each -> each.high() > 0);
  }

  /** A study expects from 0.05 to about 160 overlaps. */
  @ParameterizedTest
  @CsvSource({
    "1, 182, 1, 12h",
    "30, 182, 1, 12h",
    "2, 20, 12, 12h",
    "35, 20, 1, 12h",
    "200, 182, 1, '{distribution: lognormal, mean: 12h, cv: 2}'"
  })
  void availabilityCoversThatOfTwoParallelLinks(
      int years, int mttfDays, int connections, String repair) throws IOException {
    List<Estimate> estimates =
        studies(
            """
    network: {topology: {links: [{id: a, from: A, to: B, km: 1}, {id: b, from: A, to: B, km: 1}]}, wavelengths: 40}
    demands: [{from: A, to: B, class: full, count: %d}]
    failures: {links: {mttf: %dd, mttr: %s}, overlap: true}
    run: {duration: %dy, interval: 3000y}
    """
                .formatted(connections, mttfDays, repair, years),
            Metric.AVAILABILITY);
    assertThat(covering(estimates, 1 - Math.pow(12.0 / (12 + 24 * mttfDays), 2)))
        .isGreaterThanOrEqualTo(92);
  }

  @Test
  void blockingThatOnlyARareFailureCausesIsCovered() throws IOException {
    List<Estimate> estimates =
        studies(
            ONE_LINK.formatted(40)
                + """
    traffic: [{class: none, erlangs: 5, holding: 1h, pairs: [{from: A, to: B}]}]
    failures: {links: {mttf: 2000h, mttr: 20h}}
    run: {duration: 400h, warmup: 100h, interval: 1y}
    """,
            Metric.BLOCKING);
    assertThat(covering(estimates, 20.0 / 2020)).isGreaterThanOrEqualTo(92);
  }

  /** Beside 120 cuts of an hour, a study expects from 0.1 to 30 outages of days. */
  @ParameterizedTest
  @CsvSource({"36500, 60", "3650, 20", "1200, 20", "365, 5", "120, 2"})
  void manyShortCutsDoNotHideARareLongOutage(int mttfDays, int mttrDays) throws IOException {
    String scenario =
        """
        network: {topology: {links: [{from: A, to: B, km: 1}]}, wavelengths: 1, groups: [{id: landing, links: [[A, B]]}]}
        demands: [{from: A, to: B, class: none}]
        failures: {links: {mttf: 30d, mttr: 1h}, groups: {mttf: %dd, mttr: %dd}, overlap: true}
        run: {duration: 2y, warmup: 1y, interval: 2y}
        """
            .formatted(mttfDays, mttrDays);
    double truth = 720.0 / 721 * mttfDays / (mttfDays + mttrDays);
    assertThat(covering(studies(scenario, Metric.AVAILABILITY), truth)).isGreaterThanOrEqualTo(92);
    assertThat(covering(studies(scenario, Metric.NET_REVENUE), truth * 500 * 2 * 8760))
        .isGreaterThanOrEqualTo(92);
  }

  @Test
  void muchBlockingDoesNotHideThatOfARareOutage() throws IOException {
    List<Estimate> estimates =
        studies(
            ONE_LINK.formatted(2)
                + """
    traffic: [{class: none, erlangs: 1, holding: 1h, pairs: [{from: A, to: B}]}]
    failures: {links: {mttf: 9500h, mttr: 500h}}
    run: {duration: 600h, warmup: 1500h, interval: 1y}
    """,
            Metric.BLOCKING);
    // Erlang's B(1, 2) is 0.2, and the link is down for 5% of the time.
    assertThat(covering(estimates, 0.05 + 0.95 * 0.2)).isGreaterThanOrEqualTo(92);
  }

  @Test
  void theLimitsOfAShareStayBetweenNoneAndAll() throws IOException {
    // Hundreds of outages, of which the odd one lasts far longer than all others.
    List<Estimate> estimates =
        studies(
            ONE_LINK.formatted(1)
                + """
    demands: [{from: A, to: B, class: none}]
    failures: {links: {mttf: 10d, mttr: {distribution: lognormal, mean: 1h, cv: 10}}}
    run: {duration: 1y, interval: 1y}
    """,
            Metric.AVAILABILITY);
    assertThat(estimates)
        .anyMatch(each -> each.scarcity() == null && each.mean() + each.halfWidth() > 1);
    assertThat(estimates).allMatch(each -> each.low() >= 0 && each.high() <= 1);
  }

  @Test
  void forEventsOfOneSizeTheLimitsAreThoseOfAPoissonCount() {
    // Garwood's exact limits for counts of 0 and 10.
    assertThat(GammaInterval.high(0, 0, 1)).isCloseTo(3.689, within(1e-3));
    assertThat(GammaInterval.low(10, 10)).isCloseTo(4.795, within(1e-3));
    assertThat(GammaInterval.high(10, 10, 1)).isCloseTo(18.390, within(1e-3));
  }
}
