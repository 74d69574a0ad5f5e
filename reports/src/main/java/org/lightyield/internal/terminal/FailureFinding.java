package org.lightyield.internal.terminal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.lightyield.internal.keys.Times;
import org.lightyield.internal.results.Metric;
import org.lightyield.internal.statistics.PointSummary;
import org.lightyield.internal.summary.StudySummary;
import org.lightyield.plan.ServiceClass;

/** What failures did at one point, in sentences. */
record FailureFinding(StudySummary study, PointSummary point) {
  /** Gives the share recovered of each protected class, and of class none separately. */
  Optional<String> recovery() {
    List<ServiceClass> hit =
        point.info().classes().stream()
            .filter(each -> point.estimate(Metric.RECOVERED_SHARE, each).count() > 0)
            .toList();
    if (hit.isEmpty()) {
      return Optional.empty();
    }
    List<String> shares =
        hit.stream()
            .filter(each -> each != ServiceClass.NONE)
            .map(each -> recovered(each) + " of class " + each.key())
            .toList();
    List<String> sentences = new ArrayList<>();
    if (!shares.isEmpty()) {
      // No backup can help a connection whose end node failed.
      sentences.add(
          "When a failure hits%s, %s recover %s."
              .formatted(
                  point.estimate(Metric.ENDPOINT_LOST).mean() > 0 ? " between the end nodes" : "",
                  point.estimate(Metric.RECOVERED_DYNAMICALLY).mean() > 0
                      ? "backups and new routes"
                      : "backups",
                  TextLists.listed(shares)));
    }
    if (hit.contains(ServiceClass.NONE)) {
      sentences.add(
          point.estimate(Metric.RECOVERED, ServiceClass.NONE).mean() > 0
              ? "Class none has no backups; new routes recover "
                  + recovered(ServiceClass.NONE)
                  + " of it."
              : "Class none has no backups.");
    }
    return Optional.of(String.join(" ", sentences));
  }

  private String recovered(ServiceClass serviceClass) {
    return Figures.percent(point.estimate(Metric.RECOVERED_SHARE, serviceClass).mean());
  }

  Optional<String> availability() {
    if (!Headline.mayFail(point)) {
      double down = 1 - point.estimate(Metric.AVAILABILITY).mean();
      return point.estimate(Metric.DOWNTIME_HOURS).mean() > 0
          ? Optional.of(
              "Moves keep a connection down for " + Times.format(down * Times.YEAR) + " a year.")
          : Optional.empty();
    }
    if (!Headline.isInformative(point, Metric.AVAILABILITY)) {
      return Optional.empty();
    }
    List<ServiceClass> unknown =
        point.info().classes().stream().filter(each -> !point.estimatesAvailability(each)).toList();
    if (unknown.isEmpty()) {
      return point.estimatesAvailability(null)
          ? Optional.of("Availability is " + Headline.text(point, Metric.AVAILABILITY) + ".")
          : Optional.empty();
    }
    Headline headline = new Headline(study);
    List<String> computed =
        unknown.stream()
            .flatMap(
                each ->
                    headline
                        .computed(point, each)
                        .map(share -> Figures.nines(share) + " for class " + each.key())
                        .stream())
            .toList();
    if (computed.size() < unknown.size()) {
      return Optional.of(
          "The runs see too few outages to estimate the availability of %s; lightyield failures --availability computes it."
              .formatted(
                  TextLists.listed(unknown.stream().map(each -> "class " + each.key()).toList())));
    }
    if (unknown.stream()
        .anyMatch(
            each ->
                headline.isOutdone(point, each, headline.computed(point, each).orElseThrow()))) {
      return Optional.of(
          "Outages are few, so only the limits of the availability are known: %s."
              .formatted(
                  TextLists.listed(
                      unknown.stream()
                          .map(
                              each ->
                                  headline.cell(point, Metric.AVAILABILITY, each)
                                      + " for class "
                                      + each.key())
                          .toList())));
    }
    return Optional.of(
        "Outages are too few to measure; the failure rates give an availability of %s%s."
            .formatted(
                TextLists.listed(computed),
                headline.countsBackupsAlone(point) ? ", with backups alone" : ""));
  }
}
