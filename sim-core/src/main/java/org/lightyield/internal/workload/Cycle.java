package org.lightyield.internal.workload;

import java.util.List;

/**
 * Values that follow each other from time 0, each for {@code step} seconds, and then repeat.
 *
 * @param <T> the values
 */
public record Cycle<T>(List<T> values, double step) {
  /** One value for all time. */
  public static <T> Cycle<T> constant(T value) {
    return new Cycle<>(List.of(value), Double.POSITIVE_INFINITY);
  }

  T at(double time) {
    return values.get(indexAt(time));
  }

  int indexAt(double time) {
    return values.size() == 1 ? 0 : (int) (steps(time) % values.size());
  }

  double nextChange(double time) {
    return (steps(time) + 1) * step;
  }

  private long steps(double time) {
    long steps = (long) (time / step);
    // The quotient can round down just short of a boundary that nextChange returned.
    return (steps + 1) * step <= time ? steps + 1 : steps;
  }
}
