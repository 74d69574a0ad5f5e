package org.lightyield.internal.output;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lightyield.internal.capacity.Floor;
import org.lightyield.internal.html.HtmlReport;
import org.lightyield.internal.sizing.DemandSize;
import org.lightyield.internal.sizing.Found;
import org.lightyield.internal.sizing.Question;
import org.lightyield.internal.sizing.TrafficSize;
import org.lightyield.internal.sizing.Trial;
import org.lightyield.internal.store.AtomicFile;
import org.lightyield.internal.store.ResultFolder;
import org.lightyield.internal.store.ResultJson;
import org.lightyield.internal.store.SizingFolder;
import org.lightyield.internal.summary.SizeRow;
import org.lightyield.internal.summary.SizeSummary;
import org.lightyield.internal.text.Keys;
import org.lightyield.plan.ServiceClass;

/**
 * Publishes a sizing's answers. They hold no wall time, so the same question gives the same bytes.
 */
public final class SizeFiles {
  private SizeFiles() {}

  /** Writes the JSON, the table and the report. */
  public static void publish(Path folder, SizeSummary summary, String command) {
    AtomicFile.write(folder.resolve(SizingFolder.JSON), json(summary));
    List<String> keys = summary.parameterKeys();
    List<String> header =
        Stream.of(
                List.of("point"),
                keys,
                List.of("value", "low", "high", "erlangs", "replications", "arrivals", "whyNone"))
            .flatMap(List::stream)
            .toList();
    new Csv.Content(
            header,
            csv ->
                IntStream.range(0, summary.rows().size())
                    .forEach(
                        index ->
                            row(
                                csv.point(index, summary.rows().get(index).parameters(), keys),
                                summary,
                                summary.rows().get(index))))
        .writeTo(folder.resolve(SizingFolder.CSV));
    AtomicFile.write(folder.resolve(ResultFolder.REPORT), HtmlReport.of(summary, folder, command));
  }

  private static void row(Csv csv, SizeSummary summary, SizeRow row) {
    Optional<TrafficSize> traffic = Optional.ofNullable(row.traffic());
    csv.number(row.value())
        .number(row.low())
        .number(row.high())
        .number(summary.erlangs(row))
        .number(
            traffic
                .flatMap(TrafficSize::found)
                .map(found -> (double) found.replications())
                .orElse(null))
        .number(traffic.map(size -> (double) size.arrivals()).orElse(null))
        .text(Objects.requireNonNullElse(row.whyNone(), ""))
        .endRow();
  }

  /** The answer of a single point stands at the top, and those of a sweep under {@code points}. */
  public static String json(SizeSummary summary) {
    Question question = summary.sizing().question();
    ObjectNode root =
        ResultJson.versioned()
            .put("name", summary.sizing().study().name())
            .put("find", Keys.dashed(question.find()));
    if (summary.sizing().hasTraffic()) {
      root.putObject("target")
          .put("metric", question.metric().key())
          .put("atMost", question.target())
          .put(
              "class",
              Optional.ofNullable(question.serviceClass()).map(ServiceClass::key).orElse(null));
    }
    root.set("warnings", ResultJson.tree(summary.warnings()));
    if (summary.rows().size() == 1) {
      answer(root, summary, summary.rows().get(0));
    } else {
      ArrayNode points = root.putArray("points");
      for (SizeRow row : summary.rows()) {
        ObjectNode node = points.addObject();
        node.set("parameters", ResultJson.tree(row.parameters()));
        answer(node, summary, row);
      }
    }
    return ResultJson.pretty(root);
  }

  private static void answer(ObjectNode node, SizeSummary summary, SizeRow row) {
    node.set("value", JsonFigures.number(row.value()));
    node.set("low", JsonFigures.number(row.low()));
    node.set("high", JsonFigures.number(row.high()));
    node.put("key", summary.sizing().question().find().key(row.point().scenario()))
        .put("whyNone", row.whyNone());
    row.gain()
        .ifPresent(
            gain -> {
              ObjectNode over =
                  node.putObject("overBaseline")
                      .put("baseline", row.point().baseline())
                      .put("share", gain.share());
              over.putArray("ci95").add(gain.low()).add(gain.high());
            });
    Optional.ofNullable(row.traffic())
        .ifPresent(
            size -> traffic(node.set("erlangs", JsonFigures.number(summary.erlangs(row))), size));
    Optional.ofNullable(row.demands()).ifPresent(size -> demands(node, size));
  }

  private static void traffic(ObjectNode node, TrafficSize size) {
    node.put("replications", size.found().map(Found::replications).orElse(null))
        .put("arrivals", size.arrivals());
    ArrayNode trials = node.putArray("trials");
    for (Trial trial : size.trials()) {
      ObjectNode each = trials.addObject();
      each.set("value", JsonFigures.number(trial.value()));
      each.put("runs", trial.summary().info().key()).setAll(JsonFigures.estimate(trial.estimate()));
    }
  }

  private static void demands(ObjectNode node, DemandSize size) {
    Floor floor = size.fit().floor();
    node.put("proved", size.proved() || size.impossible());
    node.put("lowOnAnyRoute", size.impossible() ? null : Integer.valueOf(size.fit().onAnyRoute()));
    ObjectNode bound = node.putObject("bound").put("reason", Keys.dashed(floor.reason()));
    bound.set("links", ResultJson.tree(size.links()));
    bound.put(
        "whileDown",
        Optional.ofNullable(floor.down())
            .map(size.point().scenario().model().network()::name)
            .orElse(null));
    bound.set("demands", ResultJson.tree(floor.demands()));
    size.plan()
        .ifPresent(
            plan ->
                node.setAll(
                    PlanJson.tree(plan)
                        .retain(
                            "connections", "steps", "moved", "interrupted", "partlyProtected")));
  }
}
