package org.lightyield.sim;

import org.lightyield.network.Element;

/**
 * An element goes down.
 *
 * @param repairAfter seconds until it is back; infinite if never
 */
public record Failure(double time, Element element, double repairAfter) {}
