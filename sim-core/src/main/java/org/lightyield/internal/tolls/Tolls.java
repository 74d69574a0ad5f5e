package org.lightyield.internal.tolls;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lightyield.plan.Protection;
import org.lightyield.sim.Load;

/**
 * The shadow prices under one forecast. Each fibre and each pool is a {@link LossSystem} of its
 * own, offered its {@link ReducedLoad}. On a flexible grid a fibre's servers are blocks of the mean
 * width.
 */
final class Tolls {
  /** A toll below this share of a channel's income is none, or a planner would move for it. */
  private static final double NEGLIGIBLE = 1e-3;

  /** A fibre with room for fewer of the widest lightpaths is counted in whole ones. */
  private static final int COARSE = 8;

  /**
   * The multiplications of one round of all {@link MixedLossSystem}s, under a run's first forecast.
   */
  private static final double MOST_WORK = 3e7;

  /** One resource under one forecast. It is solved when first asked for. */
  private static final class Offered {
    final Map<LossSystem.Kind, Double> kinds = new LinkedHashMap<>();
    double erlangs;
    double income;
    double backupErlangs;
    double backupIncome;

    /** By stay and busy servers; empty until solved, and if the stays are told apart. */
    double[][] tolls = new double[0][];

    @Nullable MixedLossSystem mixed;
  }

  private record Table(List<Load> loads, List<Offered> resources, double mostWork) {}

  final Outlook outlook;
  private final ValuedState state;

  /** How many forecasts the run has had. Later ones get less work, as many more may follow. */
  private final int forecasts;

  /** The mean width of a primary. */
  private final double unit;

  /** The width of the widest primary that a pair takes first. */
  private final int widest;

  private final int[] servers;

  /** The holding times that are told apart, each at least twice the one before, and their loads. */
  private final double[] stays;

  private final double[] stayShares;
  private final boolean evictions;
  private final Usage usage;

  // For the present loads and, by stay, for those that it will meet; null until first asked for.
  private @Nullable Table present;
  private final @Nullable Table[] tables;

  Tolls(Outlook outlook, ValuedState state, int forecasts) {
    this.state = state;
    this.outlook = outlook;
    this.forecasts = forecasts;
    double erlangs =
        Math.max(
            Double.MIN_NORMAL, outlook.pairs().stream().mapToDouble(Outlook.Pair::erlangs).sum());
    unit =
        Math.max(
            1,
            outlook.pairs().stream().mapToDouble(pair -> pair.erlangs() * width(pair)).sum()
                / erlangs);
    widest = outlook.pairs().stream().mapToInt(this::width).max().orElse(1);
    servers =
        IntStream.range(0, Resources.count(state))
            .map(
                resource ->
                    Resources.isFibre(state, resource)
                        ? (int) Math.max(1, state.lastingCapacities().get(resource) / unit)
                        : Resources.pool(state, resource))
            .toArray();
    List<Load> loads = outlook.pairs().stream().flatMap(pair -> pair.loads().stream()).toList();
    stays = staysOf(loads);
    stayShares = new double[stays.length];
    loads.forEach(load -> stayShares[stayOf(load.holding())] += load.erlangs() / erlangs);
    evictions = loads.stream().anyMatch(load -> Outlook.protection(load) == Protection.IF_IT_FITS);
    tables = new Table[stays.length];
    usage = new Usage(state, stays.length, this::stayOf);
  }

  private int width(Outlook.Pair pair) {
    return Outlook.usualWidth(state.grid(), pair.needs(), pair.choices().get(0).primary());
  }

  private Table table(int stay, Table usual) {
    List<Load> loads = state.loads(stays[stay]);
    Table table = tables[stay];
    if (table == null || !table.loads().equals(loads)) {
      table = usual.loads().equals(loads) ? usual : spread(loads, 0);
      tables[stay] = table;
    }
    return table;
  }

  private Table spread(List<Load> loads, double mostWork) {
    List<Offered> resources = Stream.generate(Offered::new).limit(servers.length).toList();
    new ReducedLoad(
            loads.equals(outlook.loads()) ? outlook : Outlook.of(loads, state),
            state,
            servers,
            unit)
        .forEachOffer(
            (resource, load, evictable, erlangs, income) -> {
              Offered offered = resources.get(resource);
              offered.kinds.merge(
                  new LossSystem.Kind(
                      stayOf(load.holding()),
                      income,
                      !evictable && load.terms().guaranteed(),
                      state.retriedFor(load.terms())),
                  erlangs,
                  Double::sum);
              offered.erlangs += erlangs;
              offered.income += erlangs * Math.max(0, income);
              offered.backupErlangs += evictable ? erlangs : 0;
              offered.backupIncome += evictable ? erlangs * income : 0;
            });
    long used = resources.stream().filter(each -> each.erlangs > 0).count();
    return new Table(loads, resources, mostWork / Math.max(1, used));
  }

  /** Holding times within a factor of two count as their mean. */
  private static double[] staysOf(List<Load> loads) {
    SortedMap<Double, Double> erlangs = new TreeMap<>();
    loads.forEach(load -> erlangs.merge(load.holding(), load.erlangs(), Double::sum));
    List<Double> stays = new ArrayList<>();
    while (!erlangs.isEmpty()) {
      SortedMap<Double, Double> alike = erlangs.headMap(1.99 * erlangs.firstKey());
      stays.add(
          alike.values().stream().mapToDouble(Double::doubleValue).sum()
              / alike.entrySet().stream()
                  .mapToDouble(each -> each.getValue() / each.getKey())
                  .sum());
      alike.clear();
    }
    return stays.isEmpty()
        ? new double[] {1}
        : stays.stream().mapToDouble(Double::doubleValue).toArray();
  }

  /** The place of the nearest of the holding times that are told apart. */
  private int stayOf(double holding) {
    int stay = 0;
    while (stay + 1 < stays.length && holding * holding > stays[stay] * stays[stay + 1]) {
      stay++;
    }
    return stay;
  }

  /**
   * Of so many channels or regenerators, for a connection that stays so many seconds. Channels that
   * no further wide lightpath could use are free of toll.
   */
  double ofTaking(int resource, int free, int units, double seconds) {
    boolean coarse =
        Resources.isFibre(state, resource) && servers[resource] * unit < COARSE * widest;
    int block = coarse ? widest : 1;
    int stay = stayOf(seconds);
    double toll = 0;
    for (int left = free; left > free - units; left--) {
      toll += left % block == 0 ? block * of(resource, left, stay) : 0;
    }
    return toll;
  }

  /** Of one unit, for a connection of any stay. */
  double ofMeanConnection(int resource, int free) {
    double toll = 0;
    for (int stay = 0; stay < stays.length; stay++) {
      toll += stayShares[stay] * of(resource, free, stay);
    }
    return toll;
  }

  /**
   * Of one unit of a resource with so many free; with none, the toll of its last. Under a profile
   * neither the present loads nor their mean over the stay are the whole truth, so it is the lower
   * of their tolls.
   */
  private double of(int resource, int free, int stay) {
    present =
        present == null ? spread(outlook.loads(), MOST_WORK / forecasts / forecasts) : present;
    double toll = withEvictions(present, resource, free, stay);
    Table ahead = toll == 0 ? present : table(stay, present);
    return ahead.loads().equals(present.loads())
        ? toll
        : Math.min(toll, withEvictions(ahead, resource, free, stay));
  }

  /** A channel that holds only optional backups can be had for what those are worth. */
  private double withEvictions(Table table, int resource, int free, int stay) {
    double toll = of(table, resource, free, stay);
    if (toll == 0 || !evictions || !Resources.isFibre(state, resource)) {
      return toll;
    }
    Offered offered = table.resources().get(resource);
    double backups =
        offered.backupErlangs > 0 ? offered.backupIncome / offered.backupErlangs / unit : 0;
    return toll <= backups
        ? toll
        : Math.min(toll, backups + of(table, resource, free + usage.evictable(resource), stay));
  }

  private double of(Table table, int resource, int free, int stay) {
    Offered offered = table.resources().get(resource);
    if (offered.income == 0) {
      return 0;
    }
    if (offered.mixed == null && offered.tolls.length == 0) {
      offered.mixed = MixedLossSystem.of(servers[resource], stays, offered.kinds, table.mostWork());
      if (offered.mixed == null) {
        offered.tolls = new LossSystem(servers[resource], stays, offered.kinds).solve();
      }
    }
    double size = Resources.isFibre(state, resource) ? unit : 1;
    int busy = Math.max(0, servers[resource] - Math.max(1, (int) Math.ceil(free / size)));
    double toll =
        offered.mixed == null
            ? offered.tolls[stay][busy]
            : offered.mixed.toll(stay, busy, usage.mix(resource));
    return toll * offered.erlangs > NEGLIGIBLE * offered.income ? toll / size : 0;
  }
}
