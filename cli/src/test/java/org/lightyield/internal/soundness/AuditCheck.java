package org.lightyield.internal.soundness;

import java.nio.file.Path;
import java.util.Set;
import org.lightyield.Lightyield;
import org.lightyield.internal.output.FolderAudit;
import org.lightyield.internal.run.Progress;
import org.lightyield.internal.store.ResultFolder;

/**
 * The check that a scenario runs as drawn, with its own policy and planner, and passes the audit.
 */
final class AuditCheck {
  /** A re-plan by one of these calls a solver, so the run is cut short. */
  private static final Set<String> SLOW_PLANNERS = Set.of("hybrid", "exact", "multistage");

  private static final int SLOW_REPLANS = 12;

  /** This refusal is no fault, so the check follows its advice and takes {@code hybrid}. */
  private static final String TOO_LARGE = "too large to solve exactly";

  private AuditCheck() {}

  static CheckResult of(GeneratedScenario drawn, Path scratch) {
    GeneratedScenario scenario =
        SLOW_PLANNERS.contains(drawn.tree().at("/planner/name").asText()) ? cut(drawn) : drawn;
    Path file = scenario.write(scratch, "audited");
    Path results = scratch.resolve("results");
    try {
      Lightyield.scenario(file).threads(1).run(results);
      long events = FolderAudit.of(new ResultFolder(results), Progress.SILENT).events();
      return new CheckResult(Check.AUDIT, Verdict.HELD, Double.NaN, scenario, events + " events");
    } catch (RuntimeException | AssertionError | StackOverflowError e) {
      if (String.valueOf(e.getMessage()).contains(TOO_LARGE)) {
        return of(
            drawn.with("planner", "name", "hybrid").without("planner", "options"),
            scratch.resolve("hybrid"));
      }
      throw new RunFailure(scenario, 0, e);
    }
  }

  private static GeneratedScenario cut(GeneratedScenario scenario) {
    double period = Json.hoursOf(scenario.tree().at("/planner/every"));
    return scenario
        .without("run", "warmup", "arrivals", "interval")
        .with("run", "duration", Json.hours(SLOW_REPLANS * period));
  }
}
