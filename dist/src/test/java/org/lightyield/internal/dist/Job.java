package org.lightyield.internal.dist;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** A program that is started as a user would start it, with its two streams kept in files. */
public record Job(Process process, Path outFile, Path errFile) implements AutoCloseable {
  public static final Path ROOT = Path.of(System.getProperty("lightyield.root"));
  public static final Path JAR = ROOT.resolve("dist/target/lightyield.jar");
  public static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");

  /** How a program ended. */
  public record End(int code, String out, String err) {
    /** Fails the test unless the program succeeded. */
    public End ok() {
      assertThat(code).as(err).isZero();
      return this;
    }
  }

  /** Starts a command in a folder; a word that is a list stands for its elements. */
  public static Job start(Path folder, Map<String, String> environment, Object... words)
      throws IOException {
    List<String> command = new ArrayList<>();
    for (Object word : words) {
      (word instanceof List<?> many ? many : List.of(word))
          .forEach(each -> command.add(each.toString()));
    }
    Path out = Files.createTempFile(folder, "out", ".log");
    Path err = Files.createTempFile(folder, "err", ".log");
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    builder.environment().putAll(environment);
    return new Job(builder.start(), out, err);
  }

  /** Runs a command to its end. */
  public static End run(Path folder, Map<String, String> environment, Object... words)
      throws IOException, InterruptedException {
    try (Job job = start(folder, environment, words)) {
      return job.end();
    }
  }

  /** Runs the packaged jar. */
  public static End lightyield(Path folder, Object... words)
      throws IOException, InterruptedException {
    List<Object> arguments = List.of(words);
    return run(folder, Map.of(), JAVA, "-XX:TieredStopAtLevel=1", "-jar", JAR, arguments);
  }

  /** Joins the entries of a class path. */
  public static String classPath(Object first, Object second) {
    return first + File.pathSeparator + second;
  }

  /** Waits for the program; the limit only keeps a hang from stopping the build. */
  public End end() throws IOException, InterruptedException {
    boolean ended = process.waitFor(10, TimeUnit.MINUTES);
    String err = Files.readString(errFile);
    assertThat(ended).as("hangs after: %s", err).isTrue();
    return new End(process.exitValue(), Files.readString(outFile), err);
  }

  @Override
  public void close() {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly();
  }
}
