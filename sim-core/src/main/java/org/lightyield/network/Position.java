package org.lightyield.network;

/**
 * Where a node is drawn.
 *
 * @param geographic whether x and y are longitude and latitude in degrees
 */
public record Position(double x, double y, boolean geographic) {}
