package org.lightyield.internal.topology;

import java.util.Map;
import java.util.Optional;
import org.lightyield.internal.input.Place;
import org.lightyield.internal.input.Suggestions;

/**
 * One item of a list of demands or requests, with its nodes as the file names them.
 *
 * @param values by the names of the {@link DemandColumns}; empty where a cell is
 */
public record ListedDemand(Place place, String from, String to, Map<String, String> values) {
  /** The key of a number whose meaning the file does not say. */
  public static final String VALUE = "value";

  /** The key of a demand that stands for its opposite too. */
  public static final String BOTH_WAYS = "bidirectional";

  /** The keys of the GHz that a GNPy service has in all, and that each of its carriers takes. */
  public static final String WIDTH = "width";

  public static final String SPACING = "spacing";

  public boolean bothWays() {
    String flag = find(BOTH_WAYS).orElse("no");
    if (!flag.matches("(?i)true|yes|y|1|false|no|n|0")) {
      throw place.error(BOTH_WAYS + " must be true or false, but is " + Suggestions.quote(flag));
    }
    return flag.matches("(?i)true|yes|y|1");
  }

  /** The value at a key, unless it is absent or empty. */
  public Optional<String> find(String key) {
    return Optional.ofNullable(values.get(key)).filter(text -> !text.isEmpty());
  }
}
