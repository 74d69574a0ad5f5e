package org.lightyield.internal.workload;

import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.jspecify.annotations.Nullable;
import org.lightyield.sim.Request;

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

  private static final class Arrivals {
    private final TrafficEntry entry;
    private final double meanGap;
    private final boolean flat;
    private final ZigguratSampler.Exponential gaps;
    private final DoubleSupplier holding;
    private final RequestSampler requests;
    private double time;

    Arrivals(TrafficEntry entry, int index, int nodes, RandomStreams streams) {
      this.entry = entry;
      meanGap = entry.meanGap();
      flat = entry.profile().flat();
      gaps = ZigguratSampler.Exponential.of(streams.stream("gaps", index));
      holding = entry.holding().sampler(streams.stream("holding", index));
      requests = new RequestSampler(entry, nodes, name -> streams.stream(name, index));
      advance();
    }

    Request take(long id) {
      Request request = requests.sample(id, time, holding.getAsDouble(), 0);
      advance();
      return request;
    }

    private void advance() {
      double gap = meanGap * gaps.sample();
      time = flat ? time + gap : entry.profile().advance(time, gap);
    }
  }
}
