package org.lightyield.network;

/** One wavelength, counted from 0, on every fibre of a route. */
public record Lightpath(Route route, int wavelength) {}
