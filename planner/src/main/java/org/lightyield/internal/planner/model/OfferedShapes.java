package org.lightyield.internal.planner.model;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.lightyield.network.Grid;
import org.lightyield.network.Lightpath;
import org.lightyield.network.Needs;
import org.lightyield.network.Route;
import org.lightyield.plan.PlanningProblem;

/**
 * The shapes in which a problem's routes are offered: some <em>cuts</em>, which are the ways to
 * segment a route, each in some bands and some modes.
 */
final class OfferedShapes {
  /** Bands may raise the number of a regenerated route's shapes to so many times {@link #most}. */
  private static final int BAND_FACTOR = 2;

  final EquivalentBands bands;
  private final Grid grid;
  private final boolean banded;
  private final boolean weighsModes;

  /** The most cuts of a route, and the most wider variants of a regenerated shape. */
  private final int most;

  OfferedShapes(PlanningProblem problem, int most) {
    this.most = most;
    grid = problem.grid();
    bands = new EquivalentBands(grid, problem.costs());
    banded = !grid.bands().isEmpty();
    weighsModes = problem.costs().any() && !grid.modePrices().isEmpty();
  }

  List<Lightpath> of(Needs needs, Route route) {
    List<Lightpath> narrowest = inBands(needs, route);
    if (!weighsModes && (!banded || narrowest.size() == 1)) {
      return narrowest;
    }
    List<Lightpath> all = new ArrayList<>(narrowest);
    if (weighsModes) {
      narrowest.forEach(shape -> all.addAll(grid.cheaperShapes(needs, shape, mostModes(shape))));
    }
    return banded
        ? all.stream().map(shape -> bands.shapeOf(needs, shape)).distinct().toList()
        : all;
  }

  /** Whether a route has shapes that are not offered. */
  boolean omitsAny(Needs needs, Route route) {
    return grid.regenerators().any()
        && (grid.hasMoreShapes(needs, route, most)
            || (banded && hasTooManyVariants(needs, cuts(needs, route)))
            || (weighsModes
                && inBands(needs, route).stream().anyMatch(shape -> hasMoreModes(needs, shape))));
  }

  /** No shape of a route takes fewer regenerators, whether it is offered or not. */
  int fewestRegenerators(Needs needs, Route route) {
    int fewest = cuts(needs, route).stream().mapToInt(Lightpath::regeneratorCount).min().orElse(0);
    return mayNeedFewerCarriers(needs) ? Math.min(1, fewest) : fewest;
  }

  /** A wider mode or another band may need fewer carriers, and so fewer regenerators. */
  private boolean mayNeedFewerCarriers(Needs needs) {
    return (weighsModes && needs.gbps() > 0)
        || (grid.bands().size() > 1 && grid.modulations().isEmpty() && !grid.modes().isEmpty());
  }

  private List<Lightpath> inBands(Needs needs, Route route) {
    List<Lightpath> cuts = cuts(needs, route);
    if (!banded) {
      return cuts;
    }
    boolean all = !grid.regenerators().any() || !hasTooManyVariants(needs, cuts);
    List<Lightpath> shapes = new ArrayList<>();
    for (Lightpath cut : cuts) {
      shapes.addAll(all ? bands.allVariants(needs, cut) : bands.someVariants(needs, cut));
    }
    return shapes;
  }

  private boolean hasTooManyVariants(Needs needs, List<Lightpath> cuts) {
    double count = 0;
    for (Lightpath cut : cuts) {
      count += cut.isRegenerated() ? bands.variantCount(needs, cut) : 1;
    }
    return count > BAND_FACTOR * most;
  }

  private List<Lightpath> cuts(Needs needs, Route route) {
    if (!banded && !grid.regenerators().any()) {
      return List.of(new Lightpath(route, 0, grid.width(needs, route)));
    }
    List<Lightpath> cuts = grid.shapes(needs, route, most);
    // The grid leaves out a cut that needs more regenerators than a site has when it is narrowest.
    if (mayNeedFewerCarriers(needs)
        && !grid.hasMoreShapes(needs, route, most)
        && grid.hasMoreShapes(needs, route, cuts.size())) {
      List<Lightpath> all = new ArrayList<>(cuts);
      addCuts(needs, route, sitesOn(route), 0, all);
      return all;
    }
    return cuts;
  }

  private List<Integer> sitesOn(Route route) {
    return IntStream.range(1, route.hops())
        .map(route::node)
        .filter(node -> grid.regenerators().at(node) > 0)
        .boxed()
        .toList();
  }

  /** Adds the cut at these sites, and those that leave out any sites from index {@code from} on. */
  private void addCuts(
      Needs needs, Route route, List<Integer> sites, int from, List<Lightpath> all) {
    Lightpath cut = grid.cut(needs, route, sites);
    if (cut != null && !all.contains(cut)) {
      all.add(cut);
    }
    for (int index = from; cut != null && index < sites.size(); index++) {
      List<Integer> fewer = new ArrayList<>(sites);
      fewer.remove(index);
      addCuts(needs, route, fewer, index, all);
    }
  }

  /** A lightpath without regeneration is offered in every mode that saves anything. */
  private int mostModes(Lightpath shape) {
    return shape.isRegenerated() ? most : grid.modes().size();
  }

  private boolean hasMoreModes(Needs needs, Lightpath shape) {
    int offered = mostModes(shape);
    return grid.cheaperShapes(needs, shape, offered + 1).size() > offered;
  }
}
