package org.lightyield.internal.terminal;

import java.util.Locale;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;
import org.lightyield.internal.results.Estimate;
import org.lightyield.internal.results.Metric;

/** Numbers with no more digits than help. */
public final class Figures {
  private static final String NOT_APPLICABLE = "-";

  private Figures() {}

  /** A number to at least three significant digits, with its thousands marked. */
  public static String number(@Nullable Double value) {
    return value == null || Double.isNaN(value)
        ? NOT_APPLICABLE
        : fixed(value, value == Math.rint(value) ? 0 : decimals(value, 3));
  }

  public static String count(long count) {
    return fixed((double) count, 0);
  }

  /** A count with its noun, such as "1 run" or "2 runs". */
  public static String count(long count, String noun) {
    return count(count) + " " + noun + (count == 1 ? "" : "s");
  }

  /** A share in percent. Near 100% it has the digits that show what is missing. */
  public static String percent(@Nullable Double share) {
    if (share == null || Double.isNaN(share)) {
      return NOT_APPLICABLE;
    }
    return fixed(
            100 * share,
            Math.max(
                decimals(100 * share, share == 0 ? 0 : 3),
                decimals(100 * (1 - share), share == 1 ? 0 : 2)))
        + "%";
  }

  /** A mean, and the half-width of its interval if it has one. */
  public static String estimate(Estimate estimate, Metric.Unit unit) {
    boolean share = unit == Metric.Unit.SHARE;
    String suffix =
        switch (unit) {
          case SHARE -> "%";
          case MILLISECONDS -> " ms";
          case HOURS -> " h";
          default -> "";
        };
    if (estimate.count() == 0) {
      return NOT_APPLICABLE;
    }
    if (!(estimate.halfWidth() > 1e-9 * Math.abs(estimate.mean()))) {
      return share ? percent(estimate.mean()) : number(estimate.mean()) + suffix;
    }
    double scale = share ? 100 : 1;
    double halfWidth = scale * estimate.halfWidth();
    int decimals = decimals(halfWidth, 2);
    // Digits beyond the half-width's third are noise.
    double step = Math.pow(10, Math.floor(Math.log10(halfWidth)) - 2);
    DoubleFunction<String> shown =
        value -> fixed(step > 1 ? step * Math.rint(value / step) : value, decimals);
    return shown.apply(scale * estimate.mean()) + " ± " + shown.apply(halfWidth) + suffix;
  }

  private static int decimals(double value, int digits) {
    return value == 0
        ? 0
        : Math.max(0, Math.min(10, digits - 1 - (int) Math.floor(Math.log10(Math.abs(value)))));
  }

  private static String fixed(double value, int decimals) {
    return String.format(Locale.ROOT, "%,." + decimals + "f", value);
  }
}
