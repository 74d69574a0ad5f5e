package org.lightyield.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** One command, run in this process. */
record Cli(int code, String out, String err) {
  static final Path ROOT = Path.of(System.getProperty("lightyield.root"));

  /** A ring of five: A-B-C of 100 km links, and A-D-E-C of 200 km links. */
  static final String RING =
      """
      network:
        topology:
          nodes: [A, B, C, D, E]
          links:
            - {from: A, to: B, km: 100}
            - {from: B, to: C, km: 100}
            - {from: A, to: D, km: 200}
            - {from: D, to: E, km: 200}
            - {from: E, to: C, km: 200}
        wavelengths: 3
      """;

  /** A small study with churn, re-plans and failures. */
  static final String CHURN =
      RING
          + """
          pricing: {beta: 0.25, disruptionCost: 100}
          traffic:
            - {class: full, erlangs: 3, holding: 2h}
            - {class: best-effort-2, erlangs: 9, holding: 2h}
          planner: {name: search, effort: 0.01}
          failures: {links: {mttf: 30h, mttr: 1h}, nodes: {mttf: 90h, mttr: 1h}}
          run: {duration: 2d, warmup: 10h, replications: 2}
          """;

  static Cli run(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words = Stream.of(arguments).map(Object::toString).toArray(String[]::new);
    int code = Main.execute(new Main(), new PrintWriter(out), new PrintWriter(err), words);
    return new Cli(code, out.toString(), err.toString());
  }

  /** Standard error, with folded lines joined again. */
  @Override
  public String err() {
    return err.replaceAll("\\R  (?=\\S)", " ");
  }

  /** Both streams, as a terminal shows them. */
  List<String> screen() {
    return (out + err).lines().toList();
  }

  /** A command with overrides, which replaces its folder under {@code temp}, named like it. */
  static Cli into(Path temp, String words, Path scenario, String... overrides) {
    String[] command = words.split(" ", -1);
    return ok(
        Stream.of(
                Stream.of(command),
                Stream.of(scenario, "--overwrite", "--out", temp.resolve(command[0])),
                Stream.of(overrides).map("--set="::concat))
            .flatMap(each -> each)
            .toArray());
  }

  static Cli ok(Object... arguments) {
    return exits(0, arguments);
  }

  static Cli exits(int code, Object... arguments) {
    Cli cli = run(arguments);
    assertThat(cli.code()).as(cli.err()).isEqualTo(code);
    assertThat(cli.err()).doesNotContain("\tat ", "Exception");
    return cli;
  }

  /** The same command in a process of its own. */
  static ProcessBuilder process(Object... arguments) {
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    Stream<Object> start =
        Stream.of(
            java,
            "-XX:TieredStopAtLevel=1",
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName());
    return new ProcessBuilder(
            Stream.concat(start, Stream.of(arguments)).map(Object::toString).toList())
        .redirectErrorStream(true)
        .redirectOutput(ProcessBuilder.Redirect.DISCARD);
  }

  static Path write(Path file, String text) throws IOException {
    return Files.writeString(file, text);
  }

  static JsonNode summary(Path folder) throws IOException {
    return StoredFiles.json(folder.resolve("summary.json"));
  }

  static double mean(JsonNode point, String metric) {
    return point.required("metrics").required(metric).required("mean").asDouble();
  }

  static List<Path> find(Path folder, String pattern) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(file -> file.getFileName().toString().matches(pattern)).sorted().toList();
    }
  }

  static void assertSameResults(Path one, Path other) {
    for (String name : List.of("summary.json", "summary.csv", "series.csv")) {
      assertThat(one.resolve(name)).hasSameBinaryContentAs(other.resolve(name));
    }
  }

  /** A replay has the same results as its original, but no nominal load. */
  static void assertReplayedAlike(Path original, Path replay) throws IOException {
    JsonNode expected = summary(original);
    expected.get("points").forEach(point -> ((ObjectNode) point).remove("erlangs"));
    assertThat(summary(replay)).isEqualTo(expected);
    for (String name : List.of("summary.csv", "series.csv")) {
      assertThat(original.resolve(name)).hasSameBinaryContentAs(replay.resolve(name));
    }
  }

  JsonNode json() throws IOException {
    return new ObjectMapper().readTree(out);
  }
}
