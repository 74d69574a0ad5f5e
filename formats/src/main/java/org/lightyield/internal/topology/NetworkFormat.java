package org.lightyield.internal.topology;

/** One format of network files. {@link Formats} lists them, and one contract test tries each. */
interface NetworkFormat {
  /** What users call it in the option {@code format}. */
  String key();

  /** Whether the content is in this format, given that it is in none listed earlier. */
  boolean recognises(Content content);

  /** Reads the content, which the user may have declared to be in this format though it is not. */
  NetworkDraft read(Content content);
}
