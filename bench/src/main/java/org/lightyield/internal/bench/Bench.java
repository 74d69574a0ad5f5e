package org.lightyield.internal.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Runs commands one at a time, and measures them. */
final class Bench {
  private static final Pattern PEAK = Pattern.compile("VmHWM:\\s*(\\d+)");

  private final Path root;
  private final Path scratch;
  private final boolean canPin = Files.isExecutable(Path.of("/usr/bin/taskset"));

  /**
   * A finished command.
   *
   * @param peakMegabytes resident memory; 0 where the system does not tell
   */
  record Measured(double seconds, long peakMegabytes, String output) {}

  Bench(Path root, Path scratch) {
    this.root = root;
    this.scratch = scratch;
  }

  static void row(String format, Object... cells) {
    System.out.println("| " + String.format(Locale.ROOT, format, cells) + " |");
  }

  static void header(String title, String... columns) {
    System.out.println(
        "\n### "
            + title
            + "\n\n| "
            + String.join(" | ", columns)
            + " |\n"
            + "|---".repeat(columns.length)
            + "|");
  }

  /** The same for another checkout of the product, if LIGHTYIELD_BASELINE names one. */
  Optional<Bench> baseline() {
    return Optional.ofNullable(System.getenv("LIGHTYIELD_BASELINE"))
        .map(other -> new Bench(Path.of(other), scratch));
  }

  Path scratch(String name) {
    return scratch.resolve(name);
  }

  Path workload(String name) {
    return root.resolve("bench/workloads").resolve(name);
  }

  Path example(String name) {
    return root.resolve("scenarios/examples").resolve(name);
  }

  /** A third party's file, from anywhere under LIGHTYIELD_DATA; if it is absent, a row says so. */
  Optional<Path> publicFile(String name) throws IOException {
    Optional<Path> found = findPublic(name);
    if (found.isEmpty()) {
      row("skipped: %s is not under LIGHTYIELD_DATA", name);
    }
    return found;
  }

  Optional<Path> findPublic(String name) throws IOException {
    Path data =
        Optional.ofNullable(System.getenv("LIGHTYIELD_DATA"))
            .map(Path::of)
            .orElse(root.resolve("../shared"));
    if (Files.isDirectory(data)) {
      try (Stream<Path> files = Files.walk(data.toRealPath())) {
        return files.filter(file -> file.endsWith(name)).sorted().findFirst();
      }
    }
    return Optional.empty();
  }

  /** {@code lightyield run}, into the scratch folder, on so many cores. */
  Measured run(int cores, Path scenario, String... overrides)
      throws IOException, InterruptedException {
    return study(
        "run", "out", cores, scenario, List.of("--threads", Integer.toString(cores)), overrides);
  }

  /** {@code lightyield size} on two cores, into the scratch folder. */
  Measured size(Path scenario, List<String> options, String... overrides)
      throws IOException, InterruptedException {
    return study("size", "size", 2, scenario, options, overrides);
  }

  private Measured study(
      String command,
      String folder,
      int cores,
      Path scenario,
      List<String> options,
      String... overrides)
      throws IOException, InterruptedException {
    List<String> arguments =
        new ArrayList<>(
            List.of(
                command, scenario.toString(), "--overwrite", "--out", scratch(folder).toString()));
    arguments.addAll(options);
    Stream.of(overrides).forEach(override -> arguments.addAll(List.of("--set", override)));
    return lightyield(cores, arguments);
  }

  /** The answer of the last {@link #size}. */
  JsonNode sized() throws IOException {
    return new ObjectMapper().readTree(scratch.resolve("size/size.json").toFile());
  }

  /** The points in the summary of the last {@link #run}. */
  JsonNode points() throws IOException {
    return new ObjectMapper()
        .readTree(scratch.resolve("out/summary.json").toFile())
        .required("points");
  }

  Measured lightyield(int cores, List<String> arguments) throws IOException, InterruptedException {
    return measure(
        cores,
        Stream.concat(Stream.of(root.resolve("lightyield").toString()), arguments.stream())
            .toList());
  }

  Measured measure(int cores, List<String> command) throws IOException, InterruptedException {
    Stream<String> pin =
        canPin ? Stream.of("/usr/bin/taskset", "-c", "0-" + (cores - 1)) : Stream.of();
    Path log = scratch.resolve("output.txt");
    long start = System.nanoTime();
    Process process =
        new ProcessBuilder(Stream.concat(pin, command.stream()).toList())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    long peak = 0;
    while (!process.waitFor(50, TimeUnit.MILLISECONDS)) {
      peak = Math.max(peak, peakKilobytes(process));
    }
    double seconds = (System.nanoTime() - start) / 1e9;
    String output = Files.readString(log);
    if (process.exitValue() != 0) {
      throw new IOException(String.join(" ", command) + " failed:\n" + output);
    }
    return new Measured(seconds, Math.round(peak * 1024 / 1e6), output);
  }

  private static long peakKilobytes(Process process) {
    try {
      Matcher peak =
          PEAK.matcher(Files.readString(Path.of("/proc", Long.toString(process.pid()), "status")));
      return peak.find() ? Long.parseLong(peak.group(1)) : 0;
    } catch (IOException endedOrNotLinux) {
      return 0;
    }
  }
}
