package org.lightyield.internal.workload;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lightyield.sim.Load;

/** The loads that a scenario's traffic entries offer as time goes on. For one run. */
public final class Forecast {
  /** A load is told anew when its profile has moved by this factor. */
  private static final double STEP = 1.05;

  // Of more sizes than this, so many quantiles stand for all.
  private static final int MOST_SIZES = 4;
  private static final int QUANTILES = 2;

  private final List<TrafficEntry> traffic;
  private final int nodes;
  private final long[] levels;
  private final long[] matrices;
  private @Nullable List<Load> loads;

  public Forecast(List<TrafficEntry> traffic, int nodes) {
    this.traffic = traffic;
    this.nodes = nodes;
    levels = new long[traffic.size()];
    matrices = new long[traffic.size()];
  }

  /** The same list, for as long as it holds. */
  public List<Load> at(double time) {
    for (int index = 0; index < levels.length; index++) {
      TrafficEntry entry = traffic.get(index);
      long level =
          entry.profile().flat()
              ? 0
              : Math.round(StrictMath.log(entry.profile().factorAt(time)) / StrictMath.log(STEP));
      int matrix = entry.pairs().indexAt(time);
      if (level != levels[index] || matrix != matrices[index]) {
        loads = null;
        levels[index] = level;
        matrices[index] = matrix;
      }
    }
    if (loads == null) {
      loads =
          IntStream.range(0, levels.length)
              .boxed()
              .flatMap(
                  index ->
                      loadsOf(
                          traffic.get(index), StrictMath.pow(STEP, (double) levels[index]), time))
              .toList();
    }
    return loads;
  }

  private Stream<Load> loadsOf(TrafficEntry entry, double factor, double time) {
    List<PairWeight> pairs = PairWeight.orUniform(entry.pairs().at(time), nodes);
    double scale = factor * entry.erlangs() / pairs.stream().mapToDouble(PairWeight::weight).sum();
    List<TermsWeight> sizes = shares(entry.mix());
    return pairs.stream()
        .filter(pair -> scale * pair.weight() > 0)
        .flatMap(
            pair ->
                sizes.stream()
                    .map(
                        size ->
                            new Load(
                                pair.from(),
                                pair.to(),
                                size.terms(),
                                scale * pair.weight() * size.weight(),
                                entry.holding().mean())));
  }

  private static List<TermsWeight> shares(List<TermsWeight> mix) {
    double all = mix.stream().mapToDouble(TermsWeight::weight).sum();
    if (mix.size() <= MOST_SIZES) {
      return mix.stream().map(size -> new TermsWeight(size.terms(), size.weight() / all)).toList();
    }
    List<TermsWeight> quantiles = new ArrayList<>();
    double passed = 0;
    for (TermsWeight size : mix) {
      passed += size.weight();
      while (quantiles.size() + 0.5 < QUANTILES * passed / all) {
        quantiles.add(new TermsWeight(size.terms(), 1.0 / QUANTILES));
      }
    }
    return quantiles;
  }
}
