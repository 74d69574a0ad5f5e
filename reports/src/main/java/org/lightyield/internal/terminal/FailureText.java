package org.lightyield.internal.terminal;

import java.util.List;
import java.util.Optional;
import org.lightyield.internal.run.FailureCase;
import org.lightyield.internal.run.FailureFigures;
import org.lightyield.internal.run.FailureStudy;
import org.lightyield.internal.scenario.Times;

/** A failure study for the terminal: totals by kind and class, and the worst cases. */
public final class FailureText {
  private static final int WORST = 10;

  private FailureText() {}

  public static String of(FailureStudy study) {
    StringBuilder text = new StringBuilder(TextTable.printable(study.name()));
    text.append(": ")
        .append(Figures.count(study.cases().size(), "failure"))
        .append(", each tried on ");
    text.append(
        study.sampled()
            ? Figures.count(study.states(), "state")
                + " of the running traffic; counts are totals over the states"
            : "the planned demands");
    TextTable totals = table(study, "failures of", "class");
    study
        .byKind()
        .forEach(
            (kind, classes) ->
                classes.forEach(
                    (serviceClass, figures) -> {
                      boolean all = serviceClass.equals(FailureStudy.ALL);
                      if (all || classes.size() > 2) {
                        totals.add(
                            row(
                                all
                                    ? (kind.equals(FailureStudy.PAIR) ? "two links" : "a " + kind)
                                    : "",
                                serviceClass,
                                figures));
                      }
                    }));
    text.append("\n\n").append(totals);
    worst(study, false, "worst single failures", text);
    worst(study, true, "worst pairs of links", text);
    return text.append("\nAt risk: the income per ")
        .append(Times.format(study.per()))
        .append(" of the connections that one such failure leaves down.\n")
        .append(Optional.ofNullable(study.availability()).map(AvailabilityText::of).orElse(""))
        .toString();
  }

  private static void worst(FailureStudy study, boolean pairs, String heading, StringBuilder text) {
    List<FailureCase> cases =
        study.cases().stream()
            .filter(each -> each.kind().equals(FailureStudy.PAIR) == pairs)
            .limit(WORST)
            .toList();
    if (!cases.isEmpty()) {
      TextTable table = table(study, heading, "kind");
      cases.forEach(each -> table.add(row(each.element(), each.kind(), each.all())));
      text.append('\n').append(table);
    }
  }

  private static TextTable table(FailureStudy study, String first, String second) {
    return new TextTable(
        2,
        List.of(
            first,
            second,
            "hit",
            "recovered",
            "end node",
            "no backup",
            "mean ms",
            "95% ms",
            "worst ms",
            "≤ " + Figures.number(study.thresholdMs()) + " ms",
            "at risk"));
  }

  private static List<String> row(String first, String second, FailureFigures figures) {
    return List.of(
        first,
        second,
        Figures.count(figures.affected()),
        Figures.count(figures.recovered()),
        Figures.count(figures.endpointLost()),
        Figures.count(figures.lostNoBackup()),
        Figures.number(figures.restorationMeanMs()),
        Figures.number(figures.restorationP95Ms()),
        Figures.number(figures.restorationWorstMs()),
        Figures.percent(figures.withinThreshold()),
        Figures.number(figures.revenueAtRisk()));
  }
}
