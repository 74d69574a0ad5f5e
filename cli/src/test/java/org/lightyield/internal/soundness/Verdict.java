package org.lightyield.internal.soundness;

/** What a check says of one scenario. Only {@link #FAILED} is a finding. */
enum Verdict {
  HELD,
  /** The largest sample still shows a loss, but not beyond noise. */
  UNDECIDED,
  FAILED,
  /** It failed, but a {@link StatedException} covers the case. */
  EXCEPTED,
  NOT_APPLICABLE
}
