package org.lightyield.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.lightyield.internal.engine.Rig.HOUR;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lightyield.internal.engine.setup.Horizon;
import org.lightyield.internal.results.Estimate;
import org.lightyield.internal.results.Metric;
import org.lightyield.internal.workload.Distribution;
import org.lightyield.internal.workload.FailureModel;
import org.lightyield.internal.workload.PairWeight;
import org.lightyield.network.Direction;
import org.lightyield.network.Element;
import org.lightyield.network.Sharing;
import org.lightyield.plan.ServiceClass;

class ClosedFormTest {
  private static double erlangB(int servers, double load) {
    double blocking = 1;
    for (int server = 1; server <= servers; server++) {
      blocking = load * blocking / (server + load * blocking);
    }
    return blocking;
  }

  private static Rig oneLink(int wavelengths, double load, Distribution holding, long arrivals) {
    Rig rig = new Rig("A-B").offer(ServiceClass.NONE, load, holding, new PairWeight(0, 1, 1));
    rig.wavelengths = wavelengths;
    rig.horizon = new Horizon(20 * HOUR, Double.POSITIVE_INFINITY, arrivals, 1000 * HOUR);
    return rig;
  }

  @ParameterizedTest
  @CsvSource({
    "10, 8, EXPONENTIAL, 1",
    "64, 70, FIXED, 1",
    "130, 140, WEIBULL, 2",
    "10, 8, LOGNORMAL, 1",
    "1024, 1200, PARETO, 3"
  })
  void oneLinkBlocksAsErlangBAndEarnsPriceTimesCarriedLoad(
      int wavelengths, double load, Distribution.Kind kind, double shape) {
    Rig.Figures figures =
        oneLink(
                wavelengths,
                load,
                new Distribution(kind, HOUR, shape, Double.POSITIVE_INFINITY),
                1_000_000)
            .runUnrecorded();
    double carried = load * (1 - erlangB(wavelengths, load));
    double hours = figures.result.series().measuredSeconds() / HOUR;
    assertThat(figures.get(Metric.ARRIVALS)).isEqualTo(1_000_000);
    assertThat(figures.get(Metric.BLOCKING))
        .isCloseTo(erlangB(wavelengths, load), withinPercentage(2));
    assertThat(figures.get(Metric.GROSS_REVENUE) / hours)
        .isCloseTo(500 * carried, withinPercentage(0.5));
    assertThat(figures.get(Metric.UTILISATION))
        .isCloseTo(carried / (2 * wavelengths), withinPercentage(0.5));
  }

  @ParameterizedTest
  @CsvSource({"DIRECTED, 5", "BIDIRECTIONAL, 10"})
  void oppositeRequestsContendOnlyWhenLightpathsAreBidirectional(
      Direction direction, double loadPerFibre) {
    Rig rig = new Rig("A-B").offer(ServiceClass.NONE, 10, Distribution.exponential(HOUR));
    rig.direction = direction;
    rig.wavelengths = 6;
    rig.horizon = Horizon.lasting(10 * HOUR, 40_000 * HOUR, 1000 * HOUR);
    assertThat(rig.runUnrecorded().get(Metric.BLOCKING))
        .isCloseTo(erlangB(6, loadPerFibre), withinPercentage(2));
  }

  @Test
  void intervalsCoverErlangBNineteenTimesInTwenty() {
    int covered = 0;
    for (int study = 0; study < 400; study++) {
      double[] blocking = new double[5];
      for (int replication = 0; replication < blocking.length; replication++) {
        Rig rig = oneLink(10, 8, Distribution.exponential(HOUR), 3000);
        rig.seed = 5L * study + replication;
        blocking[replication] = rig.runUnrecorded().get(Metric.BLOCKING);
      }
      Estimate estimate = Estimate.of(blocking);
      covered += estimate.low() <= erlangB(10, 8) && erlangB(10, 8) <= estimate.high() ? 1 : 0;
    }
    // 380 are expected, with a standard deviation of 4.4.
    assertThat(covered).isBetween(367, 393);
  }

  @Test
  void availabilityMatchesTheFormulasForAPathAndADedicatedPair() {
    Rig rig =
        new Rig("A-B B-C A-D D-E E-C")
            .working(ServiceClass.NONE, "A-B-C/0", null)
            .working(ServiceClass.FULL, "A-B-C/1", "A-D-E-C/1");
    rig.sharing = Sharing.DEDICATED;
    rig.overlap = true;
    for (int link = 0; link < 5; link++) {
      rig.hazards.add(
          new FailureModel.Hazard(
              new Element(Element.Kind.LINK, link),
              90 * HOUR,
              Distribution.exponential(10 * HOUR)));
    }
    rig.horizon = Horizon.lasting(100 * HOUR, 4e6 * HOUR, 1e5 * HOUR);
    Rig.Figures figures = rig.runUnrecorded();
    double primaryDown = 1 - Math.pow(0.9, 2);
    double backupDown = 1 - Math.pow(0.9, 3);
    assertThat(1 - figures.get(Metric.AVAILABILITY, ServiceClass.NONE))
        .isCloseTo(primaryDown, withinPercentage(1.5));
    assertThat(1 - figures.get(Metric.AVAILABILITY, ServiceClass.FULL))
        .isCloseTo(primaryDown * backupDown, withinPercentage(2.5));
  }
}
