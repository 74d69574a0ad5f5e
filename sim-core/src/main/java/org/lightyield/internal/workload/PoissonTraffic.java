package org.lightyield.internal.workload;

import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.apache.commons.rng.sampling.distribution.DiscreteUniformSampler;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.jspecify.annotations.Nullable;
import org.lightyield.sim.Request;
import org.lightyield.sim.Terms;

/** Merges traffic entries, each with its own streams for gaps, pairs, holding times and sizes. */
public final class PoissonTraffic implements Source<Request> {
  private final Arrivals[] entries;
  private long nextId;

  public PoissonTraffic(List<TrafficEntry> traffic, int nodes, RandomStreams streams) {
    entries =
        IntStream.range(0, traffic.size())
            .filter(index -> traffic.get(index).erlangs() > 0)
            .mapToObj(index -> new Arrivals(traffic.get(index), index, nodes, streams))
            .toArray(Arrivals[]::new);
  }

  @Override
  public @Nullable Request next() {
    Arrivals first = null;
    double time = Double.POSITIVE_INFINITY;
    for (Arrivals entry : entries) {
      if (entry.time < time) {
        first = entry;
        time = entry.time;
      }
    }
    return first == null ? null : first.take(nextId++);
  }

  /** Draws a pair as {@code from << 32 | to}. */
  @FunctionalInterface
  private interface PairDraw {
    long next();
  }

  private static final class Arrivals {
    private final TrafficEntry entry;
    private final double meanGap;
    private final boolean flat;
    private final ZigguratSampler.Exponential gaps;
    private final DoubleSupplier holding;
    private final Cycle<PairDraw> pairs;
    private final Terms[] sizes;
    private final DiscreteSampler size;
    private double time;

    Arrivals(TrafficEntry entry, int index, int nodes, RandomStreams streams) {
      this.entry = entry;
      meanGap = entry.meanGap();
      flat = entry.profile().flat();
      gaps = ZigguratSampler.Exponential.of(streams.stream("gaps", index));
      holding = entry.holding().sampler(streams.stream("holding", index));
      sizes = entry.mix().stream().map(TermsWeight::terms).toArray(Terms[]::new);
      size =
          GuideTableDiscreteSampler.of(
              streams.stream("sizes", index),
              entry.mix().stream().mapToDouble(TermsWeight::weight).toArray());
      UniformRandomProvider pairStream = streams.stream("pairs", index);
      pairs =
          new Cycle<>(
              entry.pairs().values().stream()
                  .map(
                      each ->
                          each.isEmpty() ? uniform(nodes, pairStream) : weighted(each, pairStream))
                  .toList(),
              entry.pairs().step());
      advance();
    }

    private static PairDraw uniform(int nodes, UniformRandomProvider stream) {
      DiscreteSampler sources = DiscreteUniformSampler.of(stream, 0, nodes - 1);
      DiscreteSampler others = DiscreteUniformSampler.of(stream, 0, nodes - 2);
      return () -> {
        int from = sources.sample();
        int other = others.sample();
        return ((long) from << 32) | (other + (other >= from ? 1 : 0));
      };
    }

    private static PairDraw weighted(List<PairWeight> all, UniformRandomProvider stream) {
      DiscreteSampler sampler =
          GuideTableDiscreteSampler.of(
              stream, all.stream().mapToDouble(PairWeight::weight).toArray());
      long[] packed =
          all.stream().mapToLong(pair -> ((long) pair.from() << 32) | pair.to()).toArray();
      return () -> packed[sampler.sample()];
    }

    Request take(long id) {
      long pair = pairs.at(time).next();
      Request request =
          new Request(
              id,
              time,
              (int) (pair >> 32),
              (int) pair,
              holding.getAsDouble(),
              sizes[sizes.length == 1 ? 0 : size.sample()]);
      advance();
      return request;
    }

    private void advance() {
      double gap = meanGap * gaps.sample();
      time = flat ? time + gap : entry.profile().advance(time, gap);
    }
  }
}
