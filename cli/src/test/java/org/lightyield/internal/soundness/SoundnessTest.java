package org.lightyield.internal.soundness;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SoundnessTest {
  @ParameterizedTest(name = "seed {0}")
  @ValueSource(longs = {2, 3, 4})
  void everyPropertyHolds(long seed) {
    SoundnessSearch search = new SoundnessSearch(List.of(Check.values()), StatedException.ALL);
    assertThat(search.check(seed, result -> {}))
        .filteredOn(result -> result.verdict() == Verdict.FAILED)
        .map(CheckResult::line)
        .as("findings, whose scenarios ./benchmark soundness %d 1 writes", seed)
        .isEmpty();
  }
}
