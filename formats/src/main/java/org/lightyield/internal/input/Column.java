package org.lightyield.internal.input;

import java.util.List;
import java.util.stream.Stream;

/**
 * A column that a {@link Table} is searched for. Headings match whatever their letter case, spaces
 * and punctuation, so the alias {@code length km} finds {@code Length (km)}.
 */
public record Column(String name, boolean required, List<String> aliases) {
  public Column {
    aliases =
        Stream.concat(Stream.of(name), aliases.stream()).map(Suggestions::fold).distinct().toList();
  }

  public static Column required(String name, String... aliases) {
    return new Column(name, true, List.of(aliases));
  }

  public static Column optional(String name, String... aliases) {
    return new Column(name, false, List.of(aliases));
  }

  /** Whether a heading names this column. */
  public boolean matches(String heading) {
    return aliases.contains(Suggestions.fold(heading));
  }
}
