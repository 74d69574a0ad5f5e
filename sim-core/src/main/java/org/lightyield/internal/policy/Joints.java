package org.lightyield.internal.policy;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lightyield.network.Lightpath;
import org.lightyield.network.Placement;
import org.lightyield.network.Route;
import org.lightyield.sim.NetworkState;

/** What policies ask about the regeneration of lightpaths. */
final class Joints {
  private Joints() {}

  static int of(Placement placement) {
    Lightpath backup = placement.backup();
    return placement.primary().regeneratorCount()
        + (backup == null ? 0 : backup.regeneratorCount());
  }

  /** Whether the pools have the regenerators of a primary, or of a backup of {@code protects}. */
  static boolean areFree(Lightpath path, @Nullable Route protects, NetworkState state) {
    return IntStream.range(0, path.regenerators().size())
        .allMatch(
            joint ->
                protects == null
                    ? state.freeRegenerators(path.site(joint)) >= path.regenerators().get(joint)
                    : state.newRegenerators(
                            path.site(joint), path.regenerators().get(joint), protects)
                        >= 0);
  }

  /**
   * What the regenerators cost that a primary, or a backup of {@code protects}, would newly take.
   */
  static double cost(
      Lightpath path, @Nullable Route protects, NetworkState state, IntToDoubleFunction bySite) {
    double cost = 0;
    for (int joint = 0; joint < path.regenerators().size(); joint++) {
      int site = path.site(joint);
      int count = path.regenerators().get(joint);
      // One that is had by eviction is new in full.
      int fresh = protects == null ? -1 : state.newRegenerators(site, count, protects);
      cost += (fresh < 0 ? count : fresh) * bySite.applyAsDouble(site);
    }
    return cost;
  }
}
