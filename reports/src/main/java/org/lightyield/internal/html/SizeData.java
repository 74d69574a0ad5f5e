package org.lightyield.internal.html;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.lightyield.internal.results.Estimate;
import org.lightyield.internal.scenario.Product;
import org.lightyield.internal.sizing.Question;
import org.lightyield.internal.sizing.TrafficSize;
import org.lightyield.internal.sizing.Trial;
import org.lightyield.internal.store.ResultFolder;
import org.lightyield.internal.store.ResultJson;
import org.lightyield.internal.summary.SizeRow;
import org.lightyield.internal.summary.SizeSummary;
import org.lightyield.internal.terminal.Figures;
import org.lightyield.internal.terminal.SizeText;

/** The data of a sizing's page. Loads are drawn in Erlang, which compare where factors may not. */
final class SizeData {
  private SizeData() {}

  static ObjectNode of(SizeSummary summary, Path folder, String command) {
    Question question = summary.sizing().question();
    ObjectNode json =
        Data.object()
            .put("name", summary.sizing().study().name())
            .put("product", Product.BUILD)
            .put("extent", "sizing")
            .put("command", command)
            .put("scenario", ScenarioText.of(folder.resolve(ResultFolder.SCENARIO)));
    json.putArray("findings").add(finding(summary));
    json.set(
        "warnings",
        ResultJson.tree(
            Stream.concat(summary.failures().stream(), summary.warnings().stream()).toList()));
    json.putArray("tiles");
    json.put(
        "seed",
        summary.rows().stream()
            .map(row -> Long.toString(row.point().scenario().seed()))
            .distinct()
            .collect(Collectors.joining(", ")));
    ObjectNode sizing =
        json.putObject("sizing")
            .put("title", summary.title())
            .put("axis", summary.findsLoad() ? "Offered load (erlangs)" : capital(summary.unit()));
    if (summary.sizing().hasTraffic()) {
      sizing.put("metric", capital(question.subject())).put("target", question.target());
    }
    sizing.set("notes", ResultJson.tree(summary.notes()));
    sizing.set(
        "table",
        Data.table(
            Stream.concat(Stream.of("Point"), SizeText.header(summary).stream()).toList(),
            summary.rows().stream()
                .map(
                    row ->
                        Stream.concat(Stream.of(row.title()), SizeText.cells(summary, row).stream())
                            .toList())));
    ArrayNode points = sizing.putArray("points");
    summary.rows().forEach(row -> point(points.addObject(), summary, row));
    return json;
  }

  private static String finding(SizeSummary summary) {
    Comparator<SizeRow> better =
        Comparator.comparingDouble(
            row -> summary.findsLoad() ? summary.erlangs(row) : -row.value());
    List<SizeRow> answered = summary.rows().stream().filter(row -> row.whyNone() == null).toList();
    if (answered.isEmpty()) {
      return summary.title() + ": no answer.";
    }
    Function<SizeRow, String> figure =
        row ->
            summary.findsLoad()
                ? Figures.number(summary.erlangs(row)) + " Erlang"
                : Figures.number(row.value());
    SizeRow best = Collections.max(answered, better);
    SizeRow worst = Collections.min(answered, better);
    String range =
        "from "
            + figure.apply(worst)
            + " ("
            + worst.title()
            + ") to "
            + figure.apply(best)
            + " ("
            + best.title()
            + ")";
    return summary.title()
        + ": "
        + (figure.apply(best).equals(figure.apply(worst)) ? figure.apply(best) : range)
        + ".";
  }

  private static void point(ObjectNode json, SizeSummary summary, SizeRow row) {
    TrafficSize traffic = row.traffic();
    double scale = traffic != null && summary.findsLoad() ? traffic.erlangs() : 1;
    json.put("name", row.title());
    json.set(
        "answer",
        Data.drawn(DoubleStream.of(row.value(), row.low(), row.high()).map(each -> each * scale)));
    ArrayNode trials = json.putArray("trials");
    for (Trial trial : traffic == null ? List.<Trial>of() : traffic.trials()) {
      Estimate estimate = trial.estimate();
      trials.add(
          Data.drawn(
              DoubleStream.of(
                  trial.value() * scale,
                  estimate.mean(),
                  estimate.low(),
                  estimate.high(),
                  trial.replications())));
    }
  }

  private static String capital(String text) {
    return text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1);
  }
}
