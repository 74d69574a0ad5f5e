package org.lightyield.internal.scenario;

import java.util.Map;
import org.lightyield.internal.input.Value;

/**
 * One setting of a study.
 *
 * @param parameters the values of the swept keys
 * @param baseline the index of the point that it is compared with, which may be itself
 */
public record Point(
    Map<String, Value> parameters,
    Scenario scenario,
    String key,
    int baseline,
    Variation variation) {}
