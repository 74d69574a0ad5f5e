package org.lightyield.internal.planner.model;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lightyield.network.Lightpath;
import org.lightyield.network.Placement;
import org.lightyield.network.Route;
import org.lightyield.network.RouteChoice;
import org.lightyield.plan.Demand;
import org.lightyield.plan.PlanScore;
import org.lightyield.plan.PlanningProblem;
import org.lightyield.plan.Protection;

/**
 * A planning problem in numbered form. Demand {@code d} has two <em>items</em> to place: its
 * primary, {@code 2d}, and its backup, {@code 2d + 1}.
 */
public final class Instance {

  private final PlanningProblem problem;
  private final Lanes made;
  private final Claim[] claims;
  private final Lane[] lanes;
  private final int fibres;
  private final int risks;
  private final Solution statusQuo;

  public Instance(PlanningProblem problem) {
    this(problem, problem);
  }

  /**
   * A problem whose χ is not the real state.
   *
   * @param problem gives χ and the penalties
   * @param real the same demands as they really lie: where to start, and who may not be dropped
   */
  public Instance(PlanningProblem problem, PlanningProblem real) {
    if (problem.wavelengths() > Spot.MAX_WAVELENGTHS) {
      throw new IllegalArgumentException("more than " + Spot.MAX_WAVELENGTHS + " wavelengths");
    }
    this.problem = problem;
    made = new Lanes(problem);
    claims = new Claim[problem.demands().size()];
    for (int index = 0; index < claims.length; index++) {
      claims[index] = claim(problem.demands().get(index), real.demands().get(index).mustStay());
    }
    lanes = made.all();
    fibres = made.fibreCount();
    risks = made.riskCount();
    statusQuo = solution(real.statusQuo());
  }

  private Claim claim(Demand demand, boolean mustStay) {
    Choice[] choices = choices(demand);
    Lightpath backup = demand.current() == null ? null : demand.current().backup();
    return new Claim(
        choices,
        demand.protection(),
        Tiers.of(demand.serviceClass()),
        demand.down() && demand.guaranteed(),
        demand.guaranteed(),
        mustStay,
        demand.pinned(),
        !problem.tolls().isEmpty(),
        demand.price() + demand.slaSaved(),
        problem.alpha() * demand.price(),
        demand.penalty(),
        primarySpot(demand, demand.current()),
        backupSpot(demand, demand.current()),
        backup == null ? 0 : problem.backupMoveCost(),
        backup == null || problem.backupMoveCost() == 0 ? new int[0] : spotsOf(backup, choices));
  }

  private static int[] spotsOf(Lightpath backup, Choice[] choices) {
    return Stream.of(choices)
        .flatMap(choice -> Stream.of(choice.backups()))
        .filter(lane -> lane.route().equals(backup.route()))
        .mapToInt(lane -> Spot.of(lane, backup.wavelength()))
        .toArray();
  }

  private Choice[] choices(Demand demand) {
    Placement current = demand.current();
    boolean wantsPrimary =
        current != null
            || demand.guaranteed()
            || demand.price() + demand.slaSaved() > 0
            || demand.protection() == Protection.OWED;
    if (!wantsPrimary) {
      return new Choice[0];
    }
    Map<Lane, Set<Lane>> offered = new LinkedHashMap<>();
    for (RouteChoice choice : demand.choices()) {
      if ((demand.pinned() && !choice.primary().equals(requireNonNull(current).primary().route()))
          || (demand.protection() == Protection.REQUIRED && choice.backups().isEmpty())
          || cannotPay(demand, choice)) {
        continue;
      }
      Set<Lane> backups =
          offered.computeIfAbsent(
              made.primary(demand, choice.primary()), lane -> new LinkedHashSet<>());
      if (wantsBackup(demand)) {
        choice
            .backups()
            .forEach(route -> backups.add(made.backup(demand, route, choice.primary())));
      }
    }
    List<Choice> choices = new ArrayList<>();
    List<Route> preferred = demand.choices().stream().map(RouteChoice::primary).toList();
    offered.forEach(
        (lane, backups) ->
            choices.add(
                new Choice(lane, backups.toArray(Lane[]::new), preferred.indexOf(lane.route()))));
    return choices.toArray(Choice[]::new);
  }

  private boolean cannotPay(Demand demand, RouteChoice choice) {
    return demand.current() == null
        && !demand.guaranteed()
        && demand.protection() != Protection.OWED
        && problem.toll(choice.primary(), problem.width(demand, choice.primary()))
            > (1 + problem.alpha()) * demand.price() + demand.slaSaved();
  }

  private boolean wantsBackup(Demand demand) {
    return switch (demand.protection()) {
      case NEVER -> false;
      case REQUIRED, OWED -> true;
      case IF_IT_FITS ->
          problem.alpha() * demand.price() > 0
              || (demand.current() != null && demand.current().backup() != null);
    };
  }

  private int primarySpot(Demand demand, @Nullable Placement placement) {
    return placement == null
        ? Spot.NONE
        : Spot.of(
            made.primary(demand, placement.primary().route()), placement.primary().wavelength());
  }

  private int backupSpot(Demand demand, @Nullable Placement placement) {
    if (placement == null || placement.backup() == null) {
      return Spot.NONE;
    }
    Lightpath backup = placement.backup();
    return Spot.of(
        made.backup(demand, backup.route(), placement.primary().route()), backup.wavelength());
  }

  public PlanningProblem problem() {
    return problem;
  }

  public int demands() {
    return claims.length;
  }

  public Claim claim(int demand) {
    return claims[demand];
  }

  public int laneCount() {
    return lanes.length;
  }

  /** How many spots there are, which is the number of lightpath variables of the whole model. */
  public long size() {
    return (long) lanes.length * wavelengths();
  }

  /**
   * The same with each counted once for each of its slots, which is what a solver's work grows
   * with.
   */
  public long bulk() {
    return Arrays.stream(lanes).mapToLong(Lane::width).sum() * wavelengths();
  }

  public int widest() {
    return Arrays.stream(lanes).mapToInt(Lane::width).max().orElse(1);
  }

  public double meanWidth() {
    return Arrays.stream(lanes).mapToInt(Lane::width).average().orElse(1);
  }

  /**
   * The mean number of masks that laying a lane touches, which is what a move's cost grows with.
   */
  public double footprint() {
    return Arrays.stream(lanes)
            .mapToInt(lane -> lane.fibres().length * (1 + lane.risks().length))
            .average()
            .orElse(1)
        * meanWidth();
  }

  public Lane laneAt(int spot) {
    return lanes[Spot.lane(spot)];
  }

  public int wavelengths() {
    return problem.wavelengths();
  }

  public int fibres() {
    return fibres;
  }

  int risks() {
    return risks;
  }

  int longestRoute() {
    int hops = 1;
    for (Lane lane : lanes) {
      hops = Math.max(hops, lane.fibres().length);
    }
    return hops;
  }

  /** The better of changing nothing and the problem's own start. */
  public Solution start() {
    return problem.start().isEmpty() ? statusQuo : statusQuo.orBetter(solution(problem.start()));
  }

  public Solution statusQuo() {
    return statusQuo;
  }

  /** Whether a backup on this lane could lie on the very lightpath that the demand has now. */
  public boolean followsHomeBackup(Claim claim, Lane lane) {
    return claim.homeBackup() != Spot.NONE
        && laneAt(claim.homeBackup()).route().equals(lane.route());
  }

  /** Whether a demand that lies like this has had its backup moved or taken away. */
  public boolean backupChanged(Claim claim, int primary, int backup) {
    if (claim.homeBackup() == Spot.NONE || primary == Spot.NONE || backup == claim.homeBackup()) {
      return false;
    }
    return backup == Spot.NONE
        || Spot.wavelength(backup) != Spot.wavelength(claim.homeBackup())
        || !followsHomeBackup(claim, laneAt(backup));
  }

  /** Numbers and scores a valid plan. */
  public Solution solution(List<Optional<Placement>> placements) {
    int[] spots = new int[2 * claims.length];
    for (int demand = 0; demand < claims.length; demand++) {
      spots[2 * demand] =
          primarySpot(problem.demands().get(demand), placements.get(demand).orElse(null));
      spots[2 * demand + 1] =
          backupSpot(problem.demands().get(demand), placements.get(demand).orElse(null));
    }
    return new Solution(spots, placements, PlanScore.of(problem, placements));
  }

  /** Scores a spot for each item. */
  public Solution solution(int[] spots) {
    List<Optional<Placement>> placements = new ArrayList<>(claims.length);
    for (int item = 0; item < spots.length; item += 2) {
      Lightpath backup = spots[item + 1] == Spot.NONE ? null : lightpath(spots[item + 1]);
      placements.add(
          spots[item] == Spot.NONE
              ? Optional.empty()
              : Optional.of(new Placement(lightpath(spots[item]), backup)));
    }
    return new Solution(spots.clone(), placements, PlanScore.of(problem, placements));
  }

  private Lightpath lightpath(int spot) {
    return new Lightpath(laneAt(spot).route(), Spot.wavelength(spot), laneAt(spot).width());
  }
}
