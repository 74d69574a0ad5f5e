package org.lightyield.internal.soundness;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lightyield.internal.results.Estimate;
import org.lightyield.internal.results.Metric;

class IntervalCheckTest {
  private static CoverageTable table(int covering, int missing, boolean warned) {
    Estimate estimate = new Estimate(5, 5, 0.1, 0.02, null);
    return new CoverageTable(
        IntStream.range(0, covering + missing)
            .mapToObj(
                at ->
                    new IntervalCheck.Finding(
                        1, Metric.BLOCKING, estimate, at < covering ? 0.1 : 0.2, warned))
            .toList());
  }

  @Test
  void tooManyMissesFailUnlessTheyWereWarnedOf() {
    assertThat(table(90, 10, false).holds()).isTrue();
    assertThat(table(89, 11, false).holds()).isFalse();
    assertThat(table(0, 100, true).holds()).isTrue();
    assertThat(table(90, 10, false).text()).containsPattern("blocking +100 +90.0% +± 20.0%");
  }

  @Test
  void mostIntervalsOfARandomScenarioHoldItsLongRun() {
    List<IntervalCheck.Finding> findings = SoundnessSearch.intervals(3);

    assertThat(findings).hasSizeGreaterThan(7);
    assertThat(findings.stream().filter(IntervalCheck.Finding::covers).count())
        .isGreaterThan(findings.size() * 3L / 4);
  }
}
