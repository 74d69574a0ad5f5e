package org.lightyield.internal.run;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.lightyield.internal.engine.PermanentDemand;
import org.lightyield.network.Lightpath;
import org.lightyield.network.Network;
import org.lightyield.network.Placement;

/** Which channels some connections take. */
final class ChannelUse {
  private final BitSet[] working;
  private final BitSet[] spare;

  ChannelUse(Network network, List<PermanentDemand> connections) {
    working = Stream.generate(BitSet::new).limit(network.fibreCount()).toArray(BitSet[]::new);
    spare = Stream.generate(BitSet::new).limit(network.fibreCount()).toArray(BitSet[]::new);
    for (PermanentDemand connection : connections) {
      Placement placement = requireNonNull(connection.placement());
      mark(working, placement.primary());
      Optional.ofNullable(placement.backup()).ifPresent(backup -> mark(spare, backup));
    }
  }

  private static void mark(BitSet[] fibres, Lightpath path) {
    for (int hop = 0; hop < path.route().hops(); hop++) {
      fibres[path.route().fibre(hop)].set(path.wavelength());
    }
  }

  /** The wavelengths of a fibre that have a primary or a backup. */
  int usedOn(int fibre) {
    return working[fibre].cardinality() + spare[fibre].cardinality();
  }

  int workingOnLink(int link) {
    return working[2 * link].cardinality() + working[2 * link + 1].cardinality();
  }

  int spareOnLink(int link) {
    return spare[2 * link].cardinality() + spare[2 * link + 1].cardinality();
  }
}
