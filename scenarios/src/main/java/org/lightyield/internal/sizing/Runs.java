package org.lightyield.internal.sizing;

import java.util.concurrent.CompletableFuture;
import org.lightyield.internal.results.RunResult;
import org.lightyield.internal.scenario.Scenario;
import org.lightyield.internal.store.RunId;

/** Where a search gets its runs from. */
@FunctionalInterface
public interface Runs {
  /** Starts a replication, or finds it done. */
  CompletableFuture<RunResult> start(Scenario scenario, RunId run);
}
