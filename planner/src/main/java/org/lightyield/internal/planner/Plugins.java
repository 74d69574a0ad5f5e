package org.lightyield.internal.planner;

import org.lightyield.plan.Planner;
import org.lightyield.plugin.Options;
import org.lightyield.plugin.PlannerPlugin;

/** The planners under the names that scenarios use. Making one loads no native code. */
public final class Plugins {
  private Plugins() {}

  /** Local search alone. */
  public static final class Search implements PlannerPlugin {
    @Override
    public String name() {
      return "search";
    }

    @Override
    public Planner create(Options options) {
      return new SearchPlanner(Limits.from(options));
    }
  }

  /** The default planner. */
  public static final class Hybrid implements PlannerPlugin {
    @Override
    public String name() {
      return "hybrid";
    }

    @Override
    public Planner create(Options options) {
      return new SearchPlanner(Limits.from(options));
    }
  }
}
