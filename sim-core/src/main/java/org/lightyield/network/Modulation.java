package org.lightyield.network;

/**
 * A format in which a lightpath can be sent.
 *
 * @param reachKm the longest route that it serves; may be infinite
 */
public record Modulation(String name, double bitsPerHz, double reachKm) {}
