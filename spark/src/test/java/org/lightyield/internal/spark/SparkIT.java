package org.lightyield.internal.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lightyield.internal.spark.LoopbackExecutors.HOST;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.launcher.JavaModuleOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.lightyield.internal.dist.Examples;
import org.lightyield.internal.dist.Job;

@Timeout(600)
class SparkIT {
  private static final Path TARGET = Job.ROOT.resolve("spark/target");
  private static final int RESULT_LIMIT = 32 * 1024;

  @TempDir private Path folder;

  @Test
  void anExecutorKilledWhileItPlansChangesNoByte() throws Exception {
    Files.writeString(
        folder.resolve("study.yaml"),
        """
        network: {topology: nsfnet, slots: 5}
        pricing: {disruptionCost: 500}
        traffic:
          - {class: full, erlangs: 12, holding: 8h}
          - {class: best-effort-2, erlangs: 30, holding: 8h, slots: [1, 2]}
        planner: {name: hybrid, every: 4h, effort: 0.02, boundEvery: 1, migration: make-before-break}
        run: {duration: 1d, warmup: 1d, replications: 4, trace: true}
        sweep: {pricing.beta: [0, 2]}
        """);
    Job.lightyield(folder, "run", "study.yaml", "--out", "local").ok();

    try (Job driver = submit(2, "1g", "study.yaml", "--out", "spark")) {
      // The later of the two to unpack OR-Tools is certainly in the middle of a run.
      List<Path> solving = new ArrayList<>();
      while (solving.size() < 2 && driver.process().isAlive()) {
        Stream.of("executor-1", "executor-2")
            .map(folder::resolve)
            .filter(executor -> !solving.contains(executor) && unpacksSolver(executor))
            .forEach(solving::add);
        Thread.sleep(10);
      }
      assertThat(solving).as(Files.readString(driver.errFile())).hasSize(2);
      long victim = Long.parseLong(Files.readString(solving.get(1).resolve("pid")));
      ProcessHandle.of(victim).orElseThrow().destroyForcibly();

      assertThat(driver.end().ok().err()).contains("ExecutorLostFailure");
    }
    assertSameFiles(8);
  }

  @Test
  void inputsAndPlugInsGoOutLargeTracesComeBackAndAFailedRunStopsNoOther() throws Exception {
    Files.writeString(
        folder.resolve("my ring.csv"), "from,to,km\nA,B,10\nB,C,20\nC,D,30\nD,A,40\n");
    for (int number = 1; number <= 2; number++) {
      StringBuilder requests = new StringBuilder("time,from,to,class,holding\n");
      for (int minute = 0; minute < 2500; minute++) {
        requests.append(minute + "min,A,C,best-effort-2," + (1 + minute * number % 17) + "min\n");
      }
      Files.writeString(folder.resolve("requests-" + number + ".csv"), requests);
    }
    Files.writeString(
        folder.resolve("study.yaml"),
        """
        network: {topology: my ring.csv, wavelengths: 3}
        replay: {file: "requests-{n}.csv"}
        online: {policy: trunk-reservation, options: {reserve: 1}}
        run: {duration: 2d, warmup: 0h, replications: 2, trace: true}
        sweep:
          planner: [{name: exact, options: {maxSize: 1}}, {name: dearest-first}, {name: none}]
        """);
    String plugin = "--plugin=" + Examples.pluginJar(folder);
    Job.End local = Job.lightyield(folder, "run", "study.yaml", plugin, "--out=local");
    Job.lightyield(folder, "run", "study.yaml", plugin, "--out=spark", "--shard=2/6").ok();

    try (Job driver = submit(1, RESULT_LIMIT + "b", "study.yaml", plugin, "--out=spark")) {
      Job.End end = driver.end();

      assertThat(end.code()).as(end.err()).isEqualTo(2);
      assertThat(end.err()).contains("Reused 1 finished run", "2 runs failed");
      assertThat(errors(end)).isEqualTo(errors(local));
    }
    assertThat(assertSameFiles(4)).allMatch(trace -> trace.toFile().length() > RESULT_LIMIT);
  }

  private Job submit(int executors, String resultLimit, String... arguments) throws IOException {
    String sparkJars = Files.readString(TARGET.resolve("spark-classpath.txt")).strip();
    assertThat(sparkJars).doesNotContain("ortools-", "lightyield-");
    return Job.start(
        folder,
        Map.of("SPARK_LOCAL_IP", HOST, "SPARK_LOCAL_HOSTNAME", HOST),
        Job.JAVA,
        List.of(JavaModuleOptions.defaultModuleOptions().split(" ")),
        List.of("-Xmx1g", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"),
        List.of("-cp", Job.classPath(sparkJars, TARGET.resolve("test-classes"))),
        "org.apache.spark.deploy.SparkSubmit",
        List.of("--master", LoopbackExecutors.MASTER),
        Stream.of(
                "spark.ui.enabled=false",
                "spark.driver.host=" + HOST,
                "spark.driver.bindAddress=" + HOST,
                "spark.driver.maxResultSize=" + resultLimit,
                "spark.executor.instances=" + executors)
            .flatMap(setting -> Stream.of("--conf", setting))
            .toList(),
        TARGET.resolve("lightyield-spark.jar"),
        List.of(arguments));
  }

  private static boolean unpacksSolver(Path executor) {
    File[] files = executor.toFile().listFiles();
    return files != null
        && Arrays.stream(files).anyMatch(file -> file.getName().startsWith("ortools"));
  }

  private static List<String> errors(Job.End end) {
    return end.err().lines().filter(line -> line.startsWith("error:")).toList();
  }

  /** Compares the summaries, and every run's result and trace; returns the traces. */
  private List<Path> assertSameFiles(int runs) throws IOException {
    Path local = folder.resolve("local");
    List<Path> files;
    try (Stream<Path> all = Files.walk(local)) {
      files =
          all.filter(
                  file ->
                      file.getFileName().toString().matches("(summary|rep-\\d+)\\.(json|jsonl.gz)"))
              .toList();
    }
    assertThat(files)
        .hasSize(1 + 2 * runs)
        .allSatisfy(
            file ->
                assertThat(folder.resolve("spark").resolve(local.relativize(file)))
                    .hasSameBinaryContentAs(file));
    return files.stream().filter(file -> file.toString().endsWith(".gz")).toList();
  }
}
