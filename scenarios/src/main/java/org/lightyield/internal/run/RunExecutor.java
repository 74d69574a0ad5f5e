package org.lightyield.internal.run;

import java.util.List;
import java.util.Map;
import org.lightyield.internal.scenario.Study;
import org.lightyield.internal.store.ResultFolder;
import org.lightyield.internal.store.RunId;

/** Where runs are simulated: on this machine's threads, or on a cluster. */
@FunctionalInterface
public interface RunExecutor {
  /**
   * Simulates runs and stores them in the folder. One that fails does not stop the others.
   *
   * @return why each run that failed did so
   */
  Map<RunId, RuntimeException> execute(
      Study study, List<RunId> runs, ResultFolder folder, Progress progress);
}
