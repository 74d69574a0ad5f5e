package org.lightyield.network;

/** Which fibres of a link a lightpath takes. */
public enum Direction {
  /** The fibre that runs its way, as in the paper. */
  DIRECTED,
  /** Both fibres. They are always used together, so the link's even fibre stands for the two. */
  BIDIRECTIONAL
}
