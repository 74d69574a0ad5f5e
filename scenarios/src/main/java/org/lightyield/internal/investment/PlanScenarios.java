package org.lightyield.internal.investment;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.lightyield.internal.engine.setup.Horizon;
import org.lightyield.internal.input.Value;
import org.lightyield.internal.scenario.Scenario;
import org.lightyield.internal.scenario.Variation;
import org.lightyield.internal.upgrades.Upgrade;

/**
 * Turns plans into scenarios. Fibres, and regenerators for a pool that has some, change neither
 * routes nor signal quality. So the network is read once with all of those at the time {@code
 * never}, and plans that differ only in them share its routes.
 */
final class PlanScenarios {
  private static final int MOST_KEPT = 4;

  private final PlanSpace space;
  private final Variation variation;
  private final List<Integer> shared;

  /** The networks that were last used, by the part of their plan that changes routes. */
  private final Map<UpgradePlan, Scenario> designs = new LinkedHashMap<>(16, 0.75f, true);

  PlanScenarios(PlanSpace space, Variation variation) {
    this.space = space;
    this.variation = variation;
    shared = space.all().filter(this::keepsRoutes).boxed().toList();
  }

  private boolean keepsRoutes(int option) {
    Upgrade.Addition addition = space.options.get(option).addition();
    return addition instanceof Upgrade.AddFibres
        || (addition instanceof Upgrade.AddRegenerators more
            && space.baseline.model().grid().regenerators().at(more.node()) > 0);
  }

  /** The scenario that a user gets by pasting the plan. */
  Scenario exact(UpgradePlan plan) {
    return plan.bought().isEmpty() ? space.baseline : variation.withUpgrades(space.entries(plan));
  }

  /**
   * The scenario for the search. It has the baseline's policy, so that look-ahead is calibrated
   * only once, and a series of one interval.
   */
  Scenario quick(UpgradePlan plan) {
    Scenario design =
        design(space.plan(option -> keepsRoutes(option) ? UpgradePlan.NEVER : plan.period(option)));
    List<Upgrade> upgrades = new ArrayList<>(design.model().upgrades().all());
    // The shared options were listed last and are never made, so they are the last in time too.
    upgrades.subList(upgrades.size() - shared.size(), upgrades.size()).clear();
    for (int option : shared) {
      double at = plan.buys(option) ? space.time(plan.period(option)) : Double.POSITIVE_INFINITY;
      upgrades.add(new Upgrade(at, space.options.get(option).addition(), space.capex(option)));
    }
    Horizon horizon = design.horizon();
    return new Scenario(
        design.model().reachedBy(upgrades),
        design.workload(),
        space.baseline.policy(),
        design.plannerName(),
        design.planner(),
        design.ownRoutes(),
        design.schedule(),
        Horizon.lasting(horizon.warmup(), horizon.duration(), horizon.duration()),
        design.seed(),
        false,
        false,
        design.resolved(),
        design.files(),
        design.pluginBuilds(),
        design.conditions());
  }

  private synchronized Scenario design(UpgradePlan routing) {
    Scenario design = designs.get(routing);
    if (design == null) {
      List<Value> entries = new ArrayList<>(space.entries(routing));
      shared.forEach(option -> entries.add(space.options.get(option).at("never")));
      design = variation.withUpgrades(entries);
      designs.put(routing, design);
      if (designs.size() > MOST_KEPT) {
        designs.remove(designs.keySet().iterator().next());
      }
    }
    return design;
  }
}
