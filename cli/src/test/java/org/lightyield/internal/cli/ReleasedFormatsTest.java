package org.lightyield.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.lightyield.internal.cli.StoredFiles.assertKeeps;
import static org.lightyield.internal.cli.StoredFiles.events;
import static org.lightyield.internal.cli.StoredFiles.json;
import static org.lightyield.internal.cli.StoredFiles.rows;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lightyield.internal.results.Metric;
import org.lightyield.internal.scenario.Product;

/** What each release stored, frozen as it wrote it, still opens whole. */
class ReleasedFormatsTest {
  private static final Path FROZEN = Cli.ROOT.resolve("cli/src/test/resources");

  private static final List<String> NEW_FIGURES = List.of("deadlineMissed", "outOfRetries");

  private static final Map<String, String> BUILDS =
      Map.of("0.3.0", "0.3.0+6f5210d03b2b", "0.4.0", "0.4.0+014a4b044a9a");

  @TempDir Path temp;

  private Path copyOf(String name) throws IOException {
    Path from = FROZEN.resolve(name);
    for (Path file : Cli.find(from, ".*")) {
      Files.copy(file, temp.resolve(FROZEN.relativize(file)));
    }
    return temp.resolve(name);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "version-1",
        "version-1-sweep",
        "version-2-flexible",
        "version-3-equipment",
        "version-4-growth"
      })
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
              metric -> {
                if (!isPooled(metric)) {
                  assertThat(Cli.mean(rebuilt, metric))
                      .as(metric)
                      .isCloseTo(Cli.mean(old, metric), withinPercentage(1e-9));
                }
              });
      double decided = Cli.mean(old, "blocked") + Cli.mean(old, "admitted");
      assertThat(Cli.mean(rebuilt, "blocking"))
          .isCloseTo(Cli.mean(old, "blocked") / decided, withinPercentage(1e-9));
    }
  }

  /** Up to release 3, these were the means of each replication's own ratio or percentile. */
  private static boolean isPooled(String key) {
    return Stream.of(Metric.values())
        .anyMatch(
            metric ->
                metric.key().equals(key)
                    && (metric.pooling() == Metric.Pooling.RATIO
                        || metric.pooling() == Metric.Pooling.PERCENTILE));
  }

  @Test
  void whatWasNotRecordedIsUnknownAndComparabilityIsStillFound() throws IOException {
    Path folder = copyOf("version-1-sweep");
    assertThat(Cli.ok("report", folder).err())
        .contains("(1000 with traffic.1.beta=2; 1000 / 0 with traffic.1.beta=0)", "did not record");
    assertThat(Cli.summary(folder).at("/points/0/metrics/offeredRevenue/mean").isNull()).isTrue();
    assertThat(Cli.summary(folder).at("/points/0/metrics/primaryHops/mean").isNull()).isTrue();
    assertThat(Cli.summary(folder).at("/points/0/fairness/jainIndex/mean").isNull()).isTrue();
    assertThat(Cli.mean(Cli.summary(folder).at("/points/0"), "denied")).isPositive();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "version-1-sweep",
        "version-2-flexible",
        "version-3-equipment",
        "version-4-growth"
      })
  void anEditedIntervalIsStillFound(String name) throws IOException {
    Path summary = copyOf(name).resolve("summary.json");
    Files.writeString(summary, Files.readString(summary).replaceFirst("(\"ci95\": \\[ -?)", "$19"));
    assertThat(Cli.exits(3, "audit", summary.getParent()).err())
        .containsPattern("ci95\\[0] is -?9");
  }

  @Test
  void theRatesOfFailureThatReleaseTwoDidNotStoreComeFromItsScenario() throws IOException {
    Path folder = copyOf("version-2-flexible");
    Cli.ok("report", folder);
    // Six links that are up for 12 hours and down for one.
    assertThat(
            json(folder.resolve("study.json"))
                .at("/points/0/conditions/chance/kinds/0/rate")
                .asDouble())
        .isCloseTo(6.0 / 13 / 3600, withinPercentage(1e-6));
  }

  @Test
  void runsOfOtherCodeAreNeverReused() throws IOException {
    assertThat(Cli.exits(2, "run", copyOf("version-1")).err())
        .contains("other code (Lightyield 0.1.0; this is " + Product.BUILD);
  }

  @Test
  void aTraceTellsItsStory() {
    assertThat(Cli.ok("story", FROZEN.resolve("version-1"), "gold").out()).contains("A", "C");
    assertThat(Cli.ok("story", FROZEN.resolve("version-2-flexible"), "gold").out())
        .contains("A to C", "50 Gb/s");
  }

  @ParameterizedTest
  @CsvSource({
    "version-1-failures, '20 failures, each tried on 2 states'",
    "version-2-availability, Availability is 99."
  })
  void aFailureStudyGivesItsFilesAgain(String name, String finding) throws IOException {
    Path folder = copyOf(name);
    Files.delete(folder.resolve("failures.json"));
    assertThat(reportWithoutTables(folder).out()).contains(finding);
    JsonNode again = json(folder.resolve("failures.json"));
    // What was not counted then must not pass for 0.
    assertThat(again.findParents("lostNoBackup"))
        .isNotEmpty()
        .allSatisfy(
            figures ->
                assertThat(NEW_FIGURES.stream().map(((ObjectNode) figures)::remove))
                    .allMatch(JsonNode::isNull));
    assertThat(again.properties())
        .containsAll(json(FROZEN.resolve(name).resolve("failures.json")).properties());
  }

  @ParameterizedTest
  @CsvSource({
    "version-2-sizing, from 2.96 Erlang (network.wavelengths=4)",
    "version-2-sizing-demands, The fewest wavelengths found to hold all demands: 3."
  })
  void aSizingGivesItsAnswersAgain(String name, String finding) throws IOException {
    Path folder = copyOf(name);
    assertThat(reportWithoutTables(folder).out()).contains(finding);
    assertThat(folder.resolve("report.html")).content().contains(finding, "0.2.0+91b1f35fb314");
    JsonNode before = json(FROZEN.resolve(name).resolve("size.json"));
    for (String key :
        List.of("value", "low", "high", "overBaseline", "ci95", "bound", "connections", "steps")) {
      assertThat(json(folder.resolve("size.json")).findValues(key))
          .isEqualTo(before.findValues(key));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "version-3-regions, failures.json, 0.3.0, 'takes down C and puts 1,350 per 1h at risk'",
    "version-3-sizing-sites, size.json, 0.3.0, 'The sites are C, E.'",
    "version-4-growth, summary.json, 0.4.0, '230,000 ± 37,000 EUR'",
    "version-4-closure, failures.json, 0.4.0, 'of 3 services, 0 down, 1 switched'",
    "version-4-sizing-upgrades, size.json, 0.4.0, 'Buy 1 upgrade for 6,000'"
  })
  void aFolderGivesEveryKeyAndColumnAgain(String name, String file, String release, String finding)
      throws IOException {
    Path folder = copyOf(name);
    List<Path> tables = Cli.find(folder, ".*\\.csv");
    for (Path table : tables) {
      Files.delete(table);
    }
    // A sizing is rebuilt from its JSON, and the others' JSON from their runs or trials.
    if (!file.equals("size.json")) {
      Files.delete(folder.resolve(file));
    }

    assertThat(Cli.ok("report", folder).out()).contains(finding);

    assertThat(folder.resolve("report.html")).content().contains(finding, BUILDS.get(release));
    assertKeeps(json(folder.resolve(file)), json(FROZEN.resolve(name).resolve(file)), file);
    assertThat(tables).isNotEmpty();
    for (Path table : tables) {
      assertKeeps(rows(table), rows(FROZEN.resolve(temp.relativize(table))), table.toString());
    }
  }

  /** Its shares are now ratios of totals, and its limits allow for more; all else is as it was. */
  @Test
  void aStudyOfReleaseThreeGivesEveryKeyAndColumnAgain() throws IOException {
    String name = "version-3-equipment";
    Path folder = copyOf(name);
    for (Path table : Cli.find(folder, ".*\\.csv|summary.json")) {
      Files.delete(table);
    }

    Cli.ok("report", folder);

    assertThat(folder.resolve("report.html")).content().contains(BUILDS.get("0.3.0"));
    assertKeeps(
        withoutCorrections(Cli.summary(folder)),
        withoutCorrections(Cli.summary(FROZEN.resolve(name))),
        name);
    for (String table : List.of("series.csv", "replans.csv")) {
      assertKeeps(rows(folder.resolve(table)), rows(FROZEN.resolve(name).resolve(table)), table);
    }
    Function<JsonNode, List<String>> subjects =
        rows -> rows.valueStream().map(row -> row.get("class") + " " + row.get("metric")).toList();
    JsonNode before = rows(FROZEN.resolve(name).resolve("summary.csv"));
    JsonNode after = rows(folder.resolve("summary.csv"));
    assertThat(subjects.apply(after)).containsAll(subjects.apply(before));
    before
        .get(0)
        .fieldNames()
        .forEachRemaining(column -> assertThat(after.get(0).has(column)).as(column).isTrue());
  }

  private static JsonNode withoutCorrections(JsonNode summary) {
    summary
        .findParents("ci95")
        .forEach(figure -> ((ObjectNode) figure).putNull("ci95").remove("tooFewEvents"));
    Stream.of(Metric.values())
        .map(Metric::key)
        .filter(ReleasedFormatsTest::isPooled)
        .flatMap(key -> summary.get("points").findValues(key).stream())
        .forEach(figure -> ((ObjectNode) figure).putNull("mean"));
    return summary;
  }

  @Test
  void aStoredRunKeepsItsRefundsAndItsCostsOfEquipment() throws IOException {
    Path folder = copyOf("version-3-equipment");
    Files.delete(folder.resolve("summary.json"));
    Cli.ok("report", folder);
    JsonNode point = Cli.summary(folder).at("/points/0");

    // An hour down costs 100, and the rest of the penalties are the contract's refunds.
    assertThat(Cli.mean(point, "slaPenalties") - 100 * Cli.mean(point, "downtimeHours"))
        .isGreaterThan(1);
    // Two pools of four cost 15 an hour each, for ten hours.
    assertThat(Cli.mean(point, "regeneratorCost"))
        .isCloseTo(2 * 4 * 15 * 10, withinPercentage(1e-9));
    double traced = 0;
    for (Path trace : Cli.find(folder, "rep-.\\.jsonl\\.gz")) {
      traced +=
          events(trace, "total")
              .valueStream()
              .filter(total -> total.get("measure").asText().equals("transponderCost"))
              .mapToDouble(total -> total.get("value").asDouble())
              .sum();
    }
    assertThat(Cli.mean(point, "transponderCost"))
        .isPositive()
        .isCloseTo(traced / 2, withinPercentage(1e-9));
  }

  /** Release 3 charged such a connection for the transponders of its primary alone. */
  @Test
  void aSharedBackupWithMoreCarriersThanItsPrimaryIsAuditedAsItWasCharged() throws IOException {
    Path folder = copyOf("version-3-equipment");
    // A carrier of either mode has four slots: the primary is one of 200G, the backup two of 100G.
    assertThat(Cli.ok("story", folder, "gold").out().replaceAll("\\s+", " "))
        .contains(
            "on A > B > C, slots 0 to 3;",
            "backup A > D, slots 0 to 7, regenerated, D > E > C, slots 0 to 7",
            "restored after 27 ms");
    assertThat(Cli.ok("audit", folder).out()).contains("319 events in 2 runs");
  }

  /** What is decided about those requests may differ from release to release. */
  @ParameterizedTest
  @ValueSource(strings = {"version-3-equipment", "version-4-growth"})
  void aTraceReplaysItsRequestsAndFailures(String name) throws IOException {
    Path folder = copyOf(name);
    List<Path> stored = Cli.find(folder, "rep-.\\.jsonl\\.gz");
    // With another seed, nothing but the replay can bring the same events.
    Cli.into(
        temp,
        "run",
        folder.resolve("scenario.yaml"),
        "replay.file=" + stored.get(0).resolveSibling("rep-{n}.jsonl.gz"),
        "run.seed=99");

    Cli.ok("audit", temp.resolve("run"));
    List<Path> replayed = Cli.find(temp.resolve("run"), "rep-.\\.jsonl\\.gz");
    assertThat(replayed).hasSameSizeAs(stored);
    for (int index = 0; index < stored.size(); index++) {
      for (String event : List.of("request", "fail", "repair")) {
        ArrayNode before = events(stored.get(index), event);
        assertThat(before).isNotEmpty();
        assertKeeps(events(replayed.get(index), event), before, event);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "version-3-equipment",
        "version-3-regions",
        "version-3-sizing-sites",
        "version-4-growth",
        "version-4-closure",
        "version-4-drain",
        "version-4-sizing-upgrades"
      })
  void aStoredScenarioIsStillValid(String name) throws IOException {
    assertThat(Cli.find(copyOf(name), "scenario\\.yaml"))
        .isNotEmpty()
        .allSatisfy(file -> assertThat(Cli.ok("validate", file).out()).contains("Valid"));
  }

  @Test
  void aTraceOfReleaseFourGivesTheNetworkThatItsUpgradesBuilt() throws IOException {
    JsonNode state =
        Cli.ok("state", FROZEN.resolve("version-4-growth"), "--at", "190d", "--json").json();

    // A fibre has 2 wavelengths in a band, each way. The first four links have gained a second
    // band, and two of them have two fibre pairs. The new link has one pair and one band.
    assertThat(state.get("links").findValuesAsText("channels"))
        .containsExactly("16", "16", "8", "8", "4");
    assertThat(state.get("upgrades").findValues("capex").stream().mapToInt(JsonNode::asInt).sum())
        .isEqualTo(1000 + 5 * 160 + 4 * 700 + 9000);
  }

  @Test
  void aTableOfConnectionsIsReadAsItWasSaved() throws IOException {
    Path folder = copyOf("version-4-drain");
    Path stored = folder.resolve("connections.csv");
    Path saved = temp.resolve("saved.csv");

    Cli.ok(
        "plan",
        folder.resolve("scenario.yaml"),
        "--set=demands={file: '" + stored + "'}",
        "--save",
        saved);

    assertKeeps(rows(saved), rows(stored), "connections.csv");
  }

  @Test
  void theErlangsOfAnOldSizingAreCorrectedForItsProfile() throws IOException {
    Path folder = copyOf("version-2-sizing-profile");
    JsonNode before = json(folder.resolve("size.json"));
    for (int time = 0; time < 2; time++) {
      Cli.ok("report", folder);
      // Its entry has 2 Erlang, and a profile of 2 all day.
      assertThat(json(folder.resolve("size.json")).get("erlangs").asDouble())
          .isCloseTo(4 * before.get("value").asDouble(), withinPercentage(1e-6));
    }
  }

  @Test
  void aSizingWithoutAnswersSaysHowToFinishIt() throws IOException {
    Path folder = copyOf("version-2-sizing");
    Files.writeString(folder.resolve("size.json"), "{\"version\": 1}");
    assertThat(Cli.exits(2, "report", folder).err()).contains("size.json: is damaged");
    Files.delete(folder.resolve("size.json"));
    assertThat(Cli.exits(2, "report", folder).err()).contains("no answer yet", "lightyield size");
  }

  /** Deletes a folder's tables, and checks that a report brings them back. */
  private Cli reportWithoutTables(Path folder) throws IOException {
    List<Path> tables = Cli.find(folder, ".*\\.csv");
    for (Path table : tables) {
      Files.delete(table);
    }
    Cli cli = Cli.ok("report", folder);
    assertThat(tables)
        .isNotEmpty()
        .allSatisfy(
            table ->
                assertThat(withoutNewColumns(table))
                    .isEqualTo(Files.readAllLines(FROZEN.resolve(temp.relativize(table)))));
    assertThat(folder.resolve("report.html")).isNotEmptyFile();
    return cli;
  }

  /** Those columns come before the last, and must be empty. */
  private static List<String> withoutNewColumns(Path table) throws IOException {
    List<String> lines = Files.readAllLines(table);
    for (String name : NEW_FIGURES) {
      if (lines.get(0).contains(name)) {
        lines =
            lines.stream()
                .map(line -> line.replaceFirst(",(" + name + ")?(,[^,]+)$", "$2"))
                .toList();
      }
    }
    return lines;
  }
}
