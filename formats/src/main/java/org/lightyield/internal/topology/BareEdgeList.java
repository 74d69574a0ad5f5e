package org.lightyield.internal.topology;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.lightyield.internal.input.Documents;
import org.lightyield.internal.input.Limits;
import org.lightyield.internal.input.Sheet;
import org.lightyield.internal.input.SheetRow;
import org.lightyield.internal.input.Suggestions;
import org.lightyield.plugin.InputException;

/**
 * Rows of two nodes and perhaps a length, with no header that we know. Above them may stand a
 * title, or the numbers of nodes and links. networkx puts a dictionary in place of the length.
 */
final class BareEdgeList {
  private final Sheet sheet;
  private final boolean withLengths;
  private final NetworkDraft draft;

  private BareEdgeList(Sheet sheet, boolean withLengths, NetworkDraft draft) {
    this.sheet = sheet;
    this.withLengths = withLengths;
    this.draft = draft;
  }

  static void read(String text, NetworkDraft draft) {
    for (boolean withLengths : List.of(true, false)) {
      for (Sheet sheet : Sheet.readings(text, draft.file.file())) {
        BareEdgeList reading = new BareEdgeList(sheet, withLengths, draft);
        if (reading.fits()) {
          reading.read();
          return;
        }
      }
    }
    throw draft.file.error(
        "holds no network in a known format ("
            + Formats.KNOWN
            + "); a table of links needs the header from,to,km");
  }

  /** Whether at least half of the first rows are links, leaving aside counts and comments. */
  private boolean fits() {
    List<SheetRow> rows =
        sheet.head().stream().filter(row -> !row.comment() && !count(row)).toList();
    long links = rows.stream().filter(this::isLink).count();
    return links > 0 && 2 * links >= rows.size();
  }

  private static boolean heading(String cell) {
    return cell.length() > 1 && (EndColumns.FROM.matches(cell) || EndColumns.TO.matches(cell));
  }

  private static boolean count(SheetRow row) {
    return row.cells().size() == 1 && whole(row.cell(0));
  }

  private static boolean whole(String cell) {
    return cell.matches("\\d{1,9}");
  }

  private boolean isLink(SheetRow row) {
    // A delimiter inside a name that has no quotes means that the row is split at the wrong one.
    if (sheet.spaced() && (row.cell(0) + row.cell(1)).chars().anyMatch(c -> c == ',' || c == ';')) {
      return false;
    }
    if (row.cell(0).isEmpty() || row.cell(1).isEmpty()) {
      return false;
    }
    return withLengths
        ? row.cell(2).startsWith("{") || (row.cells().size() == 3 && Sheet.isNumber(row.cell(2)))
        : row.cells().size() == 2;
  }

  private void read() {
    List<SheetRow> above = new ArrayList<>();
    List<SheetRow> rows = new ArrayList<>();
    for (SheetRow row : sheet) {
      if (!row.comment()) {
        (rows.isEmpty() && !isLink(row) ? above : rows).add(row);
        Limits.LINKS.check(rows.size(), row.place());
      }
    }
    for (SheetRow row : rows) {
      if (!isLink(row)) {
        throw notLink(row);
      }
    }
    if (!withLengths && rows.get(0).cells().stream().anyMatch(BareEdgeList::heading)) {
      throw rows.get(0)
          .place()
          .error("this row may be a header or a link; start the file with the header from,to");
    }
    draft.mentionAll(rows.stream().flatMap(row -> row.cells().stream().limit(2)).toList());
    Optional<LengthUnit> unit = unit(above);
    for (SheetRow row : rows) {
      draft.addLink(row.cell(0), row.cell(1), km(row, unit), row.place());
    }
    List<Integer> counts = new ArrayList<>();
    for (SheetRow row : above) {
      if (row.cells().stream().allMatch(BareEdgeList::whole)) {
        row.cells().forEach(cell -> counts.add(Integer.valueOf(cell)));
      } else if (row.cells().size() > 1 && (draft.has(row.cell(0)) || draft.has(row.cell(1)))) {
        throw notLink(row);
      } else {
        draft.warn("line " + row.place().line() + " is read as a heading, not as a link");
      }
    }
    check(counts);
  }

  private InputException notLink(SheetRow row) {
    return row.place()
        .error(
            "expected two nodes"
                + (withLengths ? " and a length" : "")
                + ", as in the other rows; for other columns add a header such as from,to,km");
  }

  /** The unit of the third column; none if a heading says that it is something else. */
  private Optional<LengthUnit> unit(List<SheetRow> above) {
    if (above.isEmpty() || above.get(above.size() - 1).cells().size() != 3) {
      return Optional.of(LengthUnit.KILOMETRE);
    }
    String heading = above.get(above.size() - 1).cell(2);
    Optional<LengthUnit> unit =
        Stream.of(LengthUnit.values())
            .filter(known -> known.keys().contains(Suggestions.fold(heading)))
            .findFirst();
    if (unit.isEmpty()) {
      draft.notLengths.add(heading);
    }
    return unit;
  }

  private OptionalDouble km(SheetRow row, Optional<LengthUnit> unit) {
    if (row.cell(2).startsWith("{")) {
      String dictionary = String.join(" ", row.cells().subList(2, row.cells().size()));
      try {
        return Fields.of(Documents.parse(dictionary, "")).km(draft);
      } catch (InputException e) {
        throw row.place()
            .error(
                "expected attributes such as {'km': 100}, but found "
                    + Suggestions.quote(dictionary));
      }
    }
    return withLengths && unit.isPresent()
        ? OptionalDouble.of(unit.get().km(row.cell(2), sheet, row.place()))
        : OptionalDouble.empty();
  }

  private void check(List<Integer> counts) {
    List<Integer> found = List.of(draft.nodes.size(), draft.links.size());
    if (!counts.isEmpty()
        && !counts.equals(found)
        && !(counts.size() == 1 && found.contains(counts.get(0)))) {
      throw draft.file.error(
          "the numbers above the links are "
              + counts
              + ", but there are "
              + found.get(0)
              + " nodes and "
              + found.get(1)
              + " links; correct or remove those numbers");
    }
  }
}
