package org.lightyield.sim;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lightyield.network.Direction;
import org.lightyield.network.Grid;
import org.lightyield.network.Lightpath;
import org.lightyield.network.Needs;
import org.lightyield.network.Network;
import org.lightyield.network.Placement;
import org.lightyield.network.Route;
import org.lightyield.network.RouteChoice;
import org.lightyield.network.Sharing;

/** A read-only view of the running network, for admission policies. Not for others to implement. */
public interface NetworkState {
  /** What the wavelength queries return when there is none. */
  int NO_WAVELENGTH = -1;

  Network network();

  /** The wavelengths, or slots, of the widest link. */
  int wavelengths();

  /** How many of them a fibre has, less those that others have reserved. */
  int capacity(int fibre);

  /**
   * By fibre, how many of those traffic can ever have: without the channels of permanent demands,
   * and 0 if it has failed for good or has been down for a mean holding time. It is the same list
   * until that changes.
   */
  List<Integer> lastingCapacities();

  Grid grid();

  /**
   * The slots of a request's lightpath, in its narrowest mode, on a route that it can light without
   * regeneration. On a fixed grid that is 1, unless its bit rate needs several carriers.
   */
  default int width(Request request, Route route) {
    return grid().width(request.terms().needs(), route);
  }

  Direction direction();

  Sharing sharing();

  Pricing pricing();

  /** For a policy that draws random numbers; it differs from replication to replication. */
  long seed();

  /**
   * The traffic that the scenario expects over the coming holding time, to about 5%; it is the same
   * list until that changes. Empty if the scenario has none.
   */
  List<Load> loads();

  /** The same over the coming stay of a connection that holds for so many seconds on average. */
  List<Load> loads(double stay);

  /**
   * The mean holding time of the traffic that has a request's terms and ends, in seconds; infinite
   * for a permanent demand, and 0 if the scenario has no traffic.
   */
  double expectedHolding(Request request);

  /**
   * The seconds for which a request on these terms is tried again as room frees; 0 if it is not.
   */
  double retriedFor(Terms terms);

  /**
   * Up to so many of the routes that such traffic may take, whatever other traffic has; the
   * shortest stand for adaptive ones. Empty if it can never be carried.
   */
  List<RouteChoice> usualChoices(Load load, int most);

  /**
   * The routes of a pair that take fewest channels for such needs, whatever is in use or down; for
   * a pair with fixed routes, those.
   */
  List<Route> shortestRoutes(int from, int to, Needs needs, int count);

  /**
   * The wavelengths of a fibre that nothing uses; none if it is cut. Bit {@code b} of word {@code
   * w} stands for wavelength {@code 64w + b}.
   */
  long freeMask(int fibre, int word);

  /** Likewise those that hold one or more backups. */
  long spareMask(int fibre, int word);

  /** Likewise those on which {@code backup} can protect a primary, on all its fibres. */
  long backupMask(Route backup, Route primary, int word);

  /**
   * The only routes that a request may take, best first, without those that failures have cut.
   * Adaptive routes are found against the present state, and those with room come first.
   */
  List<RouteChoice> choices(Request request);

  /** The lowest wavelength from {@code least} up that nothing uses on any fibre of the route. */
  default int freeWavelength(Route route, int least) {
    return freeWavelength(route, 1, least);
  }

  /** The same for the first of so many adjacent slots. */
  int freeWavelength(Route route, int slots, int least);

  /** The lowest wavelength from {@code least} up on which {@code backup} can protect a primary. */
  default int backupWavelength(Route backup, Route primary, int least) {
    return backupWavelength(backup, 1, primary, least);
  }

  /** The same for the first of so many adjacent slots. */
  int backupWavelength(Route backup, int slots, Route primary, int least);

  /** Among those backup routes and wavelengths, one that takes the fewest new channels. */
  default @Nullable Lightpath cheapestBackup(RouteChoice choice) {
    return cheapestBackup(choice, Needs.PLAIN);
  }

  /** The same, at the widths that such needs have. */
  @Nullable Lightpath cheapestBackup(RouteChoice choice, Needs needs);

  /**
   * The shape with the fewest regenerators in which a route has room for a primary or, if {@code
   * protects} is given, for a backup of that route; null if it has none. {@link Lightpath#tuned}
   * then gives each part its slots.
   */
  @Nullable Lightpath shape(Request request, Route route, @Nullable Route protects);

  /** How many regenerators of a node's pool nothing uses; a great many if it has no limit. */
  int freeRegenerators(int site);

  /**
   * How many more a site would have in use for so many of a backup of {@code protects}; -1 if it
   * lacks them.
   */
  int newRegenerators(int site, int count, Route protects);

  /** How many of a backup's channels no other backup has yet. */
  int newChannels(Lightpath backup);

  /**
   * A placement that displaces best-effort backups of little worth, provided that the request is
   * guaranteed or adds more to the profit than they do.
   */
  @Nullable Placement placementByEviction(Request request);
}
