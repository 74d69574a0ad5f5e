package org.lightyield.internal.statistics;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import org.lightyield.internal.results.Estimate;
import org.lightyield.internal.results.Metric;
import org.lightyield.internal.results.SizeTally;
import org.lightyield.internal.results.Totals;
import org.lightyield.internal.store.PointInfo;
import org.lightyield.plan.ServiceClass;

/** The finished runs of one point, and what they show. Not for several threads. */
public final class PointSummary {
  /** With fewer events than this, Student's interval covers too seldom. */
  public static final int ENOUGH_EVENTS = 100;

  /** And so it does if they all fell in fewer replications than this, while others had none. */
  private static final int ENOUGH_STRUCK = 30;

  /**
   * Rare kinds of failure count from this share of the half-width, which costs 3 points of
   * coverage.
   */
  private static final double TELLING = 0.25;

  private record Subject(Metric metric, @Nullable ServiceClass serviceClass) {}

  private final PointInfo info;
  private final SortedMap<Integer, Totals> runs;
  private final boolean byKind;
  private final Map<Subject, Estimate> estimates = new HashMap<>();
  private final Map<Optional<ServiceClass>, Evidence> evidence = new HashMap<>();

  /** {@code runs} is by replication. */
  public PointSummary(PointInfo info, SortedMap<Integer, Totals> runs) {
    this(info, runs, true);
  }

  private PointSummary(PointInfo info, SortedMap<Integer, Totals> runs, boolean byKind) {
    this.byKind = byKind;
    this.info = info;
    this.runs = runs;
  }

  /** The same runs with no allowance for rare kinds of failure, as release 2 judged them. */
  public PointSummary withoutKinds() {
    return new PointSummary(info, runs, false);
  }

  public PointInfo info() {
    return info;
  }

  public SortedMap<Integer, Totals> runs() {
    return runs;
  }

  /** A metric of all classes together, or (not null) of one. */
  public Estimate estimate(Metric metric, @Nullable ServiceClass serviceClass) {
    return estimates.computeIfAbsent(
        new Subject(metric, serviceClass),
        unused -> bounded(compute(metric, serviceClass), metric, 0));
  }

  public Estimate estimate(Metric metric) {
    return estimate(metric, null);
  }

  /** How many events of all replications lie behind a metric; empty if it rests on no count. */
  public OptionalLong events(Metric metric, @Nullable ServiceClass serviceClass) {
    double events = evidence(serviceClass).events(metric).map(StatUtils::sum).orElse(Double.NaN);
    return Double.isNaN(events) ? OptionalLong.empty() : OptionalLong.of(Math.round(events));
  }

  private Evidence evidence(@Nullable ServiceClass serviceClass) {
    return evidence.computeIfAbsent(
        Optional.ofNullable(serviceClass),
        unused ->
            new Evidence(
                info,
                List.copyOf(runs.values()),
                serviceClass,
                byKind ? info.conditions().chance().kinds() : List.of()));
  }

  private Estimate compute(Metric metric, @Nullable ServiceClass serviceClass) {
    double[] values =
        runs.values().stream().mapToDouble(totals -> value(totals, metric, serviceClass)).toArray();
    if (metric == Metric.RESTORATION_WORST_OF_ALL_MS) {
      return Estimate.greatest(values);
    }
    Estimate plain = Estimate.of(values);
    if (plain.count() == 0) {
      return plain;
    }
    double unseen = evidence(serviceClass).unseen(metric);
    double burst = burstIfScarce(metric, serviceClass);
    if (burst == 0 && !tells(unseen, plain, metric)) {
      return plain;
    }
    OptionalLong events = events(metric, serviceClass);
    return plain.with(
        events.isPresent()
            ? scarcity(metric, values, plain, (double) events.getAsLong(), burst, unseen)
            : new Estimate.Scarcity(plain.count(), plain.low() - unseen, plain.high()));
  }

  /** Whether so much matters beside a figure's interval or, if it has none, its size. */
  private static boolean tells(double unseen, Estimate plain, Metric metric) {
    double size = metric == Metric.AVAILABILITY ? 1 - plain.mean() : Math.abs(plain.mean());
    return unseen > TELLING * (plain.hasInterval() ? plain.halfWidth() : size);
  }

  /** The rare kind of failure that may do most to a metric, if together they matter to it. */
  public Optional<RareKind> rareKindBehind(Metric metric, @Nullable ServiceClass serviceClass) {
    Estimate estimate = estimate(metric, serviceClass);
    return estimate.count() > 0 && tells(evidence(serviceClass).unseen(metric), estimate, metric)
        ? evidence(serviceClass).rareKinds().stream()
            .max(Comparator.comparingDouble(RareKind::unseenShare))
        : Optional.empty();
  }

  /** Whether too few of its own events were seen for Student's interval. */
  public boolean restsOnFew(Metric metric, @Nullable ServiceClass serviceClass) {
    return estimate(metric, serviceClass).count() > 0 && burstIfScarce(metric, serviceClass) > 0;
  }

  private static Estimate bounded(Estimate estimate, Metric metric, double leastShare) {
    return metric.unit() == Metric.Unit.SHARE ? estimate.within(leastShare, 1) : estimate;
  }

  /** The blocking of the requests of one size, or of some neighbouring sizes. */
  public record SizeBlocking(SizeTally least, SizeTally most, Estimate blocking, long events) {
    /** Such as "100 Gb/s", or "25 to 49 Gb/s". */
    public String label() {
      return (SizeTally.ORDER.compare(least, most) == 0 ? "" : least.amount() + " to ")
          + most.label();
    }
  }

  /**
   * In up to so many groups for slots, and as many for bit rates; empty unless it {@link
   * #hasSizes}.
   */
  public List<SizeBlocking> blockingBySize(int groups) {
    List<SizeTally> all =
        SizeTally.merged(runs.values().stream().flatMap(run -> run.sizes().stream()));
    List<SizeBlocking> found = new ArrayList<>();
    for (boolean rates : List.of(false, true)) {
      List<SizeTally> sizes = all.stream().filter(size -> (size.gbps() > 0) == rates).toList();
      int step = (sizes.size() + groups - 1) / groups;
      for (int from = 0; from < sizes.size(); from += step) {
        found.add(blockingOf(sizes.get(from), sizes.get(Math.min(sizes.size(), from + step) - 1)));
      }
    }
    return found;
  }

  private SizeBlocking blockingOf(SizeTally least, SizeTally most) {
    Function<ToLongFunction<SizeTally>, double[]> sums =
        count ->
            runs.values().stream()
                .mapToDouble(
                    run ->
                        (double)
                            run.sizes().stream()
                                .filter(
                                    size ->
                                        SizeTally.ORDER.compare(least, size) <= 0
                                            && SizeTally.ORDER.compare(size, most) <= 0)
                                .mapToLong(count)
                                .sum())
                .toArray();
    double[] blocked = sums.apply(SizeTally::blocked);
    double[] decided = sums.apply(size -> size.admitted() + size.blocked());
    double[] values =
        IntStream.range(0, blocked.length)
            .mapToDouble(run -> blocked[run] / decided[run])
            .toArray();
    Estimate plain = Estimate.of(values);
    double events = StatUtils.sum(blocked);
    double burst = evidence(null).burst(Metric.BLOCKED) / StatUtils.mean(decided);
    boolean few = areTooFew(blocked) && burst > 0;
    double unseen = evidence(null).unseen(Metric.BLOCKING);
    Estimate judged =
        few || tells(unseen, plain, Metric.BLOCKING)
            ? plain.with(scarcity(Metric.BLOCKING, values, plain, events, few ? burst : 0, unseen))
            : plain;
    return new SizeBlocking(least, most, judged.within(0, 1), Math.round(events));
  }

  /** Whether its grid is flexible. */
  public boolean flexible() {
    return estimate(Metric.FRAGMENTATION).count() > 0;
  }

  /** Whether its requests have sizes: on a flexible grid, or with bit rates on a fixed one. */
  public boolean hasSizes() {
    return flexible() || runs.values().stream().anyMatch(run -> !run.sizes().isEmpty());
  }

  private static boolean areTooFew(double[] events) {
    long struck = Arrays.stream(events).filter(count -> count > 0).count();
    return StatUtils.sum(events) < ENOUGH_EVENTS || struck < Math.min(events.length, ENOUGH_STRUCK);
  }

  /**
   * Student's interval with what rare kinds may add, stretched to hold the gamma interval of the
   * replications' sum.
   */
  private static Estimate.Scarcity scarcity(
      Metric metric, double[] values, Estimate plain, double events, double burst, double unseen) {
    if (!plain.hasInterval()) {
      return new Estimate.Scarcity(Math.round(events), Double.NaN, Double.NaN);
    }
    // What is rare about availability is its lack.
    boolean lack = metric == Metric.AVAILABILITY;
    double[] amounts =
        Arrays.stream(values)
            .filter(value -> !Double.isNaN(value))
            .map(value -> lack ? 1 - value : value)
            .toArray();
    double sum = StatUtils.sum(amounts);
    int count = amounts.length;
    double variance =
        Math.max(count * StatUtils.variance(amounts), sum * sum / Math.max(1, events));
    double further = Math.max(burst, sum == 0 ? 0 : variance / sum);
    double low =
        Math.max(
            0, Math.min(GammaInterval.low(sum, variance) / count, sum / count - plain.halfWidth()));
    double high =
        Math.max(
            GammaInterval.high(sum, variance, further) / count,
            sum / count + plain.halfWidth() + unseen);
    return new Estimate.Scarcity(Math.round(events), lack ? 1 - high : low, lack ? 1 - low : high);
  }

  /** This point less another, replication by replication, so that common luck cancels. */
  public Estimate difference(
      PointSummary other, Metric metric, @Nullable ServiceClass serviceClass) {
    return bounded(paired(other, metric, serviceClass), metric, -1);
  }

  private Estimate paired(PointSummary other, Metric metric, @Nullable ServiceClass serviceClass) {
    Estimate mine = estimate(metric, serviceClass);
    Estimate theirs = other.estimate(metric, serviceClass);
    if (metric == Metric.RESTORATION_WORST_OF_ALL_MS) {
      return Estimate.of(mine.mean() - theirs.mean());
    }
    Estimate plain =
        Estimate.of(
            runs.entrySet().stream()
                .filter(run -> other.runs.containsKey(run.getKey()))
                .mapToDouble(
                    run ->
                        value(run.getValue(), metric, serviceClass)
                            - other.value(
                                requireNonNull(other.runs.get(run.getKey())), metric, serviceClass))
                .toArray());
    // Points draw the same failures, however few, unless their rates differ.
    boolean common = metric == Metric.FAILURES && plain.mean() == 0 && plain.halfWidth() == 0;
    if (common || plain.count() == 0 || (mine.scarcity() == null && theirs.scarcity() == null)) {
      return plain;
    }
    double mineUnseen = evidence(serviceClass).unseen(metric);
    double theirsUnseen = other.evidence(serviceClass).unseen(metric);
    if (mineUnseen + theirsUnseen > 0 && evidence(serviceClass).events(metric).isEmpty()) {
      // Of a revenue, what both points would lose alike cancels.
      double apart = Math.abs(mineUnseen - theirsUnseen);
      return tells(apart, plain, metric)
          ? plain.with(
              new Estimate.Scarcity(plain.count(), plain.low() - apart, plain.high() + apart))
          : plain;
    }
    // Either point could have had bursts that the other would not have shared.
    double burst =
        Math.max(burstIfScarce(metric, serviceClass), other.burstIfScarce(metric, serviceClass));
    double reach =
        Math.max(
            Math.hypot(plain.halfWidth(), GammaInterval.high(0, 0, burst) / plain.count()),
            plain.halfWidth() + Math.max(mineUnseen, theirsUnseen));
    long events =
        events(metric, serviceClass).orElse(0) + other.events(metric, serviceClass).orElse(0);
    return plain.with(new Estimate.Scarcity(events, plain.mean() - reach, plain.mean() + reach));
  }

  private double burstIfScarce(Metric metric, @Nullable ServiceClass serviceClass) {
    Evidence seen = evidence(serviceClass);
    double burst =
        seen.events(metric).filter(PointSummary::areTooFew).isPresent() ? seen.burst(metric) : 0;
    return Double.isFinite(burst) ? Math.max(0, burst) : 0;
  }

  /** A metric of one run or interval of this point. */
  public double value(Totals totals, Metric metric, @Nullable ServiceClass serviceClass) {
    return metric.of(serviceClass == null ? totals : totals.only(serviceClass), info.channels());
  }

  /** The metrics that all classes together (null), or one class, have. */
  public static List<Metric> metrics(@Nullable ServiceClass serviceClass) {
    return Stream.of(Metric.values())
        .filter(metric -> serviceClass == null || metric.perClass())
        .toList();
  }

  /** Whether it pays for any equipment. */
  public boolean hasCosts() {
    return runs().values().stream().anyMatch(run -> value(run, Metric.EQUIPMENT_COST, null) > 0);
  }
}
