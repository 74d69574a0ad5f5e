package org.lightyield.internal.run;

/** Is told how far a batch of runs has come, from any thread. */
public interface Progress {
  /** Tells nobody. */
  Progress SILENT = new Progress() {};

  /** A batch begins. */
  default void begin(int runs) {}

  /** So much more of one run is done, as a share of it. */
  default void advance(double share) {}

  /** The batch is over. */
  default void end() {}
}
