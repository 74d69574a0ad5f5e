package org.lightyield.internal.planner;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToIntFunction;
import org.lightyield.network.Lightpath;
import org.lightyield.network.Placement;
import org.lightyield.network.Route;
import org.lightyield.network.RouteChoice;
import org.lightyield.network.Sharing;
import org.lightyield.plan.Demand;
import org.lightyield.plan.PlanScore;
import org.lightyield.plan.PlanningProblem;
import org.lightyield.plan.Protection;
import org.lightyield.plan.Reservations;

/** Tries every plan. */
final class BruteForce {
  private BruteForce() {}

  /** The scores of all valid plans. */
  static List<PlanScore> scores(PlanningProblem problem) {
    List<PlanScore> scores = new ArrayList<>();
    extend(problem, new ArrayList<>(), scores);
    return scores;
  }

  static PlanScore best(List<PlanScore> scores) {
    return scores.stream()
        .reduce((best, next) -> next.betterThan(best) ? next : best)
        .orElseThrow();
  }

  private static void extend(
      PlanningProblem problem, List<Placement> plan, List<PlanScore> scores) {
    if (plan.size() == problem.demands().size()) {
      scores.add(PlanScore.of(problem, plan.stream().map(Optional::ofNullable).toList()));
      return;
    }
    Demand demand = problem.demands().get(plan.size());
    List<Placement> placed = plan.stream().filter(Objects::nonNull).toList();
    List<Placement> options =
        placements(demand.choices(), problem.wavelengths(), route -> problem.width(demand, route));
    options.removeIf(
        option ->
            (demand.pinned() && !option.primary().equals(demand.current().primary()))
                || demand.protection()
                    == (option.backup() == null ? Protection.REQUIRED : Protection.NEVER)
                || !fits(option, placed, problem.reservations(), problem.sharing()));
    if (!demand.mustStay()) {
      options.add(null);
    }
    for (Placement option : options) {
      plan.add(option);
      extend(problem, plan, scores);
      plan.remove(plan.size() - 1);
    }
  }

  /** Every primary, without a backup and with each. */
  static List<Placement> placements(
      List<RouteChoice> choices, int wavelengths, ToIntFunction<Route> width) {
    List<Placement> all = new ArrayList<>();
    for (RouteChoice choice : choices) {
      for (int wavelength = 0;
          wavelength + width.applyAsInt(choice.primary()) <= wavelengths;
          wavelength++) {
        Lightpath primary =
            new Lightpath(choice.primary(), wavelength, width.applyAsInt(choice.primary()));
        all.add(new Placement(primary, null));
        for (Route backup : choice.backups()) {
          for (int other = 0; other + width.applyAsInt(backup) <= wavelengths; other++) {
            all.add(new Placement(primary, new Lightpath(backup, other, width.applyAsInt(backup))));
          }
        }
      }
    }
    return all;
  }

  static boolean fits(Placement one, List<Placement> others, Reservations held, Sharing sharing) {
    return held.taken().stream().noneMatch(taken -> touches(one, taken))
        && held.dormant().stream().noneMatch(other -> clashesWithBackup(one, other, sharing))
        && others.stream()
            .noneMatch(
                other -> touches(one, other.primary()) || clashesWithBackup(one, other, sharing));
  }

  private static boolean touches(Placement one, Lightpath path) {
    return overlap(one.primary(), path) || overlap(one.backup(), path);
  }

  private static boolean clashesWithBackup(Placement one, Placement other, Sharing sharing) {
    return overlap(one.primary(), other.backup())
        || (overlap(one.backup(), other.backup())
            && !mayShare(one.primary().route(), other.primary().route(), sharing));
  }

  static boolean mayShare(Route primary, Route otherPrimary, Sharing sharing) {
    return sharing == Sharing.SHARED && !primary.sharesRiskWith(otherPrimary);
  }

  static boolean overlap(Lightpath one, Lightpath other) {
    if (one == null
        || other == null
        || one.wavelength() >= other.end()
        || other.wavelength() >= one.end()) {
      return false;
    }
    for (int hop = 0; hop < one.route().hops(); hop++) {
      for (int theirs = 0; theirs < other.route().hops(); theirs++) {
        if (one.route().fibre(hop) == other.route().fibre(theirs)) {
          return true;
        }
      }
    }
    return false;
  }
}
