package org.lightyield.internal.topology;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.lightyield.internal.input.Column;
import org.lightyield.internal.input.Limits;
import org.lightyield.internal.input.Place;
import org.lightyield.internal.input.Sheet;
import org.lightyield.internal.input.Table;

/** A table with one link to a row, under a header that names its columns. */
final class EdgeList {
  private EdgeList() {}

  static NetworkDraft read(String text, Place file) {
    Map<Column, LengthUnit> lengths = new LinkedHashMap<>();
    for (LengthUnit unit : LengthUnit.values()) {
      lengths.put(new Column(unit.keys().get(0), false, unit.keys()), unit);
    }
    List<Column> columns = new ArrayList<>(List.of(EndColumns.FROM, EndColumns.TO));
    columns.addAll(lengths.keySet());
    NetworkDraft draft = new NetworkDraft(file, "edge list");
    Optional<Table> table = Table.find(text, file.file(), columns).filter(EdgeList::hasRealHeader);
    if (table.isEmpty()) {
      BareEdgeList.read(text, draft);
      return draft;
    }
    lengths.keySet().removeIf(column -> !table.get().has(column));
    if (lengths.isEmpty()) {
      draft.notLengths.addAll(table.get().otherHeadings());
    }
    List<String> names = new ArrayList<>();
    for (Table.Row row : table.get()) {
      names.addAll(ends(row));
      Limits.LINKS.check(names.size() / 2, row.place());
    }
    draft.mentionAll(names);
    for (Table.Row row : table.get()) {
      draft.addLink(ends(row).get(0), ends(row).get(1), km(row, lengths), row.place());
    }
    if (lengths.isEmpty()) {
      refuseLinkAsHeader(table.get(), draft);
    }
    return draft;
  }

  private static List<String> ends(Table.Row row) {
    return List.of(row.cell(EndColumns.FROM).text(), row.cell(EndColumns.TO).text());
  }

  /** Nodes called u, or Node 1, make a link look like a header, and the links above it a title. */
  private static void refuseLinkAsHeader(Table table, NetworkDraft draft) {
    String from = table.heading(EndColumns.FROM);
    boolean namesNodes = draft.has(from) || draft.has(table.heading(EndColumns.TO));
    if (namesNodes && !from.equals(EndColumns.FROM.name())) {
      throw table
          .headerPlace()
          .error("this row may be a header or a link; start the file with the header from,to");
    }
  }

  /** A row such as {@code u v 100} is a link between nodes with the names of columns. */
  private static boolean hasRealHeader(Table table) {
    return table.otherHeadings().stream().noneMatch(Sheet::isNumber);
  }

  private static OptionalDouble km(Table.Row row, Map<Column, LengthUnit> lengths) {
    for (Map.Entry<Column, LengthUnit> length : lengths.entrySet()) {
      Optional<Table.Cell> cell = row.find(length.getKey());
      if (cell.isPresent()) {
        return OptionalDouble.of(
            length.getValue().km(cell.get().text(), cell.get().sheet(), row.place()));
      }
    }
    return OptionalDouble.empty();
  }
}
