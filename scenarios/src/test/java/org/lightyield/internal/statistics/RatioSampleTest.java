package org.lightyield.internal.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.lightyield.internal.results.Estimate;

class RatioSampleTest {
  @Test
  void withEqualDenominatorsTheIntervalIsStudents() {
    Estimate ratio =
        new RatioSample(new double[] {10, 20, 30}, new double[] {100, 100, 100}).estimate();

    assertThat(ratio.mean()).isCloseTo(0.2, within(1e-12));
    assertThat(ratio.halfWidth()).isCloseTo(4.3027 * 0.1 / Math.sqrt(3), within(1e-5));
  }

  @Test
  void theVarianceIsThatOfLeavingOutEachReplicationInTurn() {
    Estimate ratio = new RatioSample(new double[] {0, 50, 1}, new double[] {10, 60, 10}).estimate();

    double[] without = {51.0 / 70, 1.0 / 20, 50.0 / 70};
    double variance = 2.0 / 3 * 3 * StatUtils.populationVariance(without);
    assertThat(ratio.mean()).isCloseTo(51.0 / 80, within(1e-12));
    assertThat(ratio.halfWidth()).isCloseTo(4.3027 * Math.sqrt(variance), within(1e-4));
  }

  /** Each of 1 to 40 trials succeeds with a probability that rises with their number, n / 50. */
  @Test
  void theIntervalCoversTheRatioOfTheMeans() {
    double truth = (41.0 * 81 / 6 / 50) / 20.5;
    SplittableRandom random = new SplittableRandom(1);
    int covered = 0;
    for (int study = 0; study < 2000; study++) {
      double[] trials = random.ints(10, 1, 41).asDoubleStream().toArray();
      double[] successes =
          DoubleStream.of(trials)
              .map(n -> (double) random.doubles((long) n).filter(u -> u < n / 50).count())
              .toArray();
      Estimate ratio = new RatioSample(successes, trials).estimate();
      covered += ratio.low() <= truth && truth <= ratio.high() ? 1 : 0;
    }

    assertThat(covered).isBetween(1860, 1940);
  }

  @Property(seed = "1", tries = 100)
  void aSampleDiffersFromItselfByExactlyNothing(
      @ForAll @Size(min = 2, max = 9) List<@IntRange(min = 1, max = 999) Integer> counts) {
    double[] denominators = counts.stream().mapToDouble(count -> count).toArray();
    RatioSample sample =
        new RatioSample(DoubleStream.of(denominators).map(Math::sqrt).toArray(), denominators);

    assertThat(sample.minus(sample).low()).isZero();
    assertThat(sample.minus(sample).high()).isZero();
  }
}
