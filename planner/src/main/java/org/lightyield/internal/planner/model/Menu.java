package org.lightyield.internal.planner.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lightyield.network.Placement;
import org.lightyield.network.Route;
import org.lightyield.network.RouteChoice;
import org.lightyield.plan.Demand;
import org.lightyield.plan.PlanningProblem;
import org.lightyield.plan.Protection;

/**
 * A demand's choices as lanes. They are made when first asked for, those of the primary that it has
 * before the rest, since a re-plan looks at few of them.
 */
public final class Menu {
  private final PlanningProblem problem;
  private final Demand demand;
  private final Lanes lanes;
  private Choice[] choices = new Choice[0];
  private boolean whole;

  Menu(PlanningProblem problem, Demand demand, Lanes lanes) {
    this.problem = problem;
    this.demand = demand;
    this.lanes = lanes;
  }

  /** Without the routes that it could never gain from. */
  Choice[] all() {
    if (!whole) {
      whole = true;
      choices = make(null);
    }
    return choices;
  }

  /** The choice that a primary at this spot has taken. */
  Choice at(int primary) {
    for (Choice choice : choices) {
      if (choice.primary().id() == Spot.lane(primary)) {
        return choice;
      }
    }
    if (whole) {
      throw new IllegalArgumentException("a primary lies on a route that it was not offered");
    }
    Placement current = demand.current();
    if (choices.length == 0
        && current != null
        && lane(primary).route().equals(current.primary().route())) {
      choices = make(current.primary().route());
    }
    if (choices.length == 0 || choices[0].primary().id() != Spot.lane(primary)) {
      all();
    }
    return at(primary);
  }

  Lane lane(int spot) {
    return lanes.get(Spot.lane(spot));
  }

  private Choice[] make(@Nullable Route only) {
    List<Choice> made = new ArrayList<>(demand.choices().size());
    for (int place = 0; place < demand.choices().size(); place++) {
      RouteChoice choice = demand.choices().get(place);
      if ((only == null || only.equals(choice.primary())) && canGain(choice)) {
        add(made, choice, place);
      }
    }

    return made.toArray(Choice[]::new);
  }

  /** A route that is offered twice is one lane. */
  private void add(List<Choice> made, RouteChoice choice, int place) {
    Lane primary = lanes.primary(demand, choice.primary());
    int at = 0;
    while (at < made.size() && !made.get(at).primary().equals(primary)) {
      at++;
    }
    if (at == made.size()) {
      made.add(new Choice(primary, new Lane[0], place));
    }
    List<Lane> backups = new ArrayList<>(Arrays.asList(made.get(at).backups()));
    for (Route route : wantsBackup() ? choice.backups() : List.<Route>of()) {
      Lane lane = lanes.backup(demand, route, choice.primary());
      if (!backups.contains(lane)) {
        backups.add(lane);
      }
    }
    made.set(at, new Choice(primary, backups.toArray(Lane[]::new), made.get(at).place()));
  }

  private boolean canGain(RouteChoice choice) {
    Placement current = demand.current();
    if (demand.protection() == Protection.REQUIRED && choice.backups().isEmpty()) {
      return false;
    }
    if (current != null) {
      return !demand.pinned() || choice.primary().equals(current.primary().route());
    }
    return demand.guaranteed()
        || demand.protection() == Protection.OWED
        || (demand.price() + demand.slaSaved() > 0
            && problem.toll(choice.primary(), problem.width(demand, choice.primary()))
                <= (1 + problem.alpha()) * demand.price() + demand.slaSaved());
  }

  private boolean wantsBackup() {
    return switch (demand.protection()) {
      case NEVER -> false;
      case REQUIRED, OWED -> true;
      case IF_IT_FITS ->
          problem.alpha() * demand.price() > 0
              || (demand.current() != null && demand.current().backup() != null);
    };
  }
}
