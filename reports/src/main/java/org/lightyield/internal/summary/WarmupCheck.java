package org.lightyield.internal.summary;

import java.util.List;
import java.util.Optional;
import org.lightyield.internal.keys.Times;
import org.lightyield.internal.results.Estimate;
import org.lightyield.internal.results.Measure;
import org.lightyield.internal.results.RunResult;
import org.lightyield.internal.results.Series;
import org.lightyield.internal.results.Totals;
import org.lightyield.internal.scenario.Caveats;
import org.lightyield.internal.store.PointInfo;

/** Looks for signs that the empty network at time 0 still shows in the measured time. */
final class WarmupCheck {
  /** How much emptier the start must look; with many points, significance alone comes by chance. */
  private static final double VISIBLE_RISE = 0.05;

  private WarmupCheck() {}

  static Optional<String> warning(PointInfo point, List<RunResult> runs) {
    double holding = point.longestHolding();
    if (holding == 0 || runs.isEmpty()) {
      return Optional.empty();
    }
    Series series = runs.get(0).series();
    return Caveats.shortWarmup(series.start(), series.measuredSeconds(), holding)
        .or(
            () ->
                point.steady() && stillFilling(runs)
                    ? Optional.of(
                        "the warm-up of "
                            + Times.format(series.start())
                            + " looks too short: the number of connections is still rising after it; lengthen run.warmup")
                    : Optional.empty());
  }

  private static boolean stillFilling(List<RunResult> runs) {
    Estimate rise =
        Estimate.of(
            runs.stream()
                .map(RunResult::series)
                .mapToDouble(
                    series -> 1 - connections(series, 0, 0.2) / connections(series, 0.5, 1))
                .toArray());
    return rise.count() >= 3 && rise.low() > 0 && rise.mean() > VISIBLE_RISE;
  }

  /** The mean number of connections between two shares of the measured time. */
  private static double connections(Series series, double from, double to) {
    double connected = 0;
    double seconds = 0;
    for (int index = (int) (from * series.ends().size());
        index < (int) (to * series.ends().size());
        index++) {
      connected += Totals.of(series, index).sum(Measure.CONNECTION_SECONDS);
      seconds += series.seconds(index);
    }
    return connected / seconds;
  }
}
