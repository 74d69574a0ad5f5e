package org.lightyield.internal.results;

import java.util.List;
import org.lightyield.network.Element;

/** One failure with the connections that it hit. */
public record Incident(double time, Element element, List<Hit> hits) {}
