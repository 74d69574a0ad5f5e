package org.lightyield.plugin;

import org.lightyield.plan.Planner;

/** A planner for {@code planner.name}, found by {@link java.util.ServiceLoader}. */
public interface PlannerPlugin extends Plugin<Planner> {}
