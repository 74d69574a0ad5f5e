package org.lightyield.internal.input;

import java.util.OptionalDouble;
import java.util.regex.Pattern;

/** The two ways in which spreadsheets write numbers. */
enum DecimalMark {
  POINT('.', ','),
  COMMA(',', '.');

  private static final String SPACES = " '\u2019\u00A0\u202F\u2009";

  private final char mark;
  private final Pattern grouped;
  private final Pattern separator;

  DecimalMark(char mark, char thousands) {
    this.mark = mark;
    String between = "[" + thousands + SPACES + "]";
    separator = Pattern.compile(between);
    grouped =
        Pattern.compile("[+-]?[1-9]\\d{0,2}(?:" + between + "\\d{3}){1,6}(?:[" + mark + "]\\d*)?");
  }

  /** The number that the text is when read this way, if any. */
  OptionalDouble read(String text) {
    String digits = grouped.matcher(text).matches() ? separator.matcher(text).replaceAll("") : text;
    return mark == ',' && digits.indexOf('.') >= 0
        ? OptionalDouble.empty()
        : Numbers.plain(digits.replace(mark, '.').replace('\u2212', '-'));
  }
}
