package org.lightyield.internal.workload;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

/** An independent random stream for each named source of chance in one replication. */
public record RandomStreams(long seed, int replication) {
  /** A stream that depends on nothing but the seed, the replication and its name and index. */
  public UniformRandomProvider stream(String name, long index) {
    SplitMix64 seeds = new SplitMix64(seedOf(name, index));
    return new XoShiRo256PlusPlus(seeds.next(), seeds.next(), seeds.next(), seeds.next());
  }

  /** A seed with the same properties, for code that brings its own generator. */
  public long seedOf(String name, long index) {
    long hash = mix(mix(mix(0, seed), replication), index);
    for (int at = 0; at < name.length(); at++) {
      hash = mix(hash, name.charAt(at));
    }
    return hash;
  }

  private static long mix(long hash, long value) {
    return new SplitMix64(hash ^ value).next();
  }
}
