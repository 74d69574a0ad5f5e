package org.lightyield.internal.statistics;

import org.lightyield.internal.results.Estimate;
import org.lightyield.internal.results.SizeTally;

/** The blocking of the requests of one size, or of some neighbouring sizes. */
public record SizeBlocking(SizeTally least, SizeTally most, Estimate blocking, long events) {
  /** Such as "100 Gb/s", or "25 to 49 Gb/s". */
  public String label() {
    return (SizeTally.ORDER.compare(least, most) == 0 ? "" : least.amount() + " to ")
        + most.label();
  }
}
