package org.lightyield.plan;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lightyield.network.Placement;

/**
 * How good a plan is. Plans are ranked by, in turn: fewest unmet guarantees, class by class;
 * highest objective; fewest disruptions; fewest backups moved or taken away.
 *
 * @param unmet for each {@link ServiceClass} in order, the guaranteed demands left out plus the
 *     {@link Protection#OWED} demands left without a backup
 * @param objective the paper's (1)
 * @param moved working primaries that lie elsewhere now
 * @param dropped working connections that are gone
 * @param backupsChanged backups of remaining connections that were moved or taken away
 */
public record PlanScore(
    List<Integer> unmet,
    double objective,
    int primaries,
    int backups,
    int moved,
    int dropped,
    int backupsChanged) {

  private static final double RELATIVE_TOLERANCE = 1e-11;

  public PlanScore {
    unmet = List.copyOf(unmet);
  }

  /** Scores placements, one for each of the problem's demands. */
  public static PlanScore of(PlanningProblem problem, List<Optional<Placement>> placements) {
    Map<ServiceClass, Integer> unmet = new EnumMap<>(ServiceClass.class);
    double objective = 0;
    int primaries = 0;
    int backups = 0;
    int moved = 0;
    int dropped = 0;
    int backupsChanged = 0;
    for (int index = 0; index < placements.size(); index++) {
      Demand demand = problem.demands().get(index);
      Placement before = demand.current();
      Placement after = placements.get(index).orElse(null);
      unmet.merge(demand.serviceClass(), unmet(demand, after), Integer::sum);
      if (after == null) {
        dropped += before == null ? 0 : 1;
        objective -= demand.penalty();
        continue;
      }
      primaries++;
      objective += demand.price();
      if (after.backup() != null) {
        backups++;
        objective += problem.alpha() * demand.price();
      }
      if (before != null && !before.primary().equals(after.primary())) {
        moved++;
        objective -= demand.penalty();
      }
      if (before != null && before.backup() != null && !before.backup().equals(after.backup())) {
        backupsChanged++;
      }
    }
    List<Integer> byClass =
        Arrays.stream(ServiceClass.values()).map(each -> unmet.getOrDefault(each, 0)).toList();
    return new PlanScore(byClass, objective, primaries, backups, moved, dropped, backupsChanged);
  }

  /** How many guarantees a demand misses when it is placed like this, or (null) not at all. */
  public static int unmet(Demand demand, @Nullable Placement placement) {
    boolean leftOut = placement == null && demand.guaranteed();
    boolean stillOwed =
        demand.protection() == Protection.OWED && (placement == null || placement.backup() == null);
    return (leftOut ? 1 : 0) + (stillOwed ? 1 : 0);
  }

  public int disruptions() {
    return moved + dropped;
  }

  public boolean meetsAllGuarantees() {
    return unmet.stream().allMatch(count -> count == 0);
  }

  /** Whether this plan ranks strictly above another for the same problem. */
  public boolean betterThan(PlanScore other) {
    for (int tier = 0; tier < unmet.size(); tier++) {
      int difference = unmet.get(tier) - other.unmet.get(tier);
      if (difference != 0) {
        return difference < 0;
      }
    }
    double scale = Math.max(Math.abs(objective), Math.abs(other.objective));
    if (Math.abs(objective - other.objective) > RELATIVE_TOLERANCE * scale) {
      return objective > other.objective;
    }
    if (disruptions() != other.disruptions()) {
      return disruptions() < other.disruptions();
    }
    return backupsChanged < other.backupsChanged;
  }
}
