package org.lightyield.sim;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lightyield.network.Lightpath;
import org.lightyield.network.Network;
import org.lightyield.network.Placement;
import org.lightyield.network.Route;
import org.lightyield.network.RouteChoice;

/** A read-only view of the running network, for admission policies. Not for others to implement. */
public interface NetworkState {
  /** What the wavelength queries return when there is none. */
  int NO_WAVELENGTH = -1;

  Network network();

  int wavelengths();

  Pricing pricing();

  /** The only routes that a request may take, best first, without those that failures have cut. */
  List<RouteChoice> choices(Request request);

  /** The lowest wavelength from {@code least} up that nothing uses on any fibre of the route. */
  int freeWavelength(Route route, int least);

  /** The lowest wavelength from {@code least} up on which {@code backup} can protect a primary. */
  int backupWavelength(Route backup, Route primary, int least);

  /** Among those backup routes and wavelengths, one that takes the fewest new channels. */
  @Nullable Lightpath cheapestBackup(RouteChoice choice);

  /** How many of a backup's channels no other backup has yet. */
  int newChannels(Lightpath backup);

  /**
   * A placement that displaces best-effort backups of little worth, provided that the request is
   * guaranteed or earns more than they do.
   */
  @Nullable Placement placementByEviction(Request request);
}
