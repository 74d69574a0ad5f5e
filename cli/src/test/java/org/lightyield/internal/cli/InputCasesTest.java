package org.lightyield.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.yaml.snakeyaml.Yaml;

/** Files that users bring, each of a kind that is easily misread, with its right reading. */
class InputCasesTest {
  private static final Path CASES = Cli.ROOT.resolve("cli/src/test/resources/input");
  private static final Path SAMPLES =
      Cli.ROOT.resolve("formats/src/test/resources/org/lightyield/internal/topology");

  @TempDir Path temp;

  @ParameterizedTest
  @CsvSource({
    "one-reverse-missing.txt, 5, 6, 1550, 1",
    "count-line.net, 4, 4, 400, 1",
    "dimacs.col, 4, 4, 400, 1",
    "matrix-3x3.csv, 3, 3, 210, 1",
    "km-in-heading.csv, 3, 3, 660, 1",
    "weight.csv --length weight, 3, 3, 660, 0",
    "distance-matrix.csv, 4, 4, 100, 0",
    "distance-matrix.net --names from-1, 4, 4, 100, 0",
    "gnpy-links-sheet.csv, 3, 3, 90, 0",
    "snets.json, 2, 1, 250, 0",
    "flexgridsim.xml, 2, 1, 200, 0",
    "gnpy-unit.json, 2, 1, 70, 0",
    "nx1-positions.json, 3, 3, 18, 1",
    "length-below-great-circle.gml, 2, 1, 0.2, 1",
    "graphml-mixed.graphml --one-way=false, 3, 4, 24, 0",
    "srlg-column.csv, 3, 3, 30, 0"
  })
  void aNetworkHasItsNodesLinksAndLengths(
      String words, int nodes, int links, double km, int warnings) throws IOException {
    List<String> parts = List.of(words.split(" "));
    Cli cli =
        Cli.ok(
            Stream.concat(
                    Stream.of("topology", "--json", CASES.resolve(parts.get(0))),
                    parts.stream().skip(1))
                .toArray());
    assertThat(
            List.of(
                cli.json().get("nodes").asInt(),
                cli.json().get("links").asInt(),
                cli.json().at("/km/total").asDouble()))
        .containsExactly(nodes, links, km);
    assertThat(cli.err().lines()).hasSize(warnings);
  }

  @Test
  void parallelFibresKeepTheirLengthsAndNodesAreNoLinks() throws IOException {
    JsonNode km =
        Cli.ok("topology", "--json", CASES.resolve("gnpy-parallel.json")).json().get("km");
    assertThat(List.of(km.get("min").asDouble(), km.get("max").asDouble()))
        .containsExactly(50.5, 200.5);
    assertThat(Cli.exits(2, "topology", CASES.resolve("node-table.csv")).err())
        .contains("table of nodes");
  }

  private Path scenario(String text) throws IOException {
    return Cli.write(temp.resolve("s.yaml"), text);
  }

  private static JsonNode plan(Path scenario) throws IOException {
    return Cli.ok("plan", "--json", "--planner", "search", scenario).json();
  }

  @Test
  void demandsRunWhereTheFilesWriterMeant() throws IOException {
    Path converted = temp.resolve("labels.yaml");
    Cli.ok("topology", CASES.resolve("labels.gml"), "--convert", converted);
    assertThat(converted).content().contains("{from: \"1\", to: \"2\", km: 10}");
    assertThat(plan(CASES.resolve("labels.yaml")).at("/connections/0/primary/path"))
        .hasToString("[\"1\",\"2\"]");
    assertThat(plan(CASES.resolve("n2p-pairs.yaml")).at("/connections/0/backup/path")).hasSize(2);
    assertThat(plan(CASES.resolve("graphml-mixed.yaml")).at("/connections/0/backup/path"))
        .hasToString("[\"A\",\"C\",\"B\"]");
  }

  @Test
  void columnsOfRisksAndOfWavelengthsCount() throws IOException {
    // A-B and A-C share a duct, so nothing from A can be protected.
    Cli.exits(
        3,
        "plan",
        scenario(
            "network: {topology: "
                + CASES.resolve("srlg-column.csv")
                + ", wavelengths: 1}\ndemands: [{from: A, to: B, class: full}]"));
    JsonNode plan =
        plan(
            scenario(
                "network: {topology: "
                    + CASES.resolve("wavelengths-column.csv")
                    + "}\ndemands: [{from: A, to: B, class: none, count: 50, admission: optional}]"));
    assertThat(plan.get("primaries").asInt()).isEqualTo(4 + 40);
  }

  /** The arrivals in a run's trace. */
  private List<JsonNode> arrivals(Path scenario, String... more) throws IOException {
    Path out = Files.createTempDirectory(temp, "out");
    Cli.ok(Stream.concat(Stream.of("run", scenario, "--out", out), Stream.of(more)).toArray());
    return arrivalsIn(out);
  }

  static List<JsonNode> arrivalsIn(Path out) throws IOException {
    try (InputStream in =
        new GZIPInputStream(Files.newInputStream(Cli.find(out, ".*jsonl.gz").get(0)))) {
      return new ObjectMapper()
          .readerFor(JsonNode.class).<JsonNode>readValues(in).readAll().stream()
              .filter(line -> line.get("event").asText().equals("request"))
              .toList();
    }
  }

  private static Set<String> pairs(List<JsonNode> arrivals) {
    return arrivals.stream()
        .map(line -> line.get("from").asText() + ">" + line.get("to").asText())
        .collect(Collectors.toSet());
  }

  @Test
  void trafficComesFromTheRightNodes() throws IOException {
    assertThat(pairs(arrivals(CASES.resolve("n2p-matrix.yaml")))).containsExactly("South>West");
    assertThat(pairs(arrivals(CASES.resolve("matrix-json.yaml"), "--set=planner.name=none")))
        .containsExactly("A>B");
    assertThat(Cli.ok("validate", CASES.resolve("zoo.yaml")).err())
        .contains("None, SomePeer", "transit: marked");
    assertThat(pairs(arrivals(CASES.resolve("zoo.yaml"), "--set=network.transit=marked")))
        .containsExactlyInAnyOrder(
            "Alpha>Beta", "Beta>Alpha", "Alpha>Gamma", "Gamma>Alpha", "Beta>Gamma", "Gamma>Beta");
    assertThat(
            Cli.exits(2, "plan", CASES.resolve("graphml-mixed.yaml"), "--set=network.transit=[A]")
                .err())
        .contains("a transit node");
  }

  @Test
  void calendarTimesCountFromTheFirst() throws IOException {
    assertThat(arrivals(CASES.resolve("timestamps.yaml")))
        .map(line -> line.get("time").asDouble() / 3600)
        .containsExactly(0.0, 1.5, 26.0);
    Path book = SAMPLES.resolve("ring.xlsx");
    assertThat(
            arrivals(
                scenario(
                    "network: {topology: "
                        + book
                        + ", wavelengths: 1}\nplanner: {name: none}\nreplay: {file: "
                        + book
                        + ", sheet: Log}")))
        .map(
            line ->
                line.get("time").asDouble() / 3600 + " " + line.get("holding").asDouble() / 3600)
        .containsExactly("0.0 1.5", "25.5 30.0");
  }

  @Test
  void aRequestWithoutItsSizeIsRefused() throws IOException {
    Cli.write(
        temp.resolve("log.csv"),
        "time,from,to,class,holding,slots\n1h,A,B,none,1h,2\n2h,A,B,none,1h,\n");
    assertThat(
            Cli.exits(
                    2,
                    "validate",
                    scenario(Cli.RING.replace("wavelengths", "slots") + "replay: {file: log.csv}"))
                .err())
        .contains("log.csv:3: this request has no size");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "3/A B/A B/C D @ class: none",
        "from,to,class,count/A,B,none,2/C,D,none,1/Total,,,3 @ price: 500",
        "2/A B 2/C D 1 @ values: count",
        ",B,D/A,2,0/C,0,1 @ values: count",
        "[{\"src\": \"A\", \"dst\": \"B\", \"required\": 2}, {\"src\": \"C\", \"dst\": \"D\", \"required\": 1}] @ values: count"
      })
  void demandsComeFromAFile(String lines, String keys) throws IOException {
    Cli.write(temp.resolve("demands.txt"), lines.replace('/', '\n'));
    JsonNode plan = plan(scenario(Cli.RING + "demands: {file: demands.txt, " + keys + "}"));
    assertThat(
            plan.get("connections")
                .valueStream()
                .map(each -> each.at("/primary/path"))
                .map(path -> path.get(0).asText() + path.get(path.size() - 1).asText()))
        .containsExactly("AB", "AB", "CD");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "3/A B/C D @ demands.txt:1: this line counts 3 demands, but 2 follow",
        "from,to,demand/A,B,40 @ demands.txt:2: the file does not say what its values are",
        "from,to/A,Q @ demands.txt:2: unknown node"
      })
  void aDoubtfulFileOfDemandsIsRefused(String lines, String message) throws IOException {
    Cli.write(temp.resolve("demands.txt"), lines.replace('/', '\n'));
    assertThat(Cli.exits(2, "plan", scenario(Cli.RING + "demands: {file: demands.txt}")).err())
        .contains(message);
  }

  @Test
  void gnpysServicesKeepTheirRatesAndDirections() throws IOException {
    Cli.write(
        temp.resolve("services.json"),
        """
        {"path-request": [{"request-id": "s", "source": "trx Málaga", "destination": "trx León", "bidirectional": true,
          "path-constraints": {"te-bandwidth": {"path_bandwidth": 100e9}}}]}""");
    JsonNode plan =
        plan(
            scenario(
                "network: {topology: "
                    + SAMPLES.resolve("ring-gnpy.xls")
                    + ", slots: 8, modulations: [{bitsPerHz: 2}]}\ndemands: {file: services.json}"));
    assertThat(
            plan.get("connections")
                .valueStream()
                .map(each -> each.at("/primary/path/0").asText() + " " + each.at("/primary/slots")))
        .containsExactly("Málaga 4", "León 4");
  }

  @Test
  void aStoredScenarioKeepsItsNamesForOtherReadersAndResumes() throws IOException {
    Path out = temp.resolve("out");
    Cli.ok("run", CASES.resolve("yaml-names.yaml"), "--out", out);
    JsonNode links =
        new ObjectMapper()
            .valueToTree(new Yaml().load(Files.readString(out.resolve("scenario.yaml"))))
            .at("/network/topology/links");
    assertThat(links.valueStream().map(link -> link.get("from").textValue()))
        .containsExactly("NO", "ON", "010", "1e3", "10");
    assertThat(links.at("/0/km").doubleValue()).isEqualTo(1000);
    Cli.ok("run", out.resolve("scenario.yaml"), "--out", temp.resolve("again"));
    Cli.assertSameResults(out, temp.resolve("again"));
  }

  @Test
  void aUriIsNoFolder() {
    assertThat(Cli.exits(2, "run", CASES.resolve("yaml-names.yaml"), "--out", "hdfs:///x").err())
        .contains("--out", "hdfs:///x is a URI");
  }

  @Test
  void linksThatAllHaveTheirOwnCountsCannotBeSized() throws IOException {
    String network =
        "network: {topology: {file: "
            + CASES.resolve("wavelengths-column.csv")
            + "}, wavelengths: 9}\n";
    Path scenario = scenario(network + "demands: [{from: A, to: B, class: none, count: 6}]");
    assertThat(Cli.exits(2, "size", scenario, "--out", temp.resolve("out")).err())
        .contains("every link has a count of its own");
    assertThat(
            Cli.ok(
                    "size",
                    scenario,
                    "--out",
                    temp.resolve("out"),
                    "--json",
                    "--set=network.topology.ignore=wavelengths")
                .json()
                .get("value")
                .asInt())
        .isEqualTo(3);
  }

  @Test
  void aResultFolderKeepsEveryFileThatTheOptionsName() throws IOException {
    Path links =
        Cli.write(temp.resolve("links.csv"), "u,v,w\n0,1,500\n1,2,300\n2,3,600\n3,0,200\n");
    Path demands = Cli.write(temp.resolve("demands.txt"), "Málaga,León\n");
    Path nodes = Files.copy(SAMPLES.resolve("ring-nodes.csv"), temp.resolve("nodes.csv"));

    Cli.ok(
        "run",
        scenario(
            "network: {topology: {file: links.csv, length: w, nodeTable: nodes.csv}, wavelengths: 2}\ndemands: {file: demands.txt, class: full}\nplanner: {name: none}"),
        "--out",
        temp.resolve("out"));
    for (Path file : List.of(links, demands, nodes)) {
      Files.delete(file);
    }
    Cli.ok("run", temp.resolve("out/scenario.yaml"), "--out", temp.resolve("again"));
    Cli.assertSameResults(temp.resolve("out"), temp.resolve("again"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "cbc x.mps solve solution x.txt @ -2500",
        "glpsol --freemps x.mps -o x.txt @ -2500",
        "cbc x.lp solve solution x.txt @ 2500",
        "glpsol --lp x.lp -o x.txt @ 2500"
      })
  void otherSolversFindOurOptimum(String command, int optimum) throws Exception {
    String[] words = command.split(" ");
    assumeTrue(
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .anyMatch(folder -> Files.isExecutable(Path.of(folder, words[0]))),
        words[0] + " is not installed");
    Cli.ok(
        "plan",
        CASES.resolve("export.yaml"),
        "--export",
        temp.resolve(optimum < 0 ? "x.mps" : "x.lp"));
    assertThat(
            new ProcessBuilder(words)
                .directory(temp.toFile())
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start()
                .waitFor())
        .isZero();
    assertThat(temp.resolve("x.txt"))
        .content()
        .containsIgnoringCase("optimal")
        .containsPattern("(objective value|revenue =) " + optimum + "\\b");
  }

  @Test
  void aSolverThatCannotBeUnpackedNamesTheFolderAndTheRemedy() throws Exception {
    ProcessBuilder process =
        Cli.process("plan", CASES.resolve("tmpdir.yaml"), "--planner", "exact")
            .redirectOutput(temp.resolve("said").toFile());
    process.environment().put("JAVA_TOOL_OPTIONS", "-Djava.io.tmpdir=" + temp.resolve("absent"));
    assertThat(process.start().waitFor()).isEqualTo(1);
    assertThat(temp.resolve("said"))
        .content()
        .contains("absent, which does not exist", "JAVA_OPTS")
        .doesNotContain("UnsatisfiedLinkError", "a fault of");
  }
}
