package org.lightyield.internal.admission;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.lightyield.internal.workload.RandomStreams;
import org.lightyield.network.Route;
import org.lightyield.sim.NetworkState;

/** The textbook ways to pick one of a route's open wavelengths. */
@FunctionalInterface
interface WavelengthRule {
  /** For a primary or, if {@code protects} is given, a backup of that route. */
  int pick(NetworkState state, Route route, @Nullable Route protects);

  static WavelengthRule first() {
    return (state, route, protects) ->
        protects == null
            ? state.freeWavelength(route, 0)
            : state.backupWavelength(route, protects, 0);
  }

  static WavelengthRule last() {
    return (state, route, protects) -> open(state, route, protects).length() - 1;
  }

  /** The one in use on most fibres of the network, and the lowest among equals. */
  static WavelengthRule mostUsed() {
    return (state, route, protects) ->
        open(state, route, protects).stream()
            .boxed()
            .min(Comparator.comparingLong(wavelength -> fibresFree(state, wavelength)))
            .orElse(NetworkState.NO_WAVELENGTH);
  }

  private static long fibresFree(NetworkState state, int wavelength) {
    long free = 0;
    for (int fibre = state.network().fibreCount() - 1; fibre >= 0; fibre--) {
      free += (state.freeMask(fibre, wavelength >> 6) >>> wavelength) & 1;
    }
    return free;
  }

  /** Any, with equal chances, from a stream of the run's own. */
  static WavelengthRule random() {
    return new WavelengthRule() {
      private @Nullable UniformRandomProvider stream;

      @Override
      public int pick(NetworkState state, Route route, @Nullable Route protects) {
        if (stream == null) {
          stream = new RandomStreams(state.seed(), 0).stream("wavelengths", 0);
        }
        BitSet open = open(state, route, protects);
        return open.isEmpty()
            ? NetworkState.NO_WAVELENGTH
            : open.stream().skip(stream.nextInt(open.cardinality())).findFirst().orElseThrow();
      }
    };
  }

  private static BitSet open(NetworkState state, Route route, @Nullable Route protects) {
    long[] words = new long[Masks.words(state)];
    Arrays.setAll(words, word -> Masks.open(state, route, protects, word));
    return BitSet.valueOf(words);
  }
}
