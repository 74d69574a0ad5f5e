package org.lightyield.internal.output;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.lightyield.internal.results.Estimate;
import org.lightyield.internal.results.Metric;
import org.lightyield.internal.statistics.PointSummary;
import org.lightyield.internal.store.ResultJson;
import org.lightyield.internal.summary.BetaAnswer;
import org.lightyield.internal.summary.Comparability;
import org.lightyield.internal.summary.StudySummary;
import org.lightyield.plan.ServiceClass;

/** {@code summary.json}, which holds nothing that differs between two runs of one scenario. */
public final class SummaryJson {
  private static final int MOST_SIZES = 100;

  private SummaryJson() {}

  public static ObjectNode of(StudySummary study) {
    return of(study, UnaryOperator.identity());
  }

  /** With Student's intervals throughout, as release 1 published them. */
  static ObjectNode withPlainIntervals(StudySummary study) {
    return of(study, estimate -> unbounded(estimate.with(null)));
  }

  /**
   * With the intervals that release 2 published: Student's could pass 0 or 1, and no kind was rare.
   */
  static ObjectNode withIntervalsOfReleaseTwo(StudySummary study) {
    return of(
        study.withoutKinds(),
        estimate ->
            estimate.scarcity() != null && estimate.floor() == 0 ? estimate : unbounded(estimate));
  }

  private static Estimate unbounded(Estimate estimate) {
    return estimate.within(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  private static ObjectNode of(StudySummary study, UnaryOperator<Estimate> shown) {
    ObjectNode root =
        ResultJson.versioned()
            .put("name", study.manifest().name())
            .put("complete", study.missing() == 0);
    root.set("warnings", ResultJson.tree(study.warnings()));
    Comparability alike = study.comparability();
    root.putObject("comparability")
        .put("revenue", study.comparableRevenue().key())
        .put("sameDisruptionCost", alike.sameDisruptionCost())
        .put("sameDowntimeCost", alike.sameDowntimeCost())
        .put("samePatience", alike.samePatience())
        .put("sameTraffic", alike.sameTraffic())
        .put("sameLength", alike.sameLength());
    ArrayNode points = root.putArray("points");
    for (int index = 0; index < study.points().size(); index++) {
      PointSummary point = study.points().get(index);
      ObjectNode node = points.addObject();
      node.set("parameters", ResultJson.tree(point.info().parameters()));
      node.put("replications", point.runs().size());
      addMetrics(
          node,
          point,
          (metric, serviceClass) -> {
            ObjectNode figure =
                JsonFigures.estimate(shown.apply(point.estimate(metric, serviceClass)));
            point.events(metric, serviceClass).ifPresent(events -> figure.put("events", events));
            return figure;
          });
      if (point.hasSizes()) {
        node.putArray("blockingBySize")
            .addAll(
                point.blockingBySize(MOST_SIZES).stream().map(size -> size(size, shown)).toList());
      }
      study
          .baseline(index)
          .ifPresent(
              baseline ->
                  addMetrics(
                      node.putObject("difference").put("baseline", point.info().baseline()),
                      point,
                      (metric, serviceClass) ->
                          JsonFigures.estimate(
                              shown.apply(point.difference(baseline, metric, serviceClass)))));
    }
    if (!study.betaAnswers().isEmpty()) {
      root.putArray("beta").addAll(study.betaAnswers().stream().map(SummaryJson::answer).toList());
    }
    return root;
  }

  @FunctionalInterface
  private interface Estimates {
    ObjectNode of(Metric metric, @Nullable ServiceClass serviceClass);
  }

  private static void addMetrics(ObjectNode node, PointSummary point, Estimates estimates) {
    addMetrics(node.putObject("metrics"), estimates, null);
    ObjectNode classes = node.putObject("classes");
    point
        .info()
        .classes()
        .forEach(each -> addMetrics(classes.putObject(each.key()), estimates, each));
  }

  private static void addMetrics(
      ObjectNode node, Estimates estimates, @Nullable ServiceClass serviceClass) {
    for (Metric metric : PointSummary.metrics(serviceClass)) {
      node.set(metric.key(), estimates.of(metric, serviceClass));
    }
  }

  private static ObjectNode answer(BetaAnswer answer) {
    ObjectNode node = JsonNodeFactory.instance.objectNode();
    node.set("points", ResultJson.tree(answer.points()));
    node.put("best", answer.best().isPresent() ? Integer.valueOf(answer.best().getAsInt()) : null);
    node.set("tied", ResultJson.tree(answer.tied()));
    ArrayNode ranges = node.putArray("ranges");
    for (BetaAnswer.Range range : answer.ranges()) {
      ObjectNode each = ranges.addObject().put("point", range.point());
      each.set("fromCost", JsonFigures.number(range.from()));
      each.set("toCost", JsonFigures.number(range.to()));
    }
    return node;
  }

  private static ObjectNode size(PointSummary.SizeBlocking size, UnaryOperator<Estimate> shown) {
    ObjectNode node =
        JsonNodeFactory.instance
            .objectNode()
            .put("unit", size.least().gbps() > 0 ? "gbps" : "slots");
    node.set("from", JsonFigures.number(size.least().gbps() + size.least().slots()));
    node.set("to", JsonFigures.number(size.most().gbps() + size.most().slots()));
    node.set(
        "blocking",
        JsonFigures.estimate(shown.apply(size.blocking())).put("events", size.events()));
    return node;
  }
}
