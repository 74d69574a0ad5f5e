package org.lightyield.sim;

import org.lightyield.plan.ServiceClass;

/**
 * A request for a lightpath.
 *
 * @param id unique in its run: from 0 for traffic, and from -1 downwards for permanent demands
 * @param time when it arrives
 * @param holding how long it stays once admitted; infinite for a permanent demand
 */
public record Request(long id, double time, int from, int to, double holding, Terms terms) {
  /** Whether this is one of the scenario's {@code demands}, which are not counted as arrivals. */
  public boolean permanent() {
    return id < 0;
  }

  public ServiceClass serviceClass() {
    return terms.serviceClass();
  }
}
