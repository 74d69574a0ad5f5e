package org.lightyield.internal.sizing;

/** Ends the search of a point that has no answer, and says why. */
final class NoAnswer extends RuntimeException {
  private static final long serialVersionUID = 1L;

  NoAnswer(String why) {
    super(why);
  }
}
