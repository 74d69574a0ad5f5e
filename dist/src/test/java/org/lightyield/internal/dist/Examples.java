package org.lightyield.internal.dist;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;

/** Builds the examples with the JDK's own tools, against the packaged jar alone. */
public final class Examples {
  public static final Path FOLDER = Job.ROOT.resolve("examples");

  private Examples() {}

  /** Builds the example plug-in in a folder, and returns its jar. */
  public static Path pluginJar(Path folder) throws IOException {
    Path classes = compile("plugin", folder);
    Path jar = folder.resolve("example plugin.jar");
    tool(
        "jar",
        Stream.of("cf", jar, "-C", classes, ".", "-C", FOLDER.resolve("plugin/resources"), "."));
    return jar;
  }

  /** Compiles an example, which must keep to the supported API, and returns its classes. */
  static Path compile(String example, Path folder) throws IOException {
    List<Path> sources;
    try (Stream<Path> files = Files.walk(FOLDER.resolve(example))) {
      sources = files.filter(file -> file.toString().endsWith(".java")).toList();
    }
    assertThat(sources)
        .isNotEmpty()
        .allSatisfy(file -> assertThat(file).content().doesNotContain("lightyield.internal"));
    Path classes = folder.resolve(example + "-classes");
    tool(
        "javac",
        Stream.concat(
            Stream.of(
                "--release",
                17,
                "-proc:none",
                "-Xlint:all",
                "-Werror",
                "-cp",
                Job.JAR,
                "-d",
                classes),
            sources.stream()));
    return classes;
  }

  static void tool(String name, Stream<?> arguments) {
    StringWriter text = new StringWriter();
    PrintWriter out = new PrintWriter(text, true);
    int code =
        ToolProvider.findFirst(name)
            .orElseThrow()
            .run(out, out, arguments.map(Object::toString).toArray(String[]::new));
    assertThat(code).as(text.toString()).isZero();
  }
}
