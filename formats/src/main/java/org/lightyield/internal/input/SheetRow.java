package org.lightyield.internal.input;

import java.util.List;
import java.util.regex.Pattern;

/** One row of a {@link Sheet}: its trimmed cells, without the empty ones at its end. */
public record SheetRow(Place place, List<String> cells) {
  /** #1 is a name, and #DIV/0!, #NAME? or #N/A is a spreadsheet's error, which must be seen. */
  private static final Pattern DATA = Pattern.compile("(?s)#(\\d.*|[\\p{Lu}/0¡¿]+[!?]|N/?[AVD])");

  /** The cell in a column, empty if the row is shorter. */
  public String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  /** Whether the row starts with {@code #}. Such a row may be a header, but is never data. */
  public boolean comment() {
    String first = cell(0);
    return first.startsWith("#") && !DATA.matcher(first).matches();
  }
}
