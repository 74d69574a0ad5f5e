package org.lightyield.internal.matrix;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The time stamps and spans of SNDlib's dynamic matrices. The format leaves both as free text. */
final class SndlibTimes {
  private static final Pattern STAMP =
      Pattern.compile("(\\d{4})-?(\\d\\d)(?:-?(\\d\\d)(?:[-T ]?(\\d\\d)(?:[:-]?(\\d\\d))?)?)?");
  private static final Pattern SPAN = Pattern.compile("(?i)(\\d{1,6}) ?([a-z]+?)s?");
  private static final Map<String, Long> MINUTES =
      Map.of(
          "min", 1L,
          "minute", 1L,
          "h", 60L,
          "hour", 60L,
          "d", 1440L,
          "day", 1440L,
          "week", 7 * 1440L,
          "month", 30 * 1440L,
          "year", 365 * 1440L);

  private SndlibTimes() {}

  /** From {@code 20040301-0005}, or from the start of one, such as {@code 200403}. */
  static Optional<LocalDateTime> time(String text) {
    Matcher stamp = STAMP.matcher(text);
    if (!stamp.matches()) {
      return Optional.empty();
    }
    int[] fields = {0, 1, 1, 0, 0};
    for (int at = 0; at < fields.length && stamp.group(at + 1) != null; at++) {
      fields[at] = Integer.parseInt(stamp.group(at + 1));
    }
    try {
      return Optional.of(LocalDateTime.of(fields[0], fields[1], fields[2], fields[3], fields[4]));
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }

  /** From {@code 5min}, {@code 1day} and the like. */
  static Optional<Duration> granularity(String text) {
    Matcher span = SPAN.matcher(text);
    return span.matches()
        ? Optional.ofNullable(MINUTES.get(span.group(2).toLowerCase(Locale.ROOT)))
            .map(minutes -> Duration.ofMinutes(minutes * Long.parseLong(span.group(1))))
        : Optional.empty();
  }
}
