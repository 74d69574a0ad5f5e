package org.lightyield.internal.input;

import java.util.Collection;
import java.util.Set;

/** The rows that people add around a table's data: units below the header, and totals. */
public final class Margins {
  private static final Set<String> TOTALS =
      Set.of(
          "total",
          "totals",
          "sum",
          "subtotal",
          "grandtotal",
          "totale",
          "totaal",
          "summe",
          "gesamt",
          "somme");
  private static final Set<String> UNITS =
      Set.of(
          "km",
          "kms",
          "kilometres",
          "kilometers",
          "m",
          "metres",
          "meters",
          "mi",
          "miles",
          "ms",
          "s",
          "sec",
          "seconds",
          "min",
          "minutes",
          "h",
          "hours",
          "d",
          "days",
          "erl",
          "erlang",
          "erlangs",
          "gbps",
          "gbs",
          "gbits",
          "mbps",
          "mbs",
          "mbits",
          "tbps",
          "tbs",
          "deg",
          "degrees",
          "db",
          "dbkm",
          "eur",
          "usd");
  private static final Set<String> NO_UNIT =
      Set.of("", "unit", "units", "name", "text", "id", "na", "none", "count");

  private Margins() {}

  /** Whether a heading or the start of a row announces a total. */
  public static boolean isTotal(String cell) {
    return cell.length() < 15 && TOTALS.contains(Suggestions.fold(cell));
  }

  /** Whether a row is such a word and numbers, with a gap where a second name would stand. */
  static boolean isTotal(SheetRow row, Collection<Integer> required) {
    return (row.cell(1).isEmpty() || required.stream().anyMatch(at -> row.cell(at).isEmpty()))
        && row.cells().stream().anyMatch(Margins::isTotal)
        && row.cells().stream()
            .allMatch(cell -> cell.isEmpty() || isTotal(cell) || Sheet.isNumber(cell));
  }

  /** Whether a row holds only units. It needs a gap or a bracket, as m and s may be nodes. */
  public static boolean isUnits(SheetRow row) {
    return isSigns(row)
        || (row.cells().stream()
                .allMatch(cell -> !unit(cell).isEmpty() || NO_UNIT.contains(Suggestions.fold(cell)))
            && row.cells().stream().anyMatch(cell -> UNITS.contains(Suggestions.fold(cell)))
            && row.cells().stream().anyMatch(cell -> !unit(cell).equals(cell) || cell.isEmpty()));
  }

  /** Whether a row has only dashes or signs of currency, and no letter or digit. */
  public static boolean isSigns(SheetRow row) {
    return row.cells().stream().allMatch(cell -> Suggestions.fold(cell).isEmpty());
  }

  /** The unit in a cell of such a row, without its brackets; empty if it has none. */
  static String unit(String cell) {
    boolean bracketed = cell.matches("\\(.*\\)|\\[.*]");
    String inner = bracketed ? cell.substring(1, cell.length() - 1).strip() : cell;
    String folded = Suggestions.fold(inner);
    return UNITS.contains(folded) || (bracketed && !NO_UNIT.contains(folded)) ? inner : "";
  }
}
