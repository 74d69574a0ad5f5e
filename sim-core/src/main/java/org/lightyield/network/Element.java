package org.lightyield.network;

/**
 * Something that can fail.
 *
 * @param index into the network's links, nodes or groups
 */
public record Element(Kind kind, int index) {
  /** What sort of thing fails. */
  public enum Kind {
    LINK,
    NODE,
    GROUP
  }
}
