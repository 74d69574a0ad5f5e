package org.lightyield.internal.run;

import java.util.List;
import java.util.Map;
import org.lightyield.internal.results.Hit;
import org.lightyield.network.Element;

/**
 * One element, or one pair of links, failed on each state.
 *
 * @param kind link, node, group or pair
 * @param classes by the classes' keys
 * @param hits what it did in the first state; the least harmful cases of a large study have none
 */
public record FailureCase(
    String element,
    String kind,
    List<Element> elements,
    FailureFigures all,
    Map<String, FailureFigures> classes,
    List<Hit> hits) {}
