package org.lightyield.internal.results;

/** How the first attempt to restore a connection that was hit ends. */
public enum Outcome {
  /** Traffic flows on the spare path. */
  RECOVERED(Measure.RECOVERED),
  /** An end node failed. */
  ENDPOINT_LOST(Measure.ENDPOINT_LOST),
  /** There was no usable spare path. */
  NO_BACKUP(Measure.NO_BACKUP),
  /** The connection left, or its primary was repaired, while signalling was under way. */
  OVERTAKEN(Measure.OVERTAKEN);

  private final Measure measure;

  Outcome(Measure measure) {
    this.measure = measure;
  }

  public Measure measure() {
    return measure;
  }
}
