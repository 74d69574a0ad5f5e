package org.lightyield.internal.planner;

import java.lang.management.ManagementFactory;
import java.util.Map;
import org.lightyield.internal.rules.PlanCheck;
import org.lightyield.plan.Plan;
import org.lightyield.plan.PlanScore;
import org.lightyield.plan.Planner;
import org.lightyield.plan.PlanningProblem;

/** One checked call of a planner, and the CPU time it took. The solvers run on the same thread. */
record Trial(Plan plan, PlanScore score, double millis) {
  static Trial of(String name, double effort, PlanningProblem problem) {
    Planner planner = Planners.named(name, Map.of("effort", effort));
    double started = cpuMillis();
    Plan plan = planner.plan(problem);
    double millis = cpuMillis() - started;
    return new Trial(plan, PlanCheck.verify(problem, plan), millis);
  }

  static double cpuMillis() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e6;
  }

  double objective() {
    return score.objective();
  }

  double bound() {
    return plan.bound().orElseThrow();
  }

  int unmet() {
    return score.unmet().stream().mapToInt(count -> count).sum();
  }
}
