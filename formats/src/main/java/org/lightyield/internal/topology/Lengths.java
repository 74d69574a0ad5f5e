package org.lightyield.internal.topology;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.lightyield.internal.input.Suggestions;
import org.lightyield.network.Node;
import org.lightyield.network.Position;

/** Gives each link a length: the stated one, else the great circle, else a default. */
final class Lengths {
  static final double DEFAULT_KM = 100;
  private static final double EQUATOR_KM = 40_075;

  private final NetworkDraft draft;
  private final List<Node> nodes;
  private final OptionalDouble defaultKm;
  private final boolean statesNone;
  private final List<String> defaulted = new ArrayList<>();
  private final List<String> uneven = new ArrayList<>();
  private final List<String> tooLong = new ArrayList<>();

  Lengths(NetworkDraft draft, List<Node> nodes, OptionalDouble defaultKm) {
    this.draft = draft;
    this.nodes = nodes;
    this.defaultKm = defaultKm;
    // Editors save a length that nobody has filled in as zero.
    statesNone =
        draft.records != NetworkDraft.Records.LINKS
            && draft.links.stream().allMatch(link -> link.km().orElse(0) == 0);
  }

  /** The length of the link with these two directions, which may be the same record. */
  double km(String id, LinkRecord forth, LinkRecord back) {
    if (!statesNone && (forth.km().isPresent() || back.km().isPresent())) {
      double there = forth.km().orElseGet(() -> back.km().orElseThrow());
      double home = back.km().orElse(there);
      // Sums of spans differ in their last digits.
      if (Math.abs(there - home) > 1e-6 * there) {
        uneven.add(id);
      }
      if (there > EQUATOR_KM) {
        tooLong.add(id);
      }
      return (there + home) / 2;
    }
    Position from = nodes.get(forth.from()).position();
    Position to = nodes.get(forth.to()).position();
    if (from != null && to != null && from.geographic() && to.geographic()) {
      return Coordinates.greatCircleKm(from, to);
    }
    defaulted.add(id);
    return defaultKm.orElse(DEFAULT_KM);
  }

  /** Says what was assumed, once every link has its length. */
  void warn() {
    if (statesNone && draft.links.stream().anyMatch(link -> link.km().isPresent())) {
      draft.warn("every stated length is 0, which is read as no length");
    }
    if (!draft.notLengths.isEmpty()) {
      draft.warn(
          "not read as a length: "
              + Suggestions.abridged(draft.notLengths)
              + "; rename it to km if it is one");
    }
    draft.warn("links whose directions differ in length get the mean", uneven);
    draft.warn("links are longer than the equator; check that the unit is km", tooLong);
    draft.warn(
        "links with neither a length nor geographic coordinates get the default length of "
            + OwnFormatWriter.number(defaultKm.orElse(DEFAULT_KM))
            + " km (network.defaultKm), on which restoration times depend",
        defaulted);
    if (defaultKm.isPresent() && defaulted.isEmpty()) {
      draft.warn("network.defaultKm has no effect, since every link has a length");
    }
  }
}
