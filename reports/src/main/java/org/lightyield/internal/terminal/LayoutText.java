package org.lightyield.internal.terminal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.lightyield.internal.results.BandUse;
import org.lightyield.internal.store.FibreLayout;

/** Describes the fibre pairs, bands and cores of a network. */
final class LayoutText {
  private LayoutText() {}

  /** Such as "7 cores" and "bands C and L"; none for the {@link FibreLayout#PLAIN} layout. */
  static List<String> phrases(FibreLayout layout) {
    return Stream.concat(fibres(layout).stream(), bands(layout).stream()).toList();
  }

  private static List<String> fibres(FibreLayout layout) {
    List<String> phrases = new ArrayList<>();
    if (layout.mostPairs() > 1) {
      phrases.add(
          (layout.fewestPairs() < layout.mostPairs() ? layout.fewestPairs() + " to " : "")
              + layout.mostPairs()
              + " fibre pairs");
    }
    if (layout.cores() > 1) {
      phrases.add(layout.cores() + " cores");
    }
    return phrases;
  }

  private static Optional<String> bands(FibreLayout layout) {
    List<String> bands = lit(layout, layout.bands());
    List<String> uneven = lit(layout, layout.onSomeLinks());
    return bands.isEmpty()
        ? Optional.empty()
        : Optional.of(
            (bands.size() > 1 ? "bands " : "band ")
                + TextLists.listed(bands)
                + (uneven.isEmpty()
                    ? ""
                    : " (" + String.join(" and ", uneven) + " only on some links)"));
  }

  private static List<String> lit(FibreLayout layout, List<String> bands) {
    return bands.stream().filter(band -> !layout.unlit().contains(band)).toList();
  }

  /**
   * What the links of some points have, or that the points differ in it; empty if all are plain.
   */
  static Optional<String> sentence(List<FibreLayout> layouts) {
    // A network that names no bands has the band C, so naming only that band makes no difference.
    boolean sameBand = layouts.size() > 1 && layouts.stream().allMatch(LayoutText::hasOnlyBandC);
    List<List<String>> different =
        layouts.stream().map(each -> sameBand ? fibres(each) : phrases(each)).distinct().toList();
    boolean grows = layouts.stream().anyMatch(FibreLayout::grows);
    if (different.size() > 1 && layouts.stream().anyMatch(each -> !each.upgrades().isEmpty())) {
      return Optional.of(
          "The points start with different fibres, bands or cores, and what they start with costs nothing. Utilisation is a share of each point's own channels.");
    }
    if (different.size() > 1) {
      return Optional.of(
          "The points differ in fibres, bands or cores, which cost nothing unless an upgrade adds them with a capex. Utilisation is a share of each point's own channels in service.");
    }
    return different.stream()
        .filter(phrases -> !phrases.isEmpty())
        .map(
            phrases ->
                (grows ? "Before the upgrades, the links have " : "The links have ")
                    + String.join(", with ", phrases)
                    + ".")
        .findFirst();
  }

  private static boolean hasOnlyBandC(FibreLayout layout) {
    return List.of("C").containsAll(lit(layout, layout.bands()))
        && lit(layout, layout.onSomeLinks()).isEmpty();
  }

  /** The share of each band's channels that is in use; empty unless there are several bands. */
  static Optional<String> use(List<BandUse> bands) {
    List<String> shares =
        bands.stream()
            .filter(band -> band.channels() > 0)
            .map(
                band ->
                    Figures.percent(band.share(band.working() + band.spare()))
                        + " of band "
                        + band.name())
            .toList();
    return shares.isEmpty() ? Optional.empty() : Optional.of(TextLists.listed(shares));
  }
}
