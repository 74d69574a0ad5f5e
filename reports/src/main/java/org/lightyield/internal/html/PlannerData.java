package org.lightyield.internal.html;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.lightyield.internal.keys.Times;
import org.lightyield.internal.summary.Gap;
import org.lightyield.sim.Replan;

/** The re-plans of one run. */
final class PlannerData {
  private PlannerData() {}

  static ObjectNode of(List<Replan> replans, int mostRows) {
    ObjectNode json = Data.object();
    json.set("gain", at(replans).value("Gain", row -> replans.get(row).gain()).json(mostRows));
    json.set(
        "moves",
        at(replans)
            .value("Admitted", row -> replans.get(row).admitted())
            .value("Moved", row -> replans.get(row).moved())
            .value("Dropped", row -> replans.get(row).dropped())
            .json(mostRows));
    List<Replan> bounded = replans.stream().filter(replan -> replan.bound() != null).toList();
    json.set(
        "gap",
        at(bounded)
            .value("Gap", row -> Gap.of(bounded.get(row).objective(), bounded.get(row).bound()))
            .json(mostRows));
    return json;
  }

  /** The wall times, which alone differ when a study is repeated. */
  static ObjectNode times(List<Replan> replans, List<Double> seconds, int mostRows) {
    return at(replans.subList(0, Math.min(replans.size(), seconds.size())))
        .value("Time", row -> 1e3 * seconds.get(row))
        .json(mostRows);
  }

  private static ChartData at(List<Replan> replans) {
    return new ChartData(replans.size())
        .place("start", row -> replans.get(row).time() / Times.HOUR);
  }
}
