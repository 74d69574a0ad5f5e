package org.lightyield.internal.input;

import org.lightyield.plugin.InputException;

/**
 * Where something stands in a user's file.
 *
 * @param line counts from 1; 0 means the file as a whole
 */
public record Place(String file, int line) {
  /** The line that holds a character of a file's text. */
  public static Place of(String file, String text, int index) {
    return new Place(
        file, 1 + (int) text.chars().limit(Math.max(0, index)).filter(c -> c == '\n').count());
  }

  /** An error whose message starts with this place. */
  public InputException error(String message) {
    return new InputException(this + ": " + message);
  }

  @Override
  public String toString() {
    return line == 0 ? file : file + ":" + line;
  }
}
