package org.lightyield.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrialTest {
  @TempDir Path temp;

  @Test
  void validateEstimatesTheTimeUnlessToldNotTo() throws IOException {
    Path small = Cli.write(temp.resolve("small.yaml"), Cli.CHURN);
    assertThat(Cli.ok("validate", small).out()).containsPattern("Time .* short trial");
    assertThat(Cli.ok("validate", small, "--no-trial").out()).doesNotContain("trial");
    assertThat(Cli.find(temp, ".*json")).isEmpty();
  }

  @Test
  void billionsOfReplansAreNotCalledShort() throws IOException {
    Path large = Cli.write(temp.resolve("large.yaml"), Cli.CHURN);
    assertThat(
            Cli.ok("validate", large, "--set=run.duration=100y", "--set=run.replications=5000")
                .out())
        .containsPattern("Time +(roughly|more than) [\\d,]+ (h|days) on one core");
  }
}
