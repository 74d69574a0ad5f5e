package org.lightyield.internal.soundness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lightyield.internal.soundness.PairedSample.Pair;

class SequentialTTestTest {
  private static final double PROFIT = 1000;

  /** How many of so many independent comparisons report a loss. */
  private static long findings(int trials, double tolerance, ToDoubleFunction<Random> difference) {
    Random random = new Random(1);
    return IntStream.range(0, trials)
        .mapToObj(
            trial ->
                DoubleStream.generate(() -> difference.applyAsDouble(random))
                    .limit(SequentialTTest.FIRST_UNUSED)
                    .toArray())
        .map(gains -> SequentialTTest.judge(index -> pair(gains[index]), tolerance))
        .filter(result -> result.verdict() == Verdict.FAILED)
        .count();
  }

  private static Pair pair(double gain) {
    return new Pair(PROFIT, PROFIT + gain, PROFIT);
  }

  @Test
  void aLossOfOneStandardDeviationIsNearlyAlwaysFound() {
    assertThat(findings(1000, 0, random -> 20 * (random.nextGaussian() - 1))).isGreaterThan(900);
  }

  @Test
  void normalNoiseIsTakenForALossLessThanOnceInAThousand() {
    assertThat(findings(10_000, 0, random -> 20 * random.nextGaussian())).isLessThan(10);
  }

  @Test
  void frequentSmallLossesThatRareGainsMakeUpForAreSeldomTakenForALoss() {
    assertThat(findings(10_000, 0, random -> 20 * (random.nextExponential() - 1))).isLessThan(20);
  }

  @Test
  void aCertainLossCountsOnlyBeyondTheTolerance() {
    assertThat(findings(1, 0.005, random -> -4.9)).isZero();
    assertThat(findings(1, 0.005, random -> -5.1)).isOne();
    assertThat(findings(1, 0, random -> 0)).isZero();
  }

  @Test
  void theReplicationsThatRaiseASuspicionDoNotConfirmIt() {
    int[] calls = {0};
    SequentialTTest.Result result =
        SequentialTTest.judge(index -> pair(calls[0]++ < 3 ? -500 : 0), 0.001);
    assertThat(result.screening().gain()).isEqualTo(-500);
    assertThat(result.last().gain()).isZero();
    assertThat(result.verdict()).isEqualTo(Verdict.HELD);
  }

  @Test
  void aLossThatStaysWithinTheNoiseIsUndecided() {
    assertThat(SequentialTTest.judge(index -> pair(index % 2 == 0 ? -13 : 7), 0).verdict())
        .isEqualTo(Verdict.UNDECIDED);
  }

  @Test
  void aSymmetricSampleHasStudentsLimitsWidenedForASkewnessOfTwo() {
    PairedSample sample =
        new PairedSample(DoubleStream.of(1, 2, 3, 4, 5).mapToObj(gain -> pair(gain)).toList());
    // The tables give 2.7764 for four degrees of freedom, and the variance is 2.5.
    double t = 2.7764;
    double margin = (t + 2 * (2 * t * t + 1) / (6 * Math.sqrt(5))) * Math.sqrt(2.5 / 5);
    assertThat(sample.upperLimit(0.025)).isCloseTo(3 + margin, within(1e-3));
    assertThat(sample.lowerLimit(0.025)).isCloseTo(3 - margin, within(1e-3));
  }

  @Test
  void theScaleIsTheSizeOfTheProfitUnlessThatIsNearZero() {
    assertThat(new PairedSample(List.of(new Pair(-300, -400, 1000))).scale()).isEqualTo(400);
    assertThat(new PairedSample(List.of(new Pair(1, -1, 1000))).scale()).isEqualTo(20);
  }
}
