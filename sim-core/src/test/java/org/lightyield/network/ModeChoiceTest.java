package org.lightyield.network;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.lightyield.internal.engine.Rig;
import org.lightyield.plan.Costs;

/** 200 Gb/s fit one carrier of 400G, which reaches 150 km, or two of 100G. */
class ModeChoiceTest {
  private static final Needs RATE = new Needs(200, 0, Set.of());
  private static final Grid FREE =
      new Grid(
          12.5,
          0,
          List.of(),
          Double.POSITIVE_INFINITY,
          List.of(
              new Mode("100G", 100, 4, Double.POSITIVE_INFINITY, 8),
              new Mode("400G", 400, 6, 150, 8)),
          SignalQuality.PERFECT,
          Regenerators.NONE);

  private final Rig rig = new Rig("A-B A-C C-B");
  private final Route direct = rig.lightpath("A-B/0").route();
  private final Lightpath narrow = new Lightpath(direct, 0, 6);
  private final Lightpath wide = new Lightpath(direct, 0, 8);
  private final Lightpath detour = new Lightpath(rig.lightpath("A-C-B/0").route(), 0, 8);

  private static Costs costs(double slow, double fast) {
    return new Costs(0, Map.of("100G", slow, "400G", fast), 0, false);
  }

  @Test
  void aWiderModeIsOfferedOnlyIfItsTranspondersCostLess() {
    assertThat(costs(250, 700).priced(FREE).cheaperShapes(RATE, narrow, 8)).containsExactly(wide);
    assertThat(costs(350, 700).priced(FREE).cheaperShapes(RATE, narrow, 8)).isEmpty();
    assertThat(FREE.cheaperShapes(RATE, narrow, 8)).isEmpty();
  }

  @Test
  void onlyPricedModesAllowAnotherWidthThanTheNarrowest() {
    Grid priced = costs(250, 700).priced(FREE);

    assertThat(priced.withWidths(RATE, narrow, List.of(8))).isEqualTo(wide);
    assertThat(priced.withWidths(RATE, narrow, List.of(7))).isNull();
    assertThat(FREE.withWidths(RATE, narrow, List.of(8))).isNull();
  }

  @Test
  void givenSlotsTakeTheCheapestModeThatFitsAndWithoutPricesTheFastest() {
    Needs slots = new Needs(0, 6, Set.of());

    assertThat(costs(250, 700).priced(FREE).mode(slots, direct).orElseThrow().name())
        .isEqualTo("100G");
    assertThat(FREE.mode(slots, direct).orElseThrow().name()).isEqualTo("400G");
  }

  @Test
  void aBackupPaysForFurtherCarriersAndForADearerMode() {
    Costs costs = costs(250, 700);
    Grid grid = costs.priced(FREE);

    assertThat(costs.ofBackup(grid, RATE, narrow, detour)).isEqualTo(2 * 250);
    assertThat(costs.ofBackup(grid, RATE, wide, detour)).isZero();
    assertThat(costs.ofBackup(grid, RATE, detour, narrow)).isEqualTo(2 * (700 - 250));
  }
}
