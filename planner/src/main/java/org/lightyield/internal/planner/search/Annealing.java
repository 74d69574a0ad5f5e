package org.lightyield.internal.planner.search;

import org.lightyield.internal.planner.model.Budget;
import org.lightyield.internal.planner.model.Ceiling;
import org.lightyield.internal.planner.model.Choice;
import org.lightyield.internal.planner.model.Claim;
import org.lightyield.internal.planner.model.Instance;
import org.lightyield.internal.planner.model.Lane;
import org.lightyield.internal.planner.model.Layout;
import org.lightyield.internal.planner.model.Solution;
import org.lightyield.internal.planner.model.Spot;

/**
 * Simulated annealing over {@link EjectionChain}s. Every state is a valid plan, and no move gives
 * up a guarantee except for one of a higher class.
 */
public final class Annealing {
  private static final double HOT = 0.2;
  private static final double COLD = 0.12;
  private static final double FOCUS = 0.9;
  private static final double REROUTE = 0.2;
  private static final int LENGTH = 4;
  private static final int LONG_LENGTH = 16;
  private static final double MOVES = 1000;
  private static final double TIDY = 0.1;
  private static final double STIR = 0.02;
  private static final int STEPS = 64;

  private final Instance instance;
  private final Ceiling ceiling;
  private final Budget budget;
  private final Layout layout;
  private final Draft draft;
  private final Dice dice;
  private final EjectionChain chain;
  private final double unit;
  private final double finestUnit;
  private final double tolerance;

  /** The demands that moves start from. */
  private final DemandSet focus;

  private final Merit change = new Merit();
  private final Merit sinceBest = new Merit();
  private final int[] best;

  /** Prepares a search whose draws follow the problem's seed. */
  public Annealing(Instance instance, Ceiling ceiling, Budget budget) {
    this.instance = instance;
    this.ceiling = ceiling;
    this.budget = budget;
    double logSum = 0;
    int priced = 0;
    for (int demand = 0; demand < instance.demands(); demand++) {
      double price = instance.claim(demand).price();
      logSum += price > 0 ? StrictMath.log(price) : 0;
      priced += price > 0 ? 1 : 0;
    }
    unit = priced == 0 ? 1 : StrictMath.exp(logSum / priced);
    double alpha = instance.problem().alpha();
    finestUnit = alpha > 0 ? unit * Math.min(1, alpha) : unit;
    tolerance = 1e-9 * finestUnit;
    layout = new Layout(instance);
    draft = new Draft(instance, layout);
    dice = new Dice(instance.problem().seed());
    chain = new EjectionChain(instance, layout, draft, dice, unit);
    focus = new DemandSet(instance.demands());
    best = new int[2 * instance.demands()];
  }

  /**
   * Returns a plan at least as good as {@code start}.
   *
   * @param share of the work that the budget gives to one standard run
   */
  public Solution improve(Solution start, double share) {
    begin(start, false);
    long moves = budget.scale(share * MOVES * (focus.size() + 4));
    for (int demand = 0; demand < instance.demands(); demand++) {
      if (isWanting(demand)) {
        conclude(chain.fill(demand) && isAcceptable(0), false);
      }
    }
    for (int step = 0; step < STEPS && focus.size() > 0 && !budget.expired(); step++) {
      double progress = step / (STEPS - 1.0);
      double temperature = HOT * unit * StrictMath.pow(COLD * finestUnit / (HOT * unit), progress);
      long count = moves * (step + 1) / STEPS - moves * step / STEPS;
      for (long move = 0; move < count && focus.size() > 0; move++) {
        conclude(propose() && isAcceptable(temperature), false);
      }
    }
    return start.orBetter(instance.solution(best));
  }

  /** Returns a plan at least as good as {@code start}, with what need not have moved put back. */
  public Solution tidy(Solution start, double share) {
    begin(start, true);
    long moves = (budget.scale(share * MOVES * TIDY) + 4) * focus.size();
    for (long move = 0; move < moves && focus.size() > 0; move++) {
      conclude(proposeReturn(focus.draw(dice)) && isNoWorse(), true);
      if (move % 1024 == 1023 && budget.expired()) {
        break;
      }
    }
    return start.orBetter(instance.solution(best));
  }

  private void begin(Solution start, boolean tidying) {
    layout.load(start.spots());
    layout.copyTo(best);
    sinceBest.clear();
    for (int demand = 0; demand < instance.demands(); demand++) {
      focus.set(demand, tidying ? isDisplaced(demand) : isWanting(demand));
    }
  }

  private boolean isWanting(int demand) {
    return ceiling.exceeds(demand, layout.spot(2 * demand), layout.spot(2 * demand + 1));
  }

  private boolean isDisplaced(int demand) {
    Claim claim = instance.claim(demand);
    int primary = layout.spot(2 * demand);
    return claim.disrupted(primary)
        || instance.backupChanged(claim, primary, layout.spot(2 * demand + 1));
  }

  private boolean propose() {
    int demand = dice.chance(FOCUS) ? focus.draw(dice) : dice.below(instance.demands());
    Claim claim = instance.claim(demand);
    if (claim.choices().length == 0) {
      return false;
    }
    int primary = layout.spot(2 * demand);
    int backup = layout.spot(2 * demand + 1);
    int length = claim.unmet(primary, backup) > 0 ? LONG_LENGTH : LENGTH;
    if (claim.disrupted(primary) && dice.chance(0.5)) {
      return chain.force(2 * demand, claim.home(), length);
    }
    if (primary != Spot.NONE) {
      Lane[] backups = claim.choiceAt(primary).backups();
      if (backups.length > 0 && (claim.pinned() || !dice.chance(REROUTE))) {
        return chain.force(2 * demand + 1, backups[dice.below(backups.length)], length);
      }
    }
    Choice choice = claim.choices()[dice.below(claim.choices().length)];
    return !claim.pinned() && chain.force(2 * demand, choice.primary(), length);
  }

  private boolean proposeReturn(int demand) {
    Claim claim = instance.claim(demand);
    int primary = layout.spot(2 * demand);
    if (claim.disrupted(primary)) {
      return chain.force(2 * demand, claim.home(), LENGTH);
    }
    return chain.force(2 * demand + 1, claim.homeBackup(), LENGTH);
  }

  /** The Metropolis rule, below the guarantees. */
  private boolean isAcceptable(double temperature) {
    draft.weigh(change);
    if (change.unmet != 0) {
      return change.unmet < 0;
    }
    double gain = change.objective - STIR * Math.min(temperature, finestUnit) * change.disruptions;
    return gain >= -tolerance
        || (gain > -20 * temperature && dice.chance(StrictMath.exp(gain / temperature)));
  }

  private boolean isNoWorse() {
    draft.weigh(change);
    if (change.isGain(tolerance)) {
      return true;
    }
    return change.unmet == 0
        && change.objective >= -tolerance
        && change.disruptions == 0
        && dice.below(1 << Math.min(30, 4 * change.backupsChanged)) == 0;
  }

  private void conclude(boolean accepted, boolean tidying) {
    if (!accepted) {
      draft.takeBack();
      return;
    }
    for (int index = 0; index < draft.size(); index++) {
      int demand = draft.demand(index);
      focus.set(demand, tidying ? isDisplaced(demand) : isWanting(demand));
    }
    draft.keep();
    sinceBest.add(change);
    if (sinceBest.isGain(tolerance)) {
      layout.copyTo(best);
      sinceBest.clear();
    }
  }
}
