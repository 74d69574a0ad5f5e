package org.lightyield.internal.trace;

import java.util.List;

/**
 * What is random in a run. A trace records it, so that a replay judges rare events as the run did.
 *
 * @param arrivals whether the requests are drawn
 * @param longestRepair the longest mean repair time of what fails at random, stretched if it has a
 *     heavy tail; 0 if nothing does
 * @param nodesFail whether any node fails at random
 * @param caveats in what the failures drawn fall short of independent ones
 */
public record Chance(
    boolean arrivals, double longestRepair, boolean nodesFail, List<String> caveats) {
  /** What is assumed where nothing is recorded. */
  public static final Chance UNKNOWN = new Chance(true, 0, false, List.of());

  String json() {
    return TraceJson.object(
        "arrivals",
        arrivals,
        "longestRepair",
        TraceJson.number(longestRepair),
        "nodesFail",
        nodesFail,
        "caveats",
        TraceJson.list(caveats.stream(), TraceJson::text));
  }

  static Chance read(TraceRecord line) {
    return new Chance(
        line.flag("arrivals"),
        line.amount("longestRepair"),
        line.flag("nodesFail"),
        line.texts("caveats"));
  }
}
