package org.lightyield.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lightyield.internal.scenario.Product;

/** What release 1 stored, frozen as it wrote it, still opens whole. */
class ReleasedFormatsTest {
  private static final Path FROZEN = Cli.ROOT.resolve("cli/src/test/resources");

  @TempDir Path temp;

  private Path copyOf(String name) throws IOException {
    Path from = FROZEN.resolve(name);
    for (Path file : Cli.find(from, ".*")) {
      Files.copy(file, temp.resolve(FROZEN.relativize(file)));
    }
    return temp.resolve(name);
  }

  private static JsonNode json(Path file) throws IOException {
    return new ObjectMapper().readTree(file.toFile());
  }

  @ParameterizedTest
  @ValueSource(strings = {"version-1", "version-1-sweep"})
  void aResultFolderIsAuditedAndGivesItsFiguresAgain(String name) throws IOException {
    Path folder = copyOf(name);
    Cli.ok("audit", folder);
    Cli.ok("validate", folder);
    Cli.ok("report", folder);
    Cli.ok("audit", folder);
    JsonNode before = Cli.summary(FROZEN.resolve(name)).get("points");
    JsonNode after = Cli.summary(folder).get("points");
    for (int index = 0; index < before.size(); index++) {
      JsonNode old = before.get(index);
      JsonNode rebuilt = after.get(index);
      old.get("metrics")
          .fieldNames()
          .forEachRemaining(
              metric ->
                  assertThat(Cli.mean(rebuilt, metric))
                      .as(metric)
                      .isCloseTo(Cli.mean(old, metric), withinPercentage(1e-9)));
    }
  }

  @Test
  void whatWasNotRecordedIsUnknownAndComparabilityIsStillFound() throws IOException {
    Path folder = copyOf("version-1-sweep");
    assertThat(Cli.ok("report", folder).err())
        .contains("(1000 with traffic.1.beta=2; 1000 / 0 with traffic.1.beta=0)", "did not record");
    assertThat(Cli.summary(folder).at("/points/0/metrics/offeredRevenue/mean").isNull()).isTrue();
    assertThat(Cli.mean(Cli.summary(folder).at("/points/0"), "denied")).isPositive();
  }

  @Test
  void anEditedIntervalOfReleaseOneIsStillFound() throws IOException {
    Path summary = copyOf("version-1-sweep").resolve("summary.json");
    Files.writeString(summary, Files.readString(summary).replaceFirst("(\"ci95\": \\[ -?)", "$19"));
    assertThat(Cli.exits(3, "audit", summary.getParent()).err()).contains("ci95[0]");
  }

  @Test
  void runsOfOtherCodeAreNeverReused() throws IOException {
    assertThat(Cli.exits(2, "run", copyOf("version-1")).err())
        .contains("other code (Lightyield 0.1.0; this is " + Product.BUILD);
  }

  @Test
  void aTraceTellsItsStory() {
    assertThat(Cli.ok("story", FROZEN.resolve("version-1"), "gold").out()).contains("A", "C");
  }

  @Test
  void aFailureStudyGivesItsFilesAgain() throws IOException {
    Path frozen = FROZEN.resolve("version-1-failures");
    Path folder = copyOf("version-1-failures");
    Files.delete(folder.resolve("failures.json"));
    Files.delete(folder.resolve("failures.csv"));
    assertThat(Cli.ok("report", folder).out()).contains("20 failures, each tried on 2 states");
    assertThat(folder.resolve("failures.csv"))
        .hasSameTextualContentAs(frozen.resolve("failures.csv"));
    assertThat(json(folder.resolve("failures.json")).properties())
        .containsAll(json(frozen.resolve("failures.json")).properties());
    assertThat(folder.resolve("report.html")).isNotEmptyFile();
  }
}
