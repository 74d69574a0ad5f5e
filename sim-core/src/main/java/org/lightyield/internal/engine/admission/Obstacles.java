package org.lightyield.internal.engine.admission;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lightyield.internal.engine.state.Connection;
import org.lightyield.internal.engine.state.Occupancy;
import org.lightyield.internal.spectrum.Slots;
import org.lightyield.network.Lightpath;
import org.lightyield.network.Route;
import org.lightyield.network.Sharing;

/** The backups that stand in a lightpath's way, for those who would evict or shift them. */
record Obstacles(Occupancy occupancy, Sharing sharing) {
  /**
   * The lightpaths of a width on a route that meet nothing but backups that are not activated, from
   * the lowest. A wide one is left out if it could slide down without meeting another backup.
   */
  List<Lightpath> clearable(Route route, int slots) {
    List<Lightpath> paths = new ArrayList<>();
    int previous = Integer.MIN_VALUE;
    for (int word = 0; word < occupancy.words(); word++) {
      long starts =
          Slots.starts(at -> occupancy.clearable(route, at), occupancy.words(), word, slots);
      for (; starts != 0; starts &= starts - 1) {
        int first = 64 * word + Long.numberOfTrailingZeros(starts);
        if (slots == 1 || first != previous + 1 || backupEndsAt(route, first)) {
          paths.add(new Lightpath(route, first, slots));
        }
        previous = first;
      }
    }
    return paths;
  }

  private boolean backupEndsAt(Route route, int end) {
    for (int hop = 0; hop < route.hops(); hop++) {
      for (Connection owner : occupancy.backupsOn(route.fibre(hop), end - 1)) {
        if (requireNonNull(owner.backup()).end() == end) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * Whose backups keep a primary off a lightpath or, if {@code protects} is given, a backup of that
   * route; by id.
   */
  List<Connection> inTheWay(Lightpath path, @Nullable Route protects) {
    List<Connection> found = new ArrayList<>(4);
    for (int hop = 0; hop < path.route().hops(); hop++) {
      for (int slot = path.wavelength(); slot < path.end(); slot++) {
        for (Connection owner : occupancy.backupsOn(path.route().fibre(hop), slot)) {
          if (!found.contains(owner) && clashes(owner, protects)) {
            found.add(owner);
          }
        }
      }
    }
    found.sort(Connection.BY_ID);
    return found;
  }

  private boolean clashes(Connection owner, @Nullable Route protects) {
    return protects == null
        || sharing == Sharing.DEDICATED
        || owner.holdsBackup()
        || owner.primary().route().sharesRiskWith(protects);
  }
}
