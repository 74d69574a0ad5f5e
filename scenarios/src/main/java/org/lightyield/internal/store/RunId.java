package org.lightyield.internal.store;

import org.lightyield.internal.input.Suggestions;
import org.lightyield.plugin.InputException;

/**
 * One replication of one point.
 *
 * @param replication counted from 0 here, and from 1 in file names and messages
 */
public record RunId(String key, int replication) {
  public RunId {
    if (!key.matches("[0-9a-f]+")) {
      throw new InputException(
          "study.json is damaged: " + Suggestions.quote(key) + " is not the key of a point");
    }
  }
}
