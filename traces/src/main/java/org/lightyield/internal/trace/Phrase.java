package org.lightyield.internal.trace;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.stream.Collectors;

/** A piece of text that is encoded once and written many times, all to one {@link GzipText}. */
final class Phrase {
  final byte[] bytes;

  /** What to write instead if the whole has not been written lately; may be empty. */
  final List<Phrase> parts;

  /** Where in the text it was last written. */
  long lastAt = Integer.MIN_VALUE;

  Phrase(String text) {
    this(text, List.of());
  }

  Phrase(List<Phrase> parts) {
    this(
        parts.stream().map(part -> new String(part.bytes, UTF_8)).collect(Collectors.joining()),
        List.copyOf(parts));
  }

  private Phrase(String text, List<Phrase> parts) {
    bytes = text.getBytes(UTF_8);
    this.parts = parts;
  }
}
