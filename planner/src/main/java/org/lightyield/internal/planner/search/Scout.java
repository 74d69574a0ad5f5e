package org.lightyield.internal.planner.search;

import java.util.BitSet;
import org.lightyield.internal.planner.model.Claim;
import org.lightyield.internal.planner.model.Instance;
import org.lightyield.internal.planner.model.Lane;
import org.lightyield.internal.planner.model.Layout;
import org.lightyield.internal.planner.model.Spot;
import org.lightyield.internal.spectrum.Slots;
import org.lightyield.plan.Protection;

/**
 * Looks for the spot where an item does the least harm. Harm is an estimate, in money, of what the
 * items in the way would lose; the true change is weighed once the whole chain is known.
 */
final class Scout {
  /** How often a look goes beyond the favoured spots, or into the middle of a gap. */
  private static final double STRAY = 0.05;

  // In typical prices: the harm of evicting a backup that must be placed again, and that of taking
  // a channel which nobody shares.
  private static final double FIRM_BACKUP = 0.75;
  private static final double FRESH = 0.07;

  /** The same of a joint, so that one is taken only where it is needed. */
  private static final double JOINT = 0.25;

  private final Instance instance;
  private final Layout layout;
  private final Dice dice;
  private final double unit;
  private final double perChannel;
  private final boolean wide;
  private final double[] harmOfEvicting;
  private final int[] obstacles;
  private final long[] lockedUntil;
  private long clock;

  /** By lane and word, the wavelengths to keep to; empty to look everywhere. */
  private long[] favoured = new long[0];

  private int best = Spot.NONE;
  private double leastHarm;
  private double purse;
  private Pace pace = Pace.THOROUGH;

  Scout(Instance instance, Layout layout, Dice dice, double unit) {
    this.instance = instance;
    this.layout = layout;
    this.dice = dice;
    this.unit = unit;
    perChannel = 1 / instance.meanWidth();
    wide = instance.widest() > 1;
    harmOfEvicting = new double[2 * instance.demands()];
    obstacles = new int[harmOfEvicting.length + 1];
    lockedUntil = new long[harmOfEvicting.length];
    for (int demand = 0; demand < instance.demands(); demand++) {
      Claim claim = instance.claim(demand);
      boolean firm = claim.isFirm();
      harmOfEvicting[2 * demand] =
          claim.pinned()
              ? Double.POSITIVE_INFINITY
              : firm ? unit : Math.max(0, claim.price() + claim.dropCost());
      harmOfEvicting[2 * demand + 1] =
          claim.protection() == Protection.IF_IT_FITS
              ? Math.max(0, claim.backupWorth())
              : FIRM_BACKUP * unit + claim.backupPenalty();
    }
  }

  void keepTo(Pace next) {
    pace = next;
  }

  void favour(BitSet spots) {
    int words = layout.words();
    favoured = new long[spots.isEmpty() ? 0 : instance.laneCount() * words];
    for (int spot = spots.nextSetBit(0); spot >= 0; spot = spots.nextSetBit(spot + 1)) {
      favoured[Spot.lane(spot) * words + (Spot.wavelength(spot) >> 6)] |=
          1L << Spot.wavelength(spot);
    }
  }

  /** Keeps an item from being evicted by the next few evictions, so that chains do not circle. */
  void lock(int item, int evictions) {
    lockedUntil[item] = ++clock + evictions;
  }

  void unlockAll(int longestLock) {
    clock += longestLock;
  }

  /** Sets how much the chain may lose and still stand a chance of being accepted. */
  void setPurse(double amount) {
    purse = amount;
  }

  void spend(double amount) {
    purse -= amount;
  }

  boolean isOverdrawn() {
    return purse < 0;
  }

  /** Forgets the last search; only spots that do less harm than {@code limit} will be taken. */
  void begin(double limit) {
    best = Spot.NONE;
    leastHarm = limit;
  }

  /** The best spot seen since {@link #begin}, or {@link Spot#NONE}. */
  int best() {
    return best;
  }

  /** Considers the wavelengths on which the lane is free. Returns whether there are any. */
  boolean tryFree(Lane lane, double surcharge) {
    return scan(lane, surcharge, Reach.FREE);
  }

  /** Which wavelengths are looked at. */
  enum Reach {
    FREE,
    UNANCHORED,
    ALL
  }

  /** Considers a sample of the lane's wavelengths. Returns whether there were any. */
  boolean scan(Lane lane, double surcharge, Reach reach) {
    if (surcharge >= leastHarm) {
      return false;
    }
    if (lane.isRegenerated()) {
      return scanParts(lane, surcharge + JOINT * unit * lane.joints(), reach);
    }
    int words = layout.words();
    int start = dice.below(instance.wavelengths());
    boolean guided = favoured.length > 0 && !dice.chance(STRAY);
    boolean snug = wide && !guided && !dice.chance(STRAY);
    int left = pace.sample();
    for (int step = 0; step < words && left > 0; step++) {
      int word = words == 1 ? 0 : ((start >> 6) + step) % words;
      long candidates =
          switch (reach) {
            case FREE -> snug ? Slots.edges(layout.free(lane, word)) : layout.free(lane, word);
            case UNANCHORED -> layout.unanchored(lane, word);
            case ALL -> lane.open()[word];
          };
      candidates &= guided ? favoured[lane.id() * words + word] : -1L;
      for (long rest = Long.rotateRight(candidates, start); rest != 0 && left > 0; left--) {
        int wavelength = (word << 6) | ((Long.numberOfTrailingZeros(rest) + start) & 63);
        rest &= rest - 1;
        double harm =
            reach == Reach.FREE
                ? FRESH
                    * unit
                    * (perChannel * layout.unusedChannels(lane, wavelength) + dice.uniform())
                : harm(lane, wavelength, surcharge, pace.noise() * unit * dice.uniform());
        offer(Spot.of(lane, wavelength), surcharge + harm);
      }
    }
    return left < pace.sample();
  }

  /** Each segment goes where it does least harm by itself, and a free place will do. */
  private boolean scanParts(Lane lane, double surcharge, Reach reach) {
    if (surcharge >= leastHarm || (reach == Reach.FREE && !layout.hasRoom(lane))) {
      return false;
    }
    int before = best;
    double limit = leastHarm;
    int[] starts = new int[lane.parts().length];
    double harm = surcharge;
    int part = 0;
    for (; part < starts.length; part++) {
      begin(limit - harm);
      if (!scan(lane.parts()[part], 0, Reach.FREE) && reach != Reach.FREE) {
        scan(lane.parts()[part], 0, reach);
      }
      if (best == Spot.NONE) {
        break;
      }
      starts[part] = Spot.wavelength(best);
      harm += leastHarm;
    }
    best = before;
    leastHarm = limit;
    if (part == starts.length) {
      int spot = instance.spot(lane, starts);
      int fresh = layout.pools().fresh(lane.shape(), lane.protects(), false);
      offer(spot, fresh < 0 ? harm + harmOfChain(spot) : harm + FRESH * unit * fresh);
    }
    return part == starts.length;
  }

  /** Considers one spot, whatever is in its way. */
  void trySpot(int spot) {
    Lane lane = instance.laneAt(spot);
    offer(spot, lane.isRegenerated() ? harmOfChain(spot) : harm(lane, Spot.wavelength(spot), 0, 0));
  }

  private double harmOfChain(int spot) {
    boolean open =
        instance
            .parts(spot)
            .allMatch(
                part ->
                    (instance.laneAt(part).open()[Spot.wavelength(part) >> 6] & (1L << part)) != 0);
    int count = open ? layout.obstacles(spot, obstacles) : -1;
    double penalties = penalties(count);
    return count < 0 || penalties > purse ? Double.POSITIVE_INFINITY : penalties + harmOf(0, count);
  }

  /** Of so many obstacles. */
  private double penalties(int count) {
    double penalties = 0;
    for (int index = 0; index < count; index++) {
      penalties += layout.penaltyOfLifting(obstacles[index]);
    }
    return penalties;
  }

  private void offer(int spot, double harm) {
    if (harm < leastHarm) {
      leastHarm = harm;
      best = spot;
    }
  }

  /** Infinite where it is sure not to be the least. */
  private double harm(Lane lane, int wavelength, double surcharge, double noise) {
    if (surcharge + noise >= leastHarm
        || (lane.open()[wavelength >> 6] & (1L << wavelength)) == 0) {
      return Double.POSITIVE_INFINITY;
    }
    int primaries = layout.primariesAgainst(lane, wavelength, obstacles);
    double penalties = penalties(primaries);
    double harm = noise + penalties + harmOf(0, primaries);
    return penalties > purse || surcharge + harm >= leastHarm
        ? Double.POSITIVE_INFINITY
        : harm
            + harmOf(primaries, layout.addBackupsAgainst(lane, wavelength, obstacles, primaries));
  }

  private double harmOf(int from, int end) {
    double harm = 0;
    for (int index = from; index < end; index++) {
      harm +=
          lockedUntil[obstacles[index]] > clock
              ? Double.POSITIVE_INFINITY
              : harmOfEvicting[obstacles[index]];
    }
    return harm;
  }
}
