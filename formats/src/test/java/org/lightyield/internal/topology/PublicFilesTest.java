package org.lightyield.internal.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.lightyield.internal.input.TextFiles;
import org.lightyield.internal.input.UserFile;

/** Real files against the counts in their manifest. They are not ours to distribute. */
class PublicFilesTest {
  private static final Path FOLDER =
      Path.of(System.getProperty("lightyield.root"), "..", "shared", "topologies");

  @TestFactory
  Stream<DynamicTest> everyFileGivesTheCountsOfItsManifest() throws IOException {
    if (!Files.isDirectory(FOLDER)) {
      // Surefire reports a skipped test, but not a skipped factory.
      return Stream.of(
          DynamicTest.dynamicTest(
              "manifest", () -> abort("the public topology files are not in ../shared")));
    }
    return Files.readAllLines(FOLDER.resolve("manifest.tsv")).stream()
        .skip(1)
        .map(line -> line.split("\t"))
        .map(row -> DynamicTest.dynamicTest(row[0], () -> check(row)));
  }

  private static void check(String[] row) {
    String text = TextFiles.read(FOLDER.resolve(row[0]), row[0]);
    String quirks = row[8];
    if (!row[7].equals("0") && !quirks.contains("layers")) {
      assertThat(
              Samples.traffic(UserFile.ofText(text, row[0]), null)
                  .network()
                  .orElseThrow()
                  .demands())
          .hasSize(Integer.parseInt(row[7]));
    }
    if (row[2].equals("0")) {
      Samples.assertRefused(text, "holds no network");
      return;
    }
    Topology topology = Samples.parse(text);
    TopologyFacts facts = TopologyFacts.of(topology.network());
    assertThat(
            List.of(
                facts.nodes(),
                facts.joinedPairs(),
                facts.connected() ? "y" : "n",
                facts.bridgedPairs()))
        .map(String::valueOf)
        .containsExactly(row[1], row[2], row[4], row[5]);
    boolean bothWays = quirks.contains("directed records") || quirks.contains("once per direction");
    assertThat(facts.links())
        .isEqualTo(
            bothWays
                ? facts.joinedPairs()
                : Integer.parseInt(row[3]) - quirk(quirks, "self loops", 0));
    assertThat(facts.bridges()).hasSize(quirk(quirks, "bridges if parallel", facts.bridgedPairs()));
    assertThat(facts.cutNodes()).hasSize(quirk(quirks, "cut nodes", facts.cutNodes().size()));
    assertThat(facts.components()).isEqualTo(quirk(quirks, "components", 1));
    assertThat(topology.network().groups()).hasSize(quirk(quirks, "srg", 0));
    boolean lengthsKnown =
        !row[6].startsWith("lengths 0/") || row[6].endsWith(row[1] + "/" + row[1]);
    assertThat(
            topology.warnings().stream().noneMatch(warning -> warning.contains("default length")))
        .isEqualTo(lengthsKnown);
    Samples.assertSurvivesConversion(topology);
  }

  private static int quirk(String quirks, String what, int otherwise) {
    Matcher count = Pattern.compile("(\\d+) " + what).matcher(quirks);
    return count.find() ? Integer.parseInt(count.group(1)) : otherwise;
  }
}
