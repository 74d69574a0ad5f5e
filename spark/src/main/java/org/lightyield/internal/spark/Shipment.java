package org.lightyield.internal.spark;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.apache.spark.SparkFiles;
import org.apache.spark.api.java.JavaSparkContext;
import org.lightyield.internal.keys.InputFile;
import org.lightyield.internal.scenario.Catalog;
import org.lightyield.internal.scenario.Point;
import org.lightyield.internal.scenario.Scenario;
import org.lightyield.internal.scenario.Study;
import org.lightyield.internal.store.AtomicFile;
import org.lightyield.plugin.InputException;

/** A study's scenario, inputs and plug-ins, which Spark copies to each executor. */
final class Shipment {
  private static final String SCENARIO = "lightyield-scenario.yaml";

  /** An executor reads the study once, however many runs it gets. */
  private static final Map<String, Study> RECEIVED = new ConcurrentHashMap<>();

  private Shipment() {}

  /**
   * On the driver: offers copies under plain, distinct names, since Spark reads a name as a URL.
   */
  static void send(JavaSparkContext spark, Study study, List<Path> plugins) {
    Path staging;
    try {
      staging = Files.createTempDirectory("lightyield-spark");
    } catch (IOException e) {
      throw AtomicFile.cannotWrite(Path.of(System.getProperty("java.io.tmpdir")), e);
    }
    staging.toFile().deleteOnExit();
    byte[] scenario =
        Study.standalone(study.document(), study.files(), "").getBytes(StandardCharsets.UTF_8);
    Map<String, InputFile.Content> files = new LinkedHashMap<>();
    files.put(SCENARIO, () -> new ByteArrayInputStream(scenario));
    study.files().forEach(input -> files.put(input.storedName(), input.content()));
    for (int index = 0; index < plugins.size(); index++) {
      Path jar = plugins.get(index);
      files.put(pluginName(index), () -> Files.newInputStream(jar));
    }
    files.forEach(
        (name, content) -> {
          Path copy = staging.resolve(name);
          copy.toFile().deleteOnExit();
          AtomicFile.write(copy, content);
          spark.addFile(copy.toUri().toString());
        });
  }

  /** On an executor: a point. Its key proves that it is read exactly as the driver read it. */
  static Scenario receive(String key, int plugins) {
    Study study =
        RECEIVED.computeIfAbsent(
            SparkFiles.get(SCENARIO),
            file -> Study.read(Path.of(file), List.of(), catalog(plugins)));
    return study.points().stream()
        .filter(point -> point.key().equals(key))
        .findFirst()
        .map(Point::scenario)
        .orElseThrow(
            () ->
                new InputException(
                    "an executor's copy of the study differs from the driver's; leave inputs and plug-ins unchanged while the job starts, and keep other Lightyield jars off the executors' class path"));
  }

  private static Catalog catalog(int plugins) {
    return new Catalog(
        IntStream.range(0, plugins)
            .mapToObj(index -> Path.of(SparkFiles.get(pluginName(index))))
            .toList());
  }

  private static String pluginName(int index) {
    return "lightyield-plugin-" + (index + 1) + ".jar";
  }
}
