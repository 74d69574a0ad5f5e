package org.lightyield.network;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Weighs a grid's modes by their prices. A lightpath does not name its mode: each segment has the
 * cheapest of the modes that can light it at its width.
 */
record ModeChoice(Grid grid, Needs needs) {
  /** Orders modes of equal width by their cost, and then as {@link Grid#mode} describes. */
  int compareAtOneWidth(Mode one, Mode other) {
    int order = Double.compare(cost(one), cost(other));
    if (order == 0 && needs.slots() > 0) {
      order = Double.compare(other.steps(needs) * other.gbps(), one.steps(needs) * one.gbps());
    }
    order = order != 0 ? order : one.carriers(needs) - other.carriers(needs);
    return order != 0 ? order : Double.compare(one.gbps(), other.gbps());
  }

  /** The slots that the request takes in a mode, with the guard. */
  int width(Mode mode) {
    return grid.guardSlots() + (needs.slots() > 0 ? needs.slots() : mode.width(needs));
  }

  /** The cost of the transponders at one end. */
  private double cost(Mode mode) {
    return mode.carriers(needs) * grid.modePrices().getOrDefault(mode.name(), 0.0);
  }

  List<Lightpath> cheaperShapes(Lightpath shape, int most) {
    List<Lightpath> parts = shape.parts();
    if (parts.stream().allMatch(this::isUnbeatable)) {
      return List.of();
    }
    List<List<Integer>> combinations = List.of(List.of());
    for (int at = 0; at < parts.size(); at++) {
      List<Integer> widths =
          worthwhileWidths(parts.get(at), at == 0 || at == parts.size() - 1, shape.isRegenerated());
      combinations =
          combinations.stream()
              .flatMap(
                  before ->
                      widths.stream()
                          .map(width -> Stream.concat(before.stream(), Stream.of(width)).toList()))
              .limit(most + 1L)
              .toList();
    }
    return combinations.stream()
        .skip(1)
        .map(widths -> requireNonNull(withWidths(shape, widths)))
        .toList();
  }

  /** Whether a segment has one carrier, and no mode at all is cheaper. That settles most cases. */
  private boolean isUnbeatable(Lightpath part) {
    Mode own = grid.mode(needs, part).orElseThrow();
    for (Mode mode : grid.modes()) {
      if (mode.carriers(needs) > 0 && cost(mode) < cost(own)) {
        return false;
      }
    }
    return own.carriers(needs) == 1;
  }

  /**
   * A segment's own width, and each greater one that saves something over all narrower ones:
   * transponders at an end of the lightpath, or regenerators at a joint.
   */
  private List<Integer> worthwhileWidths(Lightpath part, boolean atAnEnd, boolean atAJoint) {
    List<Mode> modes = new ArrayList<>(new BandLimits(grid).modesOn(needs, part));
    modes.removeIf(mode -> width(mode) < part.slots());
    modes.sort(Comparator.comparingInt(this::width).thenComparing(this::compareAtOneWidth));
    List<Mode> kept = new ArrayList<>();
    int lastWidth = 0;
    for (Mode mode : modes) {
      boolean beaten =
          kept.stream()
              .anyMatch(
                  other ->
                      (!atAnEnd || cost(other) <= cost(mode))
                          && (!atAJoint || other.carriers(needs) <= mode.carriers(needs)));
      if (width(mode) > lastWidth && !beaten) {
        kept.add(mode);
      }
      lastWidth = width(mode);
    }
    return kept.stream().map(this::width).toList();
  }

  /**
   * For each band that has one, the narrowest shape of a segment with at most so many carriers.
   * Only priced modes may be wider than the band's narrowest.
   */
  List<Lightpath> withFewCarriers(Route segment, int most) {
    List<Lightpath> shapes = new ArrayList<>();
    for (Lightpath narrowest : grid.inBands(needs, segment)) {
      new BandLimits(grid)
          .modesOn(needs, narrowest).stream()
              .map(this::width)
              .sorted()
              .flatMap(width -> Stream.ofNullable(withWidths(narrowest, List.of(width))))
              .filter(shape -> grid.carriers(needs, shape) <= most)
              .findFirst()
              .ifPresent(shapes::add);
    }
    return shapes;
  }

  @Nullable Lightpath withWidths(Lightpath shape, List<Integer> widths) {
    List<Lightpath> parts = new ArrayList<>();

    for (int at = 0; at < widths.size(); at++) {
      Lightpath narrowest = shape.parts().get(at);
      Lightpath part = new Lightpath(narrowest.route(), narrowest.wavelength(), widths.get(at));
      if (part.slots() != narrowest.slots()
          && (grid.modePrices().isEmpty() || grid.mode(needs, part).isEmpty())) {
        return null;
      }

      parts.add(part);
    }
    return grid.chain(needs, shape.route(), parts);
  }
}
