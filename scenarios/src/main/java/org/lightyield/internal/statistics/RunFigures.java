package org.lightyield.internal.statistics;

import java.util.List;
import org.lightyield.internal.results.ElementHarm;
import org.lightyield.internal.results.RunResult;
import org.lightyield.internal.results.Totals;

/** What the statistics need of one finished run. Replications count from 0. */
public record RunFigures(int replication, Totals totals, List<ElementHarm> harm) {
  public static RunFigures of(int replication, RunResult result) {
    return new RunFigures(replication, Totals.of(result), result.harm());
  }
}
