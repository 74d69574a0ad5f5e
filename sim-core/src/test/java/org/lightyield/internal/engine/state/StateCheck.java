package org.lightyield.internal.engine.state;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lightyield.network.Lightpath;
import org.lightyield.network.Link;
import org.lightyield.network.Route;
import org.lightyield.network.Sharing;

/** What must hold of a running network after every event. */
public final class StateCheck {
  private StateCheck() {}

  private static boolean overlap(Lightpath one, Lightpath other) {
    return one != null
        && other != null
        && one.wavelength() < other.end()
        && other.wavelength() < one.end()
        && IntStream.range(0, one.route().hops())
            .anyMatch(hop -> uses(other.route(), one.route().fibre(hop)));
  }

  private static boolean uses(Route route, int fibre) {
    return IntStream.range(0, route.hops()).anyMatch(hop -> route.fibre(hop) == fibre);
  }

  public static void noChannelHasTwoUsers(List<Connection> all, Sharing sharing) {
    for (Connection one : all) {
      for (Connection other : all) {
        boolean clash =
            overlap(one.primary, other.backup)
                || overlap(one.detour, other.primary)
                || overlap(one.detour, other.backup)
                || (one != other && overlap(one.detour, other.detour))
                || (one != other && overlap(one.primary, other.primary))
                || (one != other
                    && overlap(one.backup, other.backup)
                    && (sharing == Sharing.DEDICATED
                        || (one.holdsBackup && other.holdsBackup)
                        || one.primary.route().sharesRiskWith(other.primary.route())));
        if (clash) {
          throw new AssertionError(one.placement() + " clashes with " + other.placement());
        }
      }
    }
  }

  public static void theStateEqualsOneBuiltFromScratch(LiveNetwork live, List<Connection> all) {
    Occupancy fresh = new Occupancy(live.model);
    for (Connection each : all) {
      fresh.togglePrimary(each.primary);
      Optional.ofNullable(each.detour).ifPresent(fresh::togglePrimary);
      Connection twin = new Connection(each.request, 0, each.primary, 0);
      if (each.backup != null) {
        fresh.addBackup(twin, each.backup);
        assertThat(live.occupancy.rivals(each.backup.route(), null).on(each.backup))
            .isEqualTo(all.stream().filter(other -> overlap(other.backup, each.backup)).toList());
      }
      if (each.holdsBackup) {
        fresh.toggleHeld(twin, each.backup);
      }
      boolean usable =
          each.backup != null
              && live.faults.intact(each.backup.route())
              && all.stream()
                  .noneMatch(
                      other ->
                          other != each && other.holdsBackup && overlap(other.backup, each.backup));
      assertThat(each.backupUsable).isEqualTo(usable);
      boolean consistent =
          switch (each.state) {
            case WORKING, MOVING -> live.faults.intact(each.primary.route()) && !each.holdsBackup;
            case ON_BACKUP ->
                each.detour == null
                    ? usable && each.holdsBackup
                    : live.faults.intact(each.detour.route());
            case DOWN -> !usable && !live.faults.intact(each.primary.route());
            default -> true;
          };
      assertThat(consistent).as("%s", each.state).isTrue();
    }
    assertThat(answers(live.occupancy, live)).isEqualTo(answers(fresh, live));
  }

  /** What an occupancy says of each link, and of a backup on it for a primary on each other. */
  private static int[] answers(Occupancy occupancy, LiveNetwork live) {
    List<Route> hops = new ArrayList<>();
    IntStream.Builder answers = IntStream.builder();
    for (int index = 0; index < live.network().links().size(); index++) {
      Link link = live.network().links().get(index);

      hops.add(Route.of(live.network(), live.model.routes().direction(), link.from(), index));
      hops.add(Route.of(live.network(), live.model.routes().direction(), link.to(), index));
    }
    for (Route hop : hops) {
      for (int wavelength = 0; wavelength < live.model.wavelengths(); wavelength++) {
        answers
            .add(occupancy.crossesPrimary(new Lightpath(hop, wavelength)) ? 1 : 0)
            .add(occupancy.newChannels(new Lightpath(hop, wavelength)));
      }
    }
    List<Route> primaries = new ArrayList<>(hops);
    live.connections.forEach(each -> primaries.add(each.primary.route()));
    for (Route hop : hops) {
      for (int least = 0; least < Math.min(4, live.model.wavelengths()); least++) {
        answers.add(occupancy.freeWavelength(hop, 1 + least / 2, least));
        for (Route primary : primaries) {
          answers.add(occupancy.backupWavelength(hop, 1 + least / 2, primary, least));
        }
      }
    }
    return answers.build().toArray();
  }
}
