package org.lightyield.internal.statistics;

import java.util.ArrayList;
import java.util.List;
import org.lightyield.internal.trace.Chance;

/**
 * A kind of failure of which a study sees too few, however many it sees of other kinds.
 *
 * @param expected its failures in all replications together, by its rate
 * @param unseenShare of all connection time: the downtime that it may cause beyond what was seen
 */
public record RareKind(Chance.Kind kind, double expected, double unseenShare) {
  /** So many are expected, at most, where none is seen: the upper 95% limit of a count of 0. */
  private static final double UNSEEN = GammaInterval.high(0, 0, 1);

  /** {@code hitShare} is that of the connections which the failures seen have hit. */
  static List<RareKind> among(List<Chance.Kind> kinds, double seconds, double hitShare) {
    List<RareKind> rare = new ArrayList<>();
    for (Chance.Kind kind : kinds) {
      double expected = kind.rate() * seconds;
      // With a heavy tail, a few of the repairs make most of the downtime.
      double stretch = Math.max(1, kind.longestRepair() / kind.meanRepair() / 2);
      if (expected > 0 && expected < PointSummary.ENOUGH_EVENTS * stretch) {
        double down = Math.min(expected * kind.meanRepair(), UNSEEN * kind.longestRepair());
        // While none need have been seen, one may take down all connections.
        double hit = Math.min(1, Math.max(hitShare, UNSEEN / expected));
        rare.add(new RareKind(kind, expected, hit * Math.min(1, down / seconds)));
      }
    }
    return rare;
  }
}
