package org.lightyield.internal.availability;

import java.util.List;
import java.util.Map;

/**
 * Availability as computed from failure states.
 *
 * @param classes by key; one that had no connection is left out
 * @param demands the permanent ones that are carried, by id
 * @param causes the most harmful first
 * @param states of the network
 * @param failureStates tried on all of those together
 * @param order the most elements that were down in one
 * @param probabilityLeftOut of the failure states that were not tried, in the mean state
 * @param omissions sentences on what the figures leave out
 */
public record Availability(
    Map<String, Range> classes,
    Map<String, Range> demands,
    List<Cause> causes,
    int states,
    long failureStates,
    int order,
    double probabilityLeftOut,
    List<String> omissions) {
  /**
   * One element, or two, and the downtime of the connections that neither would take down alone.
   *
   * @param elements each as its kind and name
   * @param hoursPerYear in connection-hours
   * @param share of the hours of all causes
   * @param classes the hours by class key
   */
  public record Cause(
      List<String> elements, double hoursPerYear, double share, Map<String, Double> classes) {
    public String name() {
      return String.join(" + ", elements);
    }
  }
}
