package org.lightyield.plugin;

/**
 * Something the user gave cannot be used. The message names the place and the fix; the command line
 * prints it without a stack trace and exits with 2.
 */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public InputException(String message) {
    super(message);
  }

  public InputException(String message, Throwable cause) {
    super(message, cause);
  }
}
