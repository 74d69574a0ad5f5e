package org.lightyield.internal.planner.model;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lightyield.internal.rules.Provisos;
import org.lightyield.network.Lightpath;
import org.lightyield.network.Placement;
import org.lightyield.network.Route;
import org.lightyield.network.RouteChoice;
import org.lightyield.network.Sharing;
import org.lightyield.plan.Demand;
import org.lightyield.plan.PlanScore;
import org.lightyield.plan.PlanningProblem;
import org.lightyield.plan.Protection;

/**
 * A planning problem in numbered form. Demand {@code d} has two <em>items</em> to place: its
 * primary, {@code 2d}, and its backup, {@code 2d + 1}.
 */
public final class Instance {

  // How many of a route's shapes become lanes: in a re-plan, in a single plan, and for a proof.
  private static final int FEW_SHAPES = 2;
  private static final int SOME_SHAPES = 8;
  private static final int MOST_SHAPES = 64;

  /** In demands times their footprint. NSFNET stays well below it, and a full backbone above. */
  private static final double LARGE = 20_000;

  private final int mostParts;
  private final PlanningProblem problem;
  private final Provisos provisos;
  private final boolean lazy;
  private final Lanes made;
  private final int widest;

  private final double meanWidth;
  private final double footprint;
  private final double offeredFootprint;
  private final Claim[] claims;

  private final int fibres;
  private final int risks;
  private final Solution statusQuo;

  /** The last that was scored; a step of a search often ends where it began. */
  private @Nullable Solution scored;

  public Instance(PlanningProblem problem) {
    this(problem, Provisos.NONE);
  }

  public Instance(PlanningProblem problem, Provisos provisos) {
    this(problem, problem, provisos, false, provisos.recurring() ? FEW_SHAPES : SOME_SHAPES);
  }

  /** With all shapes of each route, unless there are a great many. */
  public static Instance whole(PlanningProblem problem, Provisos provisos) {
    return new Instance(problem, problem, provisos, false, MOST_SHAPES);
  }

  /** For a search alone, which has lanes made as it meets them: their number is then not final. */
  public static Instance unfolding(PlanningProblem problem, Provisos provisos) {
    return new Instance(
        problem,
        problem,
        provisos,
        provisos.recurring(),
        provisos.recurring() ? FEW_SHAPES : SOME_SHAPES);
  }

  /**
   * A problem whose χ is not the real state.
   *
   * @param problem gives χ and the penalties
   * @param real the same demands as they really lie: where to start, and who may not be dropped
   */
  public Instance(PlanningProblem problem, PlanningProblem real) {
    this(problem, real, Provisos.NONE, false, MOST_SHAPES);
  }

  private Instance(
      PlanningProblem problem, PlanningProblem real, Provisos provisos, boolean lazy, int shapes) {
    this.provisos = provisos;
    this.lazy = lazy;
    if (problem.wavelengths() > Spot.MAX_WAVELENGTHS) {
      throw new IllegalArgumentException("more than " + Spot.MAX_WAVELENGTHS + " wavelengths");
    }
    this.problem = problem;
    made = new Lanes(problem);
    mostParts = problem.grid().regenerators().any() ? longestRoute(problem) : 1;
    claims = new Claim[problem.demands().size()];
    for (int index = 0; index < claims.length; index++) {
      claims[index] =
          claim(
              problem.demands().get(index),
              problem.start().isEmpty() ? null : problem.start().get(index).orElse(null),
              real.demands().get(index).mustStay(),
              shapes);
      if (!lazy) {
        claims[index].menu().all();
      }
    }
    fibres = lazy ? problem.network().fibreCount() : made.fibreCount();
    risks = lazy ? problem.network().riskCount() : made.riskCount();
    Lanes.Sizes sizes = made.sizes();
    widest = sizes.widest();
    meanWidth = sizes.meanWidth();
    footprint = meanWidth * sizes.meanMasks();
    offeredFootprint = lazy ? Math.max(footprint, meanWidth * masksOfWaiting(problem)) : footprint;
    statusQuo = solution(real.statusQuo());
  }

  /** The mean, over the lanes on offer to demands without a place, for a width of one. */
  private static double masksOfWaiting(PlanningProblem problem) {
    DoubleSummaryStatistics masks = new DoubleSummaryStatistics();
    for (Demand demand : problem.demands()) {
      if (demand.current() != null) {
        continue;
      }
      for (RouteChoice choice : demand.choices()) {
        int risks = problem.sharing() == Sharing.DEDICATED ? 1 : choice.primary().riskCount();
        masks.accept(choice.primary().hops());
        if (demand.protection() != Protection.NEVER) {
          choice.backups().forEach(backup -> masks.accept(backup.hops() * (1.0 + risks)));
        }
      }
    }
    return masks.getAverage();
  }

  private static int longestRoute(PlanningProblem problem) {
    int most = 1;
    for (Demand demand : problem.demands()) {
      for (RouteChoice choice : demand.choices()) {
        most = Math.max(most, choice.primary().hops());
        for (Route backup : choice.backups()) {
          most = Math.max(most, backup.hops());
        }
      }
    }
    return most;
  }

  private Claim claim(Demand demand, @Nullable Placement start, boolean mustStay, int shapes) {
    Charges charges = new Charges(problem, demand, start, shapes);

    Lightpath backup = demand.current() == null ? null : demand.current().backup();
    return new Claim(
        new Menu(problem, charges, start, made),
        demand.protection(),
        Tiers.of(demand.serviceClass()),
        demand.down() && demand.guaranteed(),
        demand.guaranteed(),
        mustStay,
        demand.pinned(),
        charges.exist(),
        charges.price(),
        charges.backupPrice(),
        charges.backupWorth(),
        demand.penalty(),
        demand.current() == null ? 0 : demand.dropCost(),
        primarySpot(charges, demand.current()),
        backupSpot(charges, demand.current()),
        backup == null ? 0 : problem.backupMoveCost());
  }

  private Stream<Lane> lanes() {
    return IntStream.range(0, made.count())
        .filter(id -> made.get(id).id() == id)
        .mapToObj(made::get);
  }

  private int primarySpot(Charges charges, @Nullable Placement placement) {
    return placement == null ? Spot.NONE : made.spot(charges, placement.primary(), null);
  }

  private int backupSpot(Charges charges, @Nullable Placement placement) {
    if (placement == null || placement.backup() == null) {
      return Spot.NONE;
    }
    return made.spot(charges, placement.backup(), placement.primary());
  }

  /**
   * Whether every shape of every route is a lane, so that what holds of the lanes holds of all
   * plans.
   */
  public boolean isComplete() {
    return lanes().allMatch(lane -> lane.outline() == null);
  }

  /** No lightpath has more segments. */
  int mostParts() {
    return mostParts;
  }

  /** The spot of a lane whose parts begin at these slots. */
  public int spot(Lane lane, int[] starts) {
    return made.spot(lane, starts);
  }

  /** Where the parts at a spot begin. Not to be changed. */
  public int[] starts(int spot) {
    return requireNonNull(made.starts(spot));
  }

  /** The spots of a spot's segments, or itself. */
  public IntStream parts(int spot) {
    Lane[] parts = laneAt(spot).parts();
    return parts.length == 0
        ? IntStream.of(spot)
        : IntStream.range(0, parts.length).map(part -> Spot.of(parts[part], starts(spot)[part]));
  }

  /** A network's fibre, as it is numbered here. */
  public int fibre(int original) {
    return made.fibre(original);
  }

  public PlanningProblem problem() {
    return problem;
  }

  public Provisos provisos() {
    return provisos;
  }

  public int demands() {
    return claims.length;
  }

  public Claim claim(int demand) {
    return claims[demand];
  }

  public int laneCount() {
    return made.count();
  }

  /** How many spots there are, which is the number of lightpath variables of the whole model. */
  public long size() {
    return (long) made.count() * wavelengths();
  }

  /**
   * The same with each counted once for each of its slots, which is what a solver's work grows
   * with.
   */
  public long bulk() {
    return lanes().mapToLong(Lane::width).sum() * wavelengths();
  }

  public int widest() {
    return widest;
  }

  public double meanWidth() {
    return meanWidth;
  }

  /**
   * The mean number of masks that laying a lane touches, which is what a move's cost grows with.
   */
  public double footprint() {
    return footprint;
  }

  /** The same with lanes that are not yet made: those in use are shorter than those on offer. */
  public double offeredFootprint() {
    return offeredFootprint;
  }

  /** Whether it is one of a run's re-plans, in a network with many long or wide lightpaths. */
  public boolean isLargeReplan() {
    return lazy && claims.length * footprint > LARGE;
  }

  public Lane laneAt(int spot) {
    return made.get(Spot.lane(spot));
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

  /** The better of changing nothing and the problem's own start. */
  public Solution start() {
    return problem.start().isEmpty() ? statusQuo : statusQuo.orBetter(solution(problem.start()));
  }

  public Solution statusQuo() {
    return statusQuo;
  }

  /** Numbers and scores a valid plan. */
  public Solution solution(List<Optional<Placement>> placements) {
    int[] spots = new int[2 * claims.length];
    for (int demand = 0; demand < claims.length; demand++) {
      Charges its = claims[demand].menu().charges();
      Placement placement = placements.get(demand).orElse(null);
      boolean stays = Objects.equals(placement, its.demand.current());
      spots[2 * demand] = stays ? claims[demand].home() : primarySpot(its, placement);
      spots[2 * demand + 1] = stays ? claims[demand].homeBackup() : backupSpot(its, placement);
    }
    return new Solution(spots, placements, PlanScore.of(problem, placements));
  }

  /** Scores a spot for each item. */
  public Solution solution(int[] spots) {
    if (Arrays.equals(spots, statusQuo.spots())) {
      return statusQuo;
    }
    if (scored != null && Arrays.equals(spots, scored.spots())) {
      return scored;
    }
    List<Optional<Placement>> placements = new ArrayList<>(statusQuo.placements());
    List<Integer> changed = new ArrayList<>();
    for (int item = 0; item < spots.length; item += 2) {
      if (spots[item] != statusQuo.spots()[item]
          || spots[item + 1] != statusQuo.spots()[item + 1]) {
        changed.add(item >> 1);
        placements.set(item >> 1, placement(spots[item], spots[item + 1]));
      }
    }
    scored =
        new Solution(
            spots.clone(),
            placements,
            lazy
                ? Rescoring.of(problem, statusQuo, placements, changed)
                : PlanScore.of(problem, placements));
    return scored;
  }

  private Optional<Placement> placement(int primary, int backup) {
    return primary == Spot.NONE
        ? Optional.empty()
        : Optional.of(
            new Placement(lightpath(primary), backup == Spot.NONE ? null : lightpath(backup)));
  }

  private Lightpath lightpath(int spot) {
    Lightpath shape = laneAt(spot).shape();
    return requireNonNull(shape.tuned(part -> starts(spot)[shape.parts().indexOf(part)]));
  }
}
