package org.lightyield.network;

import java.util.List;

/**
 * A route that a primary may take, and the routes that its backup may then take.
 *
 * @param backups share no risk with the primary; in order of preference; may be empty
 */
public record RouteChoice(Route primary, List<Route> backups) {
  public RouteChoice {
    backups = List.copyOf(backups);
  }
}
