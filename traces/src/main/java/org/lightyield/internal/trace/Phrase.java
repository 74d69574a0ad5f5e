package org.lightyield.internal.trace;

import static java.nio.charset.StandardCharsets.UTF_8;

/** A piece of text that is encoded once and written many times, all to one {@link GzipText}. */
final class Phrase {
  final byte[] bytes;

  Phrase(String text) {
    bytes = text.getBytes(UTF_8);
  }
}
