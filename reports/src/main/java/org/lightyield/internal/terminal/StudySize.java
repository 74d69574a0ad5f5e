package org.lightyield.internal.terminal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.lightyield.internal.engine.setup.Horizon;
import org.lightyield.internal.input.Coverage;
import org.lightyield.internal.scenario.Point;
import org.lightyield.internal.scenario.Scenario;
import org.lightyield.internal.scenario.Study;
import org.lightyield.network.Network;
import org.lightyield.plan.ServiceClass;

/** How much work a valid study is. */
public final class StudySize {
  private StudySize() {}

  public static Outline of(Study study) {
    Scenario first = study.points().get(0).scenario();
    Network network = first.model().network();
    int runs = study.points().size() * study.replications();
    TextTable table =
        new TextTable(
            2,
            List.of(
                "Network",
                Figures.count(network.nodes().size(), "node")
                    + ", "
                    + Figures.count(network.links().size(), "link")
                    + ", "
                    + Figures.count(
                        first.model().wavelengths(),
                        first.model().grid().flexible() ? "slot" : "wavelength")
                    + (study.points().size() > 1 ? " (first point)" : "")));
    table.add(
        List.of(
            "Classes",
            first.classes().stream().map(ServiceClass::key).collect(Collectors.joining(", "))));
    table.add(List.of("Demands", Figures.count(first.model().demands().size())));
    table.add(
        List.of(
            "Runs",
            Figures.count(runs)
                + ": "
                + Figures.count(study.points().size(), "point")
                + " × "
                + Figures.count(study.replications(), "replication")
                + study
                    .precision()
                    .map(each -> ", more until precise (at most " + each.maxReplications() + ")")
                    .orElse("")));
    boolean drawn =
        study.points().stream().allMatch(point -> point.scenario().workload().lastReplayed() == 0);
    if (drawn) {
      table.add(
          List.of(
              "Arrivals",
              total(study, scenario -> rate(scenario) * seconds(scenario))
                  + ", at the nominal load"));
      table.add(
          List.of(
              "Re-plans",
              total(
                  study,
                  scenario ->
                      scenario.planner() == null
                          ? 0
                          : seconds(scenario) / scenario.schedule().every())));
    }
    Map<String, Coverage> files = new LinkedHashMap<>();
    study.files().forEach(file -> files.put(file.name(), file.coverage()));
    return ReadingText.outline(
        "Valid: the study " + study.name() + " has " + Figures.count(runs, "run") + ".",
        table,
        files);
  }

  private static String total(Study study, ToDoubleFunction<Scenario> ofOneRun) {
    double total =
        study.replications()
            * study.points().stream().map(Point::scenario).mapToDouble(ofOneRun).sum();
    return "about "
        + Figures.number(
            BigDecimal.valueOf(Math.rint(total)).round(new MathContext(3)).doubleValue())
        + " in all";
  }

  private static double rate(Scenario scenario) {
    return scenario.workload().traffic().stream().mapToDouble(entry -> 1 / entry.meanGap()).sum();
  }

  private static double seconds(Scenario scenario) {
    Horizon horizon = scenario.horizon();
    return horizon.warmup()
        + (Double.isFinite(horizon.duration())
            ? horizon.duration()
            : horizon.arrivals() / rate(scenario));
  }
}
