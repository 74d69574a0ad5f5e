package org.lightyield.internal.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import org.lightyield.internal.run.Progress;
import org.lightyield.internal.run.RunExecutor;
import org.lightyield.internal.scenario.Study;
import org.lightyield.internal.store.ResultFolder;
import org.lightyield.internal.store.RunId;

/**
 * Runs one study on Spark. Each run is a job of its own, so it is stored as soon as it ends, and
 * its failure cancels no other. Spark is started only if there is something to run.
 */
final class Cluster implements RunExecutor, AutoCloseable {
  private final List<Path> plugins;
  private final int mostAtOnce;
  private final ExecutorService waiters = Executors.newCachedThreadPool();
  private @Nullable JavaSparkContext spark;

  Cluster(List<Path> plugins, int mostAtOnce) {
    this.plugins = plugins;
    this.mostAtOnce = mostAtOnce;
  }

  @Override
  public Map<RunId, RuntimeException> execute(
      Study study, List<RunId> runs, ResultFolder folder, Progress progress) {
    JavaSparkContext context = connect(study);
    Queue<RunId> waiting = new ArrayDeque<>(runs);
    Map<RunId, CompletableFuture<Void>> jobs = new LinkedHashMap<>();
    Semaphore ended = new Semaphore(0);
    int open = 0;
    while (!waiting.isEmpty()) {
      if (open < window(context)) {
        RunId run = waiting.remove();
        RunJob job = new RunJob(context, plugins.size(), run);
        jobs.put(
            run,
            CompletableFuture.runAsync(() -> job.runInto(folder), waiters)
                .whenComplete(
                    (nothing, failure) -> {
                      progress.advance(1);
                      ended.release();
                    }));
        open++;
      } else if (oneEnds(ended)) {
        open--;
      }
    }
    Map<RunId, RuntimeException> failed = new LinkedHashMap<>();
    jobs.forEach(
        (run, job) -> {
          try {
            job.join();
          } catch (CompletionException e) {
            failed.put(
                run, e.getCause() instanceof RuntimeException ours ? ours : ofSpark(e.getCause()));
          }
        });
    return failed;
  }

  private JavaSparkContext connect(Study study) {
    if (spark == null) {
      try {
        spark =
            new JavaSparkContext(
                new SparkConf()
                    .setIfMissing("spark.app.name", study.name())
                    .setIfMissing("spark.log.level", "WARN"));
      } catch (Exception e) {
        throw ofSpark(e);
      }
      Shipment.send(spark, study, plugins);
    }
    return spark;
  }

  /** A second job for each core keeps it busy, and lets dynamic allocation see a backlog. */
  private int window(JavaSparkContext context) {
    if (context.sc().isStopped()) {
      throw ofSpark(
          new IOException("stopped; finished runs are kept, and the same command resumes"));
    }
    return Math.min(mostAtOnce, 2 * context.defaultParallelism());
  }

  /** Gives up after a second, since executors that join meanwhile widen the window. */
  private static boolean oneEnds(Semaphore ended) {
    try {
      return ended.tryAcquire(1, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw ofSpark(new IOException("interrupted", e));
    }
  }

  /** Trouble with the cluster, without the stack trace that Spark puts in its messages. */
  private static UncheckedIOException ofSpark(@Nullable Throwable cause) {
    String message = cause == null ? "" : String.valueOf(cause.getMessage());
    return new UncheckedIOException(
        "Spark: " + message.lines().findFirst().orElse(""), new IOException(cause));
  }

  @Override
  public void close() {
    waiters.shutdownNow();
    if (spark != null) {
      spark.close();
    }
  }
}
