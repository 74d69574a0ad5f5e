package org.lightyield.internal.calibration;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.jspecify.annotations.Nullable;
import org.lightyield.internal.engine.setup.NetworkModel;
import org.lightyield.internal.engine.setup.Schedule;
import org.lightyield.internal.policy.LookAhead;
import org.lightyield.internal.valuation.Valuation;
import org.lightyield.internal.workload.FailureModel;
import org.lightyield.internal.workload.TermsWeight;
import org.lightyield.internal.workload.TrafficEntry;
import org.lightyield.sim.AdmissionPolicy;
import org.lightyield.sim.Terms;

/**
 * Makes the look-ahead policy for the runs of one scenario. Shadow prices take each fibre by
 * itself, so they miss what wavelength continuity and sharing do, and may be several times too low
 * or too high. For each optional traffic entry, {@link PilotRuns} therefore try multiples of them,
 * and a multiple is kept if it earns more beyond chance. That is done once, when the first run
 * begins.
 */
public final class CalibratedLookAhead implements Supplier<AdmissionPolicy> {
  // The multiples that are tried, going outwards from 1 until the profit falls.
  private static final List<Double> HIGHER = List.of(2.0, 6.0, Double.POSITIVE_INFINITY);
  private static final List<Double> LOWER = List.of(0.5, 0.0);

  /** By how many standard errors a multiple must earn more. */
  private static final double SIGNIFICANT = 1.5;

  /** Of more optional entries than this, those with like margins share a multiple. */
  private static final int MOST_GROUPS = 4;

  private record Trial(Map<Terms, Double> factors, PilotRuns.Outcome outcome) {
    double profit() {
      return outcome.profits().stream().mapToDouble(Double::doubleValue).sum();
    }

    boolean beats(Trial other) {
      SummaryStatistics gains = new SummaryStatistics();
      for (int batch = 0; batch < outcome.profits().size(); batch++) {
        gains.addValue(outcome.profits().get(batch) - other.outcome.profits().get(batch));
      }
      return gains.getMean() > SIGNIFICANT * Math.sqrt(gains.getVariance() / gains.getN());
    }
  }

  private final NetworkModel model;
  private final List<TrafficEntry> traffic;
  private final PilotRuns pilots;
  private @Nullable Map<Terms, Double> factors;

  public CalibratedLookAhead(
      NetworkModel model, Schedule schedule, List<TrafficEntry> traffic, FailureModel failures) {
    this.model = model;
    this.traffic = traffic;
    pilots = new PilotRuns(model, schedule, traffic, failures);
  }

  @Override
  public synchronized AdmissionPolicy get() {
    if (factors == null) {
      List<Set<Terms>> groups = optionalTerms();
      factors = groups.isEmpty() || !pilots.areAffordable() ? Map.of() : calibrate(groups);
    }
    return new LookAhead(factors);
  }

  /** Those of each optional entry, from the lowest margin. */
  private List<Set<Terms>> optionalTerms() {
    Valuation valuation = model.valuation(() -> 0);
    List<Set<Terms>> entries =
        traffic.stream()
            .filter(entry -> entry.erlangs() > 0 && !entry.terms().guaranteed())
            .sorted(
                Comparator.comparingDouble(
                    entry -> valuation.of(entry.terms(), entry.holding()::mean).bestMargin()))
            .map(entry -> entry.mix().stream().map(TermsWeight::terms).collect(Collectors.toSet()))
            .distinct()
            .toList();
    int count = Math.min(MOST_GROUPS, entries.size());
    List<Set<Terms>> groups = Stream.<Set<Terms>>generate(HashSet::new).limit(count).toList();
    for (int at = 0; at < entries.size(); at++) {
      groups.get(at * count / entries.size()).addAll(entries.get(at));
    }
    return groups;
  }

  private Map<Terms, Double> calibrate(List<Set<Terms>> groups) {
    Trial best = run(Map.of());
    if (best.outcome().blocked() == 0) {
      return Map.of();
    }
    for (Set<Terms> group : groups) {
      Trial higher = climb(best, group, HIGHER);
      Trial found = higher.beats(best) ? higher : climb(best, group, LOWER);
      best = found.beats(best) ? found : best;
    }
    return best.factors();
  }

  /** The best of some multiples for one group, which are tried until one clearly earns less. */
  private Trial climb(Trial start, Set<Terms> group, List<Double> multiples) {
    Trial best = start;
    for (double multiple : multiples) {
      Map<Terms, Double> tried = new HashMap<>(start.factors());
      group.forEach(terms -> tried.put(terms, multiple));
      Trial next = run(tried);
      if (best.beats(next)) {
        break;
      }
      best = next.profit() > best.profit() ? next : best;
    }
    return best;
  }

  private Trial run(Map<Terms, Double> tried) {
    Trial t = new Trial(tried, pilots.run(new LookAhead(tried)));
    if (System.getenv("DBG") != null)
      System.err.println(
          "PILOT "
              + tried.entrySet().stream()
                  .map(e -> model.pricing().priceOf(e.getKey()) + "=" + e.getValue())
                  .toList()
              + " "
              + t.profit());
    return t;
  }
}
