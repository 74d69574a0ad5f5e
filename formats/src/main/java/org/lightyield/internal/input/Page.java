package org.lightyield.internal.input;

import java.util.List;
import java.util.stream.Stream;

/**
 * A text file, or one sheet of a workbook as text with tabs, a row to a line.
 *
 * @param name for messages: the file's, with the sheet's
 * @param sheet empty for a text file
 */
public record Page(String name, String sheet, String text) {
  public Place place() {
    return new Place(name, 0);
  }

  /** The ways to split it into cells. */
  public List<Sheet> readings() {
    return Sheet.readings(text, name);
  }

  /** Whether it is a sheet with one of these names, whatever their letter case. */
  public boolean isNamed(String... names) {
    return !sheet.isEmpty() && Stream.of(names).anyMatch(sheet.strip()::equalsIgnoreCase);
  }
}
