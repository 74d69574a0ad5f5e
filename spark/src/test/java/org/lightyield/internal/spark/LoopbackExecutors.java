package org.lightyield.internal.spark;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.SparkContext;
import org.apache.spark.scheduler.ExternalClusterManager;
import org.apache.spark.scheduler.SchedulerBackend;
import org.apache.spark.scheduler.TaskScheduler;
import org.apache.spark.scheduler.TaskSchedulerImpl;
import org.apache.spark.scheduler.cluster.CoarseGrainedSchedulerBackend;

/**
 * A cluster of Spark's own executor processes, each in a folder {@code executor-N} below the
 * driver's. It stands in for a standalone master and workers, whose web UIs cannot be turned off.
 */
public final class LoopbackExecutors implements ExternalClusterManager {
  /** Spark's launcher accepts an unknown master only if it begins like a known one. */
  static final String MASTER = "local-processes";

  static final String HOST = "127.0.0.1";

  @Override
  public boolean canCreate(String master) {
    return master.equals(MASTER);
  }

  @Override
  public TaskScheduler createTaskScheduler(SparkContext spark, String master) {
    return new TaskSchedulerImpl(spark);
  }

  @Override
  public SchedulerBackend createSchedulerBackend(
      SparkContext spark, String master, TaskScheduler tasks) {
    return new CoarseGrainedSchedulerBackend((TaskSchedulerImpl) tasks, spark.env().rpcEnv());
  }

  @Override
  public void initialize(TaskScheduler tasks, SchedulerBackend backend) {
    TaskSchedulerImpl scheduler = (TaskSchedulerImpl) tasks;
    scheduler.initialize(backend);
    SparkContext spark = scheduler.sc();
    spark.conf().set("spark.app.id", backend.applicationId());
    try {
      for (int id = 1; id <= spark.conf().getInt("spark.executor.instances", 1); id++) {
        launch(id, spark.conf().get("spark.driver.port"), backend.applicationId());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void launch(int id, String port, String application) throws IOException {
    Path folder = Files.createDirectory(Path.of("executor-" + id)).toAbsolutePath();
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    command.add("-Djava.io.tmpdir=" + folder);
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    command.add("org.apache.spark.executor.CoarseGrainedExecutorBackend");
    command.addAll(List.of("--driver-url", "spark://CoarseGrainedScheduler@" + HOST + ":" + port));
    command.addAll(List.of("--bind-address", HOST, "--hostname", HOST, "--cores", "1"));
    command.addAll(List.of("--executor-id", Integer.toString(id), "--app-id", application));
    Process executor =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(new File(folder.toFile(), "log"))
            .start();
    Files.writeString(folder.resolve("pid"), Long.toString(executor.pid()));
  }
}
