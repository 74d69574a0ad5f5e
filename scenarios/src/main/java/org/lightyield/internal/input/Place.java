package org.lightyield.internal.input;

import org.lightyield.plugin.InputException;

/**
 * Where something stands in a user's file.
 *
 * @param line counts from 1; 0 means the file as a whole
 */
public record Place(String file, int line) {
  /** An error whose message starts with this place. */
  public InputException error(String message) {
    return new InputException(this + ": " + message);
  }

  @Override
  public String toString() {
    return line == 0 ? file : file + ":" + line;
  }
}
