package org.lightyield.internal.input;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.lightyield.plugin.InputException;

/** Text split into rows and cells at one delimiter, with the numbers spelled as it spells them. */
public final class Sheet implements Iterable<SheetRow> {
  private static final int HEAD_ROWS = 100;
  private static final int EVIDENCE_ROWS = 10_000;
  private static final Pattern SEPARATOR_LINE =
      Pattern.compile("(?i)\"?sep=(.)\"?[,;\\t ]*+(?=\n)");

  private final String text;
  private final String shownName;
  private final char delimiter;
  private @Nullable Set<DecimalMark> marks;

  private Sheet(String text, String shownName, char delimiter) {
    this.text = text;
    this.shownName = shownName;
    this.delimiter = delimiter;
  }

  /**
   * The ways to split a text, of which the caller takes the first that shows the shape it expects.
   * Commas come late, since they may be decimal ones. Excel's {@code sep=} line leaves one way.
   */
  public static List<Sheet> readings(String text, String shownName) {
    Matcher stated = SEPARATOR_LINE.matcher(text);
    if (stated.lookingAt()) {
      return List.of(new Sheet(text.substring(stated.end()), shownName, stated.group(1).charAt(0)));
    }
    return "\t;|, ".chars().mapToObj(c -> new Sheet(text, shownName, (char) c)).toList();
  }

  /** The rows that are not empty, comments among them. */
  @Override
  public Iterator<SheetRow> iterator() {
    return new LineScanner(text, shownName, delimiter);
  }

  /** Whether the delimiter is white space, not a character of its own. */
  public boolean spaced() {
    return delimiter == ' ';
  }

  /** The first rows, enough to find a header in. */
  public List<SheetRow> head() {
    return first(HEAD_ROWS);
  }

  private List<SheetRow> first(int count) {
    List<SheetRow> lines = new ArrayList<>();
    try {
      for (Iterator<SheetRow> all = iterator(); lines.size() < count && all.hasNext(); ) {
        lines.add(all.next());
      }
    } catch (InputException e) {
      // The delimiter may be the wrong one; if not, reading the rows reports this.
      return lines;
    }
    return lines;
  }

  /** A header without the {@code #} before it, which spaces make a cell of its own. */
  SheetRow uncommented(SheetRow header) {
    return spaced() && header.cell(0).equals("#")
        ? new SheetRow(header.place(), header.cells().subList(1, header.cells().size()))
        : header;
  }

  /** Whether a cell is a number with either decimal mark. */
  public static boolean isNumber(String cell) {
    return DecimalMark.POINT.read(cell).isPresent() || DecimalMark.COMMA.read(cell).isPresent();
  }

  /** A cell's number. One such as {@code 1,234} is refused unless other cells show the mark. */
  public double number(String cell, String what, Place place) {
    OptionalDouble plain = Numbers.plain(cell);
    int dot = cell.indexOf('.');
    // Only a point with three digits after it could separate thousands.
    if (plain.isPresent() && (dot < 0 || dot > 4 || cell.length() - dot != 4)) {
      return plain.getAsDouble();
    }
    OptionalDouble point = DecimalMark.POINT.read(cell);
    if (point.isPresent() && dot < 0 && cell.indexOf(',') < 0) {
      return point.getAsDouble();
    }
    OptionalDouble comma = DecimalMark.COMMA.read(cell);
    if (point.isEmpty() || comma.isEmpty()) {
      return point.orElseGet(() -> comma.orElseGet(() -> Numbers.require(cell, what, place)));
    }
    Set<DecimalMark> shown = marks();
    if (shown.size() == 1) {
      return (shown.contains(DecimalMark.POINT) ? point : comma).getAsDouble();
    }
    if (shown.isEmpty() && delimiter != ';' && cell.indexOf('.') >= 0) {
      return point.getAsDouble();
    }
    throw place.error(
        what
            + " "
            + Suggestions.quote(cell)
            + " is ambiguous, as its mark may separate decimals or thousands; write "
            + cell.replaceAll("[.,]", "")
            + " or "
            + cell
            + "0");
  }

  /** The decimal marks of the cells that can be read one way only. */
  private Set<DecimalMark> marks() {
    if (marks == null) {
      marks = EnumSet.noneOf(DecimalMark.class);
      for (SheetRow line : first(EVIDENCE_ROWS)) {
        // A title or a comment may hold a version number.
        if (line.comment() || line.cells().size() < 2) {
          continue;
        }
        for (String cell : line.cells()) {
          boolean point = DecimalMark.POINT.read(cell).isPresent();
          if (point != DecimalMark.COMMA.read(cell).isPresent()) {
            marks.add(point ? DecimalMark.POINT : DecimalMark.COMMA);
          }
        }
      }
    }
    return marks;
  }
}
