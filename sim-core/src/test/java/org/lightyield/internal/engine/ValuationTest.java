package org.lightyield.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.lightyield.internal.engine.Rig.HOUR;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lightyield.internal.engine.setup.Horizon;
import org.lightyield.internal.results.Metric;
import org.lightyield.internal.routing.RouteMetric;
import org.lightyield.internal.routing.RouteRule;
import org.lightyield.internal.valuation.ConnectionValue;
import org.lightyield.internal.valuation.Valuation;
import org.lightyield.internal.workload.Distribution;
import org.lightyield.internal.workload.FailureModel;
import org.lightyield.internal.workload.PairWeight;
import org.lightyield.network.Placement;
import org.lightyield.plan.Costs;
import org.lightyield.plan.ServiceClass;
import org.lightyield.sim.Pricing;
import org.lightyield.sim.Sla;
import org.lightyield.sim.Terms;

/** What decisions expect, beside hand calculations and what the ledger then books. */
class ValuationTest {
  private static final double DAY = 24 * HOUR;
  private static final double FOR_EVER = Double.POSITIVE_INFINITY;

  /** Each link is down for 12 hours after every 30 days, which is one hour in 61. */
  private static Rig triangle(double slaPerHour, boolean overlap) {
    Rig rig = new Rig("A-B A-C C-B");
    rig.overlap = overlap;
    rig.pricing =
        new Pricing(500, 0, 2, HOUR, OptionalDouble.empty(), Map.of(ServiceClass.NONE, slaPerHour))
            .with(new Costs(1, Map.of(), 0, true));
    for (String link : List.of("A-B", "A-C", "C-B")) {
      rig.hazards.add(
          new FailureModel.Hazard(
              rig.element(link), 30 * DAY, Distribution.exponential(12 * HOUR)));
    }
    return rig;
  }

  private static ConnectionValue valueOf(Rig rig, double stay) {
    return rig.model()
        .valuation(() -> 0, false)
        .unrounded()
        .of(Terms.of(ServiceClass.NONE), () -> stay);
  }

  @Test
  void aMarginIsThePriceLessEquipmentAndExpectedDowntime() {
    Rig rig = triangle(10_000, true);
    ConnectionValue value = valueOf(rig, FOR_EVER);

    assertThat(value.margin(rig.lightpath("A-B/0")))
        .isCloseTo(500 - 2 - 10_500 / 61.0, within(1e-6));
    assertThat(value.margin(rig.lightpath("A-C-B/0")))
        .isCloseTo(500 - 2 - 10_500 * (1 - 60.0 * 60 / 61 / 61), within(1e-6));
  }

  @Test
  void aBackupIsWorthTheDowntimeThatItSavesLessItsTransponders() {
    Rig rig = triangle(10_000, false);

    // One link is down at a time, so each has 12 of every 720 + 3 × 12 hours.
    assertThat(
            valueOf(rig, FOR_EVER).backupValue(rig.lightpath("A-B/0"), rig.lightpath("A-C-B/0"), 0))
        .isCloseTo(10_500 * 12 / 756.0 - 2, within(1e-6));
  }

  @Test
  void aProtectedConnectionIsStillDownWhileBothItsRoutesAre() {
    Rig rig = triangle(2_000_000, true);
    Placement placement = rig.placement("A-B/0", "A-C-B/0");
    double bothDown = 1 / 61.0 * (1 - 60.0 * 60 / 61 / 61);

    for (Valuation valuation :
        List.of(
            rig.model().valuation(() -> 0, false),
            rig.model().valuation(() -> 0, false).unrounded())) {
      assertThat(496 - valuation.of(Terms.of(ServiceClass.NONE), () -> FOR_EVER).of(placement, 0))
          .isCloseTo(2_000_500 * bothDown, withinPercentage(1));
    }
  }

  @Test
  void noBackupSavesAnythingWhenAnEndNodeFails() {
    Rig rig = triangle(10_000, true);
    rig.hazards.clear();
    rig.hazards.add(
        new FailureModel.Hazard(rig.element("A"), 30 * DAY, Distribution.exponential(12 * HOUR)));
    ConnectionValue value = valueOf(rig, FOR_EVER);

    assertThat(value.margin(rig.lightpath("A-B/0"))).isCloseTo(498 - 10_500 / 61.0, within(1e-6));
    assertThat(value.backupValue(rig.lightpath("A-B/0"), rig.lightpath("A-C-B/0"), 0))
        .isEqualTo(-2);
  }

  @Test
  void aScriptCountsAsARateOverTheRun() {
    Rig rig = triangle(1_000, false).fail(HOUR, "A-B", 2 * HOUR);
    rig.hazards.clear();

    assertThat(valueOf(rig, FOR_EVER).margin(rig.lightpath("A-B/0")))
        .isCloseTo(498 - 1_500 * 2 / 10.0, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({"1, 0.999", "30, 0.9999", "30, 0.98", "365, 0.98"})
  void expectedRefundsAreThoseThatTheLedgerBooks(double windowDays, double below) {
    Rig rig = triangle(0, true).working(ServiceClass.NONE, "A-B/0", null);
    Pricing plain = rig.pricing;
    double margin = valueOf(rig, FOR_EVER).margin(rig.lightpath("A-B/0"));
    rig.pricing =
        plain.with(
            new Sla(
                windowDays * DAY, List.of(new Sla.Credit(below, 0.2), new Sla.Credit(0.9, 0.5))));
    double hours = 2000 * 365 * 24;
    rig.horizon = Horizon.lasting(0, hours * HOUR, hours * HOUR);

    double expected = margin - valueOf(rig, FOR_EVER).margin(rig.lightpath("A-B/0"));

    assertThat(expected)
        .isCloseTo(rig.runUnrecorded().get(Metric.SLA_PENALTIES) / hours, withinPercentage(20));
  }

  @Test
  void aShortStaySuffersLessDowntimeAsTheLedgerConfirms() {
    Rig rig =
        triangle(10_000, true)
            .offer(
                ServiceClass.NONE,
                0.2,
                Distribution.exponential(6 * HOUR),
                new PairWeight(0, 1, 1));
    rig.wavelengths = 8;
    rig.hazards.subList(1, 3).clear();
    rig.rule = new RouteRule(RouteRule.Kind.K_SHORTEST, RouteMetric.HOPS, 1, 1, List.of());
    rig.horizon = Horizon.lasting(0, 1000 * 365 * DAY, 1000 * 365 * DAY);

    Rig.Figures figures = rig.runUnrecorded();

    double booked = figures.get(Metric.PROFIT) / (6 * figures.get(Metric.ADMITTED));
    assertThat(valueOf(rig, 6 * HOUR).margin(rig.lightpath("A-B/0")))
        .isCloseTo(booked, withinPercentage(1.5));
  }

  @Test
  void aDropLosesWhatTheConnectionWouldHaveEarnedBeyondItsChannelsPrice() {
    // It would have stayed for nine more of the newcomer's stays, each worth 500 − 100.
    assertThat(Valuation.dropCost(500, () -> 100, 10 * HOUR, HOUR)).isEqualTo(9 * 400);
    assertThat(Valuation.dropCost(500, () -> 600, 10 * HOUR, HOUR)).isZero();
    assertThat(Valuation.dropCost(500, () -> 100, HOUR, 10 * HOUR)).isZero();
    assertThat(Valuation.dropCost(-20, () -> 100, 10 * HOUR, HOUR)).isEqualTo(9 * -20);
  }
}
