package org.lightyield.internal.input;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The dates and times of one column. All are read by one rule, so a day above 12 in any of them
 * settles whether 03/04 is in March or in April. Times without a zone know no summer time.
 */
public final class CalendarTimes {
  /** Which comes first in 03/04/2026. */
  public enum Order {
    DAY_FIRST,
    MONTH_FIRST
  }

  private static final Pattern STAMP =
      Pattern.compile(
          "(?i)(?<a>\\d{1,4}|[a-z]{3,9})[-/. ] ?(?<b>\\d\\d?|[a-z]{3,9}),?[-/. ] ?(?<c>\\d{1,4})"
              + "(?:(?:T|,? +)(?<hour>\\d\\d?):(?<minute>\\d\\d)(?::(?<second>\\d\\d)(?:[.,](?<part>\\d{1,9}))?)?"
              + "\\h?(?<half>[ap]m)? ?(?<zone>Z|UTC|GMT|[+-]\\d\\d(?::?\\d\\d)?)?)?");
  private static final List<String> MONTHS =
      List.of(
          "january",
          "february",
          "march",
          "april",
          "may",
          "june",
          "july",
          "august",
          "september",
          "october",
          "november",
          "december");
  private static final String SAY =
      "say replay.dates: day-first or month-first, or write dates as 2026-03-01";

  private final Optional<Order> stated;
  private final Set<Order> shown = EnumSet.noneOf(Order.class);
  private final Set<Boolean> zoned = new HashSet<>();
  private boolean statedMattered;

  /** Prepares to read times, in the order that the user states, if any. */
  public CalendarTimes(Optional<Order> stated) {
    this.stated = stated;
  }

  /** Whether a cell starts as a date does. */
  public static boolean isOne(String text) {
    return text.length() >= 6 && STAMP.matcher(text).lookingAt();
  }

  /** Takes note of what a cell shows. Every cell is to be seen before any is read. */
  public void see(String text) {
    Matcher stamp = STAMP.matcher(text);
    if (stamp.matches()) {
      zoned.add(stamp.group("zone") != null);
      if (inDoubt(stamp) && Integer.parseInt(stamp.group("a")) > 12) {
        shown.add(Order.DAY_FIRST);
      } else if (inDoubt(stamp) && Integer.parseInt(stamp.group("b")) > 12) {
        shown.add(Order.MONTH_FIRST);
      }
    }
  }

  private static boolean inDoubt(Matcher stamp) {
    // The name of a month has at least three letters.
    return stamp.group("a").length() <= 2 && stamp.group("b").length() <= 2;
  }

  /** Whether any date that was read needed the stated order. */
  public boolean statedMattered() {
    return statedMattered;
  }

  public Instant read(String text, Place place) {
    Matcher stamp = STAMP.matcher(text);
    if (!stamp.matches()) {
      throw place.error(
          "expected a calendar time such as 2026-03-01 08:00:00 or 2026-03-01T08:00+01:00, but found "
              + Suggestions.quote(text));
    }
    if (zoned.size() > 1 && stamp.group("zone") == null) {
      throw place.error("this time has no zone, but others have; give one to all or to none");
    }
    List<String> date = yearMonthDay(stamp, place);
    try {
      int year = Integer.parseInt(date.get(0));
      String zone = Objects.requireNonNullElse(stamp.group("zone"), "Z");
      return LocalDateTime.of(
              year < 100 ? 2000 + year : year,
              month(date.get(1)),
              Integer.parseInt(date.get(2)),
              hour(stamp),
              whole(stamp, "minute"),
              whole(stamp, "second"),
              Integer.parseInt(
                  (Objects.requireNonNullElse(stamp.group("part"), "") + "000000000")
                      .substring(0, 9)))
          .toInstant(Character.isLetter(zone.charAt(0)) ? ZoneOffset.UTC : ZoneOffset.of(zone));
    } catch (DateTimeException | NumberFormatException e) {
      throw place.error(
          "there is no such date and time as " + Suggestions.quote(text) + "; correct it");
    }
  }

  private List<String> yearMonthDay(Matcher stamp, Place place) {
    String a = stamp.group("a");
    String b = stamp.group("b");
    String c = stamp.group("c");
    if (a.length() == 4 && Character.isDigit(a.charAt(0))) {
      return List.of(a, b, c);
    }
    boolean dayFirst =
        inDoubt(stamp) ? order(stamp, place) == Order.DAY_FIRST : Character.isDigit(a.charAt(0));
    return dayFirst ? List.of(c, b, a) : List.of(c, a, b);
  }

  private Order order(Matcher stamp, Place place) {
    if (stated.isPresent()) {
      statedMattered = true;
      return stated.get();
    }
    // With a year of two digits, even that may come first.
    if (stamp.group("c").length() == 4) {
      if (shown.size() == 1) {
        return shown.iterator().next();
      }
      if (shown.isEmpty() && whole(stamp, "a") == whole(stamp, "b")) {
        return Order.DAY_FIRST;
      }
    }
    throw place.error(
        "day and month are ambiguous in " + Suggestions.quote(stamp.group()) + "; " + SAY);
  }

  private static int month(String text) {
    String start = text.toLowerCase(Locale.ROOT);
    return Character.isDigit(text.charAt(0))
        ? Integer.parseInt(text)
        : 1
            + IntStream.range(0, MONTHS.size())
                .filter(at -> MONTHS.get(at).startsWith(start))
                .findFirst()
                .orElse(-1);
  }

  private static int hour(Matcher stamp) {
    int hour = whole(stamp, "hour");
    String half = stamp.group("half");
    if (half != null && hour > 12) {
      throw new DateTimeException("past twelve");
    }
    return half == null ? hour : hour % 12 + (half.equalsIgnoreCase("pm") ? 12 : 0);
  }

  private static int whole(Matcher stamp, String group) {
    return Integer.parseInt(Objects.requireNonNullElse(stamp.group(group), "0"));
  }
}
