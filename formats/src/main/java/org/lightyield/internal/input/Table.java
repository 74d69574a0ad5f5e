package org.lightyield.internal.input;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.lightyield.plugin.InputException;

/**
 * Delimited text with a header, as spreadsheets and scripts save it. Whatever stands above the
 * header is a title; rows of units and of totals are no data. Rows are split as they are iterated,
 * so there can be millions.
 */
public final class Table implements Iterable<Table.Row> {
  private final Sheet sheet;
  private final SheetRow header;
  private final SheetRow units;
  private final List<Integer> required = new ArrayList<>();
  private final Map<String, Integer> positions = new HashMap<>();

  /** The positions that no column asked for, by their headings with any unit in brackets. */
  private final Map<String, Integer> unasked = new LinkedHashMap<>();

  private Table(Sheet sheet, SheetRow header, List<Column> columns) {
    this.sheet = sheet;
    this.header = header;
    units =
        sheet.head().stream()
            .filter(row -> row.place().line() > header.place().line() && !row.comment())
            .limit(1)
            .filter(Margins::isUnits)
            .findFirst()
            .orElse(new SheetRow(header.place(), List.of()));
    for (Column column : columns) {
      List<Integer> found =
          IntStream.range(0, header.cells().size())
              .filter(at -> column.matches(header.cell(at)))
              .boxed()
              .toList();
      if (found.size() > 1) {
        String both = Suggestions.abridged(found.stream().map(header::cell).toList());
        throw header
            .place()
            .error("the columns " + both + " all mean " + column.name() + "; keep one");
      }
      found.forEach(at -> positions.put(column.name(), at));
      required.addAll(column.required() ? found : List.of());
    }
    otherPositions().forEach(at -> unasked.put(headingWithUnit(at), at));
  }

  private IntStream otherPositions() {
    return IntStream.range(0, header.cells().size())
        .filter(at -> !positions.containsValue(at) && !header.cell(at).isEmpty());
  }

  private String headingWithUnit(int at) {
    String unit = Margins.unit(units.cell(at));
    boolean said =
        unit.isEmpty()
            || header.cell(at).matches("(?is)(.*\\P{L})?" + Pattern.quote(unit) + "\\P{L}?");
    return header.cell(at) + (said ? "" : " (" + unit + ")");
  }

  /** Reads a text whose header has all the required columns. */
  public static Table parse(String text, String shownName, List<Column> columns) {
    return find(text, shownName, columns).orElseThrow(() -> noHeader(text, shownName, columns));
  }

  /** The table, if one of the first rows has all the required columns. */
  public static Optional<Table> find(String text, String shownName, List<Column> columns) {
    for (Sheet sheet : Sheet.readings(text, shownName)) {
      Optional<SheetRow> header = header(sheet, columns);
      if (header.isPresent()) {
        return Optional.of(new Table(sheet, header.get(), columns));
      }
    }
    return Optional.empty();
  }

  private static Optional<SheetRow> header(Sheet sheet, List<Column> columns) {
    List<SheetRow> head = sheet.head();
    SheetRow header = null;
    for (int at = 0; at < head.size(); at++) {
      SheetRow line = head.get(at);
      SheetRow names = sheet.uncommented(line);
      if (missing(names, columns).isEmpty()
          && !(sheet.spaced() && sentence(names, head.subList(at + 1, head.size()), columns))) {
        // numpy writes its header as a comment, but a comment may also describe the header.
        header = names;
      }
      if (header != null && !line.comment()) {
        break;
      }
    }
    return Optional.ofNullable(header);
  }

  /** A title such as "links from east to west" has other words, and not the width of the data. */
  private static boolean sentence(SheetRow line, List<SheetRow> below, List<Column> columns) {
    return line.cells().stream().anyMatch(word -> columns.stream().noneMatch(c -> c.matches(word)))
        && below.stream()
            .noneMatch(row -> !row.comment() && row.cells().size() == line.cells().size());
  }

  private static List<String> missing(SheetRow line, List<Column> columns) {
    return columns.stream()
        .filter(column -> column.required() && line.cells().stream().noneMatch(column::matches))
        .map(Column::name)
        .toList();
  }

  private static InputException noHeader(String text, String shownName, List<Column> columns) {
    List<String> required = columns.stream().filter(Column::required).map(Column::name).toList();
    List<String> fewest = required;
    Place place = new Place(shownName, 0);
    for (Sheet sheet : Sheet.readings(text, shownName)) {
      for (SheetRow line : sheet.head()) {
        List<String> missing = missing(line, columns);
        if (missing.size() < fewest.size()) {
          fewest = missing;
          place = line.place();
        }
      }
    }
    return place.error(
        (place.line() == 0 ? "found no header" : "the header lacks " + String.join(", ", fewest))
            + "; it must name the columns "
            + String.join(", ", required));
  }

  public Place headerPlace() {
    return header.place();
  }

  /** The heading under which a column that the table has is written. */
  public String heading(Column column) {
    return header.cell(Objects.requireNonNull(positions.get(column.name())));
  }

  /** The unit below a column's heading, or else nothing. */
  public String unit(Column column) {
    return has(column) ? Margins.unit(units.cell(positions.getOrDefault(column.name(), 0))) : "";
  }

  /** Refuses a column whose row of units names another than this, in any of its spellings. */
  public void requireUnit(Column column, String... spellings) {
    String unit = unit(column);
    if (!unit.isEmpty() && Stream.of(spellings).noneMatch(unit::equalsIgnoreCase)) {
      throw units
          .place()
          .error(
              "the column "
                  + heading(column)
                  + " must be in "
                  + spellings[0]
                  + ", not in "
                  + unit
                  + "; convert it");
    }
  }

  public boolean has(Column column) {
    return positions.containsKey(column.name());
  }

  /** The headings that no column asked for, so that the caller can refuse or mention them. */
  public List<String> otherHeadings() {
    return otherPositions().mapToObj(header::cell).toList();
  }

  /** The rows below the header, without comments, empty rows and repeats of the header. */
  @Override
  public Iterator<Row> iterator() {
    return StreamSupport.stream(sheet.spliterator(), false)
        .filter(line -> line.place().line() > units.place().line())
        .filter(line -> !line.comment() && !line.cells().equals(header.cells()))
        .filter(line -> !Margins.isTotal(line, required))
        .map(Row::new)
        .iterator();
  }

  /** A row of data. */
  public final class Row {
    private final SheetRow line;

    private Row(SheetRow line) {
      this.line = line;
    }

    public Place place() {
      return line.place();
    }

    private void checkWidth() {
      if (line.cells().size() > header.cells().size()) {
        throw place()
            .error(
                "this row has "
                    + line.cells().size()
                    + " cells but the header has "
                    + header.cells().size()
                    + "; put quotes around a cell that holds the delimiter");
      }
    }

    /** The cells that no column asked for by their headings, each with any unit in brackets. */
    public Map<String, String> others() {
      checkWidth();
      Map<String, String> others = new LinkedHashMap<>();
      unasked.forEach((heading, at) -> others.put(heading, line.cell(at)));
      return others;
    }

    /** How the table spells its numbers. */
    public Sheet sheet() {
      return sheet;
    }

    /** The cell in a column, unless the column is absent or the cell is empty. */
    public Optional<Cell> find(Column column) {
      checkWidth();
      Integer at = positions.get(column.name());
      return at == null || line.cell(at).isEmpty()
          ? Optional.empty()
          : Optional.of(new Cell(place(), column.name(), line.cell(at), sheet));
    }

    /** The cell in a column, which must not be empty. */
    public Cell cell(Column column) {
      return find(column)
          .orElseThrow(() -> place().error("this row has no value in the column " + column.name()));
    }
  }

  /** A trimmed cell that is not empty. */
  public record Cell(Place place, String column, String text, Sheet sheet) {
    public boolean isNumber() {
      return Sheet.isNumber(text);
    }

    /** The finite number in the cell, with either decimal mark; ambiguous forms are refused. */
    public double number() {
      return sheet.number(text, column, place);
    }
  }
}
