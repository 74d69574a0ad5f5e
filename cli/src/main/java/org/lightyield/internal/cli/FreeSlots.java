package org.lightyield.internal.cli;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lightyield.network.Grid;
import org.lightyield.network.Lightpath;
import org.lightyield.network.Mode;
import org.lightyield.network.Needs;
import org.lightyield.network.Route;
import org.lightyield.network.RouteChoice;
import org.lightyield.plan.Conditions;

/**
 * Where one request or demand has room. Python need name only routes and first slots, and this adds
 * the widths and the segments. Wherever a method takes {@code protects}, null asks about a primary,
 * and a route asks about a backup of that route.
 */
abstract class FreeSlots {
  private final Grid grid;
  private final Needs needs;
  private final List<RouteChoice> offered;
  private final Conditions conditions;

  /** The {@code conditions} judge the routes that are not {@code offered}. */
  FreeSlots(Grid grid, Needs needs, List<RouteChoice> offered, Conditions conditions) {
    this.grid = grid;
    this.needs = needs;
    this.offered = offered;
    this.conditions = conditions;
  }

  /** The shape with the fewest regenerators that has room; null if none has. */
  abstract @Nullable Lightpath shape(Route route, @Nullable Route protects);

  /** The slots of its band at which a segment can begin. */
  abstract BitSet starts(Lightpath segment, @Nullable Route protects);

  /** The slots at which a lightpath, or the first segment of its best shape, can begin. */
  final BitSet on(Route route, @Nullable Route protects) {
    BitSet starts = new BitSet();
    if (!allows(route, protects)) {
      return starts;
    }
    Lightpath shape = grid.regenerators().any() ? shape(route, protects) : null;
    if (shape != null && shape.isRegenerated()) {
      return starts(shape.parts().get(0), protects);
    }
    grid.inBands(needs, route).forEach(whole -> starts.or(starts(whole, protects)));
    return starts;
  }

  /** The same for a lightpath of this width that is not regenerated. */
  final BitSet on(Route route, @Nullable Route protects, int width) {
    BitSet starts = new BitSet();
    if (allows(route, protects)) {
      atWidth(route, width).forEach(whole -> starts.or(starts(whole, protects)));
    }
    return starts;
  }

  /** A shape for each band in which the rules allow a segment this width. */
  private List<Lightpath> atWidth(Route segment, int width) {
    return grid.inBands(needs, segment).stream()
        .flatMap(shape -> Stream.ofNullable(grid.withWidths(needs, shape, List.of(width))))
        .toList();
  }

  /** The name, width, carriers and price of the mode that each allowed width of a route gets. */
  final List<List<Object>> modes(Route route) {
    return widths(route).stream()
        .flatMap(width -> atWidth(route, width).stream())
        .flatMap(
            shape -> grid.mode(needs, shape).map(mode -> describe(mode, shape.slots())).stream())
        .distinct()
        .toList();
  }

  /** The widths that a segment may have in any band, in rising order. */
  private List<Integer> widths(Route segment) {
    return Stream.concat(
            grid.inBands(needs, segment).stream().map(Lightpath::slots),
            grid.modes().stream().map(mode -> grid.guardSlots() + mode.width(needs)))
        .filter(width -> width > 0 && !atWidth(segment, width).isEmpty())
        .distinct()
        .sorted()
        .toList();
  }

  private List<Object> describe(Mode mode, int width) {
    return List.of(
        mode.name(), width, mode.carriers(needs), grid.modePrices().getOrDefault(mode.name(), 0.0));
  }

  private boolean allows(Route route, @Nullable Route protects) {
    for (RouteChoice choice : offered) {
      if (protects == null
          ? choice.primary().equals(route)
          : choice.primary().equals(protects) && choice.backups().contains(route)) {
        return true;
      }
    }
    // A part of a backup cannot be judged as a backup.
    boolean whole =
        protects != null && protects.from() == route.from() && protects.to() == route.to();
    return conditions.routeRefusal(needs, route, whole ? protects : null).isEmpty();
  }

  /** The nodes at which the best shape with room is regenerated; null if there is no such shape. */
  final @Nullable List<Integer> sites(Route route, @Nullable Route protects) {
    Lightpath shape = allows(route, protects) ? shape(route, protects) : null;
    return shape == null ? null : PythonPaths.sites(shape);
  }

  /** The least width on a route without regeneration; null if nothing can light it so. */
  final @Nullable Integer width(Route route) {
    return grid.reaches(needs, route) ? grid.width(needs, route) : null;
  }

  /**
   * Makes a lightpath, which the usual checks may still refuse.
   *
   * @param firsts the first slot of each segment; or only of the first, and the others take their
   *     lowest
   * @param sites where it is regenerated; null for the best shape that has room
   * @param widths of each segment; empty for the narrowest modes
   */
  final Lightpath lay(
      Route route,
      @Nullable Route protects,
      List<Integer> firsts,
      @Nullable List<Integer> sites,
      List<Integer> widths) {
    List<Route> parts = segments(route, protects, sites);
    if (firsts.size() > 1 && firsts.size() != parts.size()) {
      throw new IllegalArgumentException(
          "a lightpath has %s wavelengths; give one, or one for each segment, of which it has %s"
              .formatted(firsts.size(), parts.size()));
    }
    if (!widths.isEmpty() && widths.size() != parts.size()) {
      throw new IllegalArgumentException(
          "a lightpath has %s widths; give one for each segment, of which it has %s"
              .formatted(widths.size(), parts.size()));
    }
    List<Lightpath> laid = new ArrayList<>();
    for (int at = 0; at < parts.size(); at++) {
      Route part = parts.get(at);
      List<Lightpath> shapes =
          widths.isEmpty() ? grid.inBands(needs, part) : atWidth(part, widths.get(at));
      if (shapes.isEmpty() && !widths.isEmpty() && grid.reaches(needs, part)) {
        throw new IllegalArgumentException(
            "a lightpath has a segment of width %s, but the widths that it can have are %s"
                .formatted(widths.get(at), widths(part)));
      }
      int first = at < firsts.size() ? firsts.get(at) : lowest(shapes, protects);
      laid.add(
          new Lightpath(part, first, widths.isEmpty() ? widthAt(shapes, first) : widths.get(at)));
    }
    return grid.chain(needs, route, laid);
  }

  private List<Route> segments(
      Route route, @Nullable Route protects, @Nullable List<Integer> sites) {
    if (sites == null ? !grid.regenerators().any() : sites.isEmpty()) {
      return List.of(route);
    }
    Lightpath shape = sites == null ? shape(route, protects) : grid.cut(needs, route, sites);
    if (shape == null && sites != null) {
      throw new IllegalArgumentException(
          "a lightpath cannot be regenerated at its sites: each must be a node within its route that has regenerators, and every segment must be within reach");
    }
    // Without room any shape will do, so that the check can say who is in the way.
    List<Lightpath> shapes = shape == null ? grid.shapes(needs, route, 1) : List.of(shape);
    return shapes.isEmpty()
        ? List.of(route)
        : shapes.get(0).parts().stream().map(Lightpath::route).toList();
  }

  /** If no shape has room, any slot will do, so that the check can say what is wrong. */
  private int lowest(List<Lightpath> shapes, @Nullable Route protects) {
    for (Lightpath shape : shapes) {
      int first = starts(shape, protects).nextSetBit(0);
      if (first >= 0) {
        return first;
      }
    }
    return shapes.isEmpty() ? 0 : shapes.get(0).wavelength();
  }

  /** If the band of that slot cannot light the segment, the check will refuse any width. */
  private int widthAt(List<Lightpath> shapes, int first) {
    for (Lightpath shape : shapes) {
      if (grid.bands().isEmpty() || grid.band(first).orElseThrow().first() == shape.wavelength()) {
        return shape.slots();
      }
    }
    return 1;
  }
}
