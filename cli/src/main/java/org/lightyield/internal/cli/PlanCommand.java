package org.lightyield.internal.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.lightyield.internal.migration.Migration;
import org.lightyield.internal.output.PlanJson;
import org.lightyield.internal.output.StepsCsv;
import org.lightyield.internal.planner.ModelExport;
import org.lightyield.internal.rules.RuleViolation;
import org.lightyield.internal.run.StaticPlan;
import org.lightyield.internal.scenario.Scenario;
import org.lightyield.internal.scenario.Study;
import org.lightyield.internal.terminal.PlanText;
import org.lightyield.plan.PlanningProblem;
import org.lightyield.plugin.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "plan",
    description =
        "Plans the scenario's demands once. Exits with 3 if a guaranteed demand does not fit.")
@SuppressWarnings("NullAway.Init")
final class PlanCommand extends Subcommand {
  @Mixin private ScenarioArguments scenario;

  @Option(
      names = "--planner",
      paramLabel = "NAME",
      description =
          "hybrid, search, exact, multistage, none, or a plug-in's; by default the scenario's.")
  private @Nullable String planner;

  @Option(names = "--json", description = "Prints JSON.")
  private boolean json;

  @Option(
      names = "--export",
      paramLabel = "FILE",
      description =
          "Writes the integer programme to a .lp or .mps file for another solver, in place of planning.")
  private @Nullable Path export;

  @Option(
      names = "--steps",
      paramLabel = "FILE",
      description =
          "Also writes the steps from the working connections to the plan, in order, as CSV.")
  private @Nullable Path steps;

  @Option(names = "--overwrite", description = "Lets --export or --steps replace a file.")
  private boolean overwrite;

  @Override
  public Integer call() {
    if (export == null ? overwrite && steps == null : json || planner != null || steps != null) {
      throw new InputException(
          "--overwrite goes with --export FILE or --steps FILE, and --export not with --json, --planner or --steps");
    }
    Study study = scenario.single(planner == null ? List.of() : List.of("planner.name=" + planner));
    warn(study.warnings());
    Scenario single = study.points().get(0).scenario();
    if (export != null) {
      warn(
          single.model().routes().isAdaptive()
              ? List.of(
                  "the model holds only the routes that adaptive ones start from; routes.count and routes.backups set how many")
              : List.of());
      if (single.model().migration().mode() == Migration.Mode.NO_BREAK) {
        warn(
            List.of(
                "the model allows plans that break connections, though planner.migration is no-break"));
      }
      create(export, model(export, StaticPlan.problemOf(single)), overwrite);
      out().print("Wrote " + export + ".\n");
      if (export.toString().toLowerCase(Locale.ROOT).endsWith(".mps")) {
        err().println("MPS models are minimised, so its optimum is minus the plan's objective.");
      }
      return 0;
    }
    StaticPlan plan = StaticPlan.of(single);
    if (single.workload().hasRequests()) {
      warn(List.of("plan takes only the demands; lightyield run simulates the traffic"));
    }
    out().print(json ? PlanJson.of(plan) : PlanText.of(plan, single.plannerName()));
    out().flush();
    if (steps != null) {
      create(steps, StepsCsv.of(plan), overwrite);
      err().println("Wrote " + steps + ".");
    }
    if (!plan.score().meetsAllGuarantees()) {
      throw new RuleViolation(PlanText.shortfall(plan));
    }
    return 0;
  }

  private static String model(Path file, PlanningProblem problem) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    if (!name.endsWith(".lp") && !name.endsWith(".mps")) {
      throw new InputException("--export " + file + ": the name must end in .lp or .mps");
    }
    return name.endsWith(".lp") ? ModelExport.lp(problem) : ModelExport.mps(problem);
  }
}
