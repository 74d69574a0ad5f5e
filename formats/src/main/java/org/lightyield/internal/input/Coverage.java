package org.lightyield.internal.input;

import java.util.List;

/** What was taken from a file and for what, and what was left, in words for its author. */
public record Coverage(List<String> taken, List<String> left) {
  public static final Coverage NONE = new Coverage(List.of(), List.of());
}
