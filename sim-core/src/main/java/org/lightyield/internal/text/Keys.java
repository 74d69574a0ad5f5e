package org.lightyield.internal.text;

import java.util.Locale;
import java.util.regex.Pattern;

/** How enum constants are spelled in files. */
public final class Keys {
  private Keys() {}

  /** {@code NO_ROUTE} as {@code no-route}, for values. */
  public static String dashed(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** {@code NO_ROUTE} as {@code noRoute}, for keys. */
  public static String camel(Enum<?> constant) {
    return Pattern.compile("-(.)")
        .matcher(dashed(constant))
        .replaceAll(match -> match.group(1).toUpperCase(Locale.ROOT));
  }
}
