package org.lightyield.internal.cli;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lightyield.internal.output.PlanJson;
import org.lightyield.internal.rules.RuleViolation;
import org.lightyield.internal.run.StaticPlan;
import org.lightyield.internal.scenario.Scenario;
import org.lightyield.internal.scenario.Study;
import org.lightyield.internal.terminal.PlanText;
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

  @Override
  public Integer call() {
    Study study = scenario.single(planner == null ? List.of() : List.of("planner.name=" + planner));
    warn(study.warnings());
    Scenario single = study.points().get(0).scenario();
    StaticPlan plan = StaticPlan.of(single);
    if (single.workload().hasRequests()) {
      warn(List.of("plan takes only the demands; lightyield run simulates the traffic"));
    }
    out().print(json ? PlanJson.of(plan) : PlanText.of(plan, single.plannerName()));
    out().flush();
    if (!plan.score().meetsAllGuarantees()) {
      throw new RuleViolation(PlanText.shortfall(plan));
    }
    return 0;
  }
}
