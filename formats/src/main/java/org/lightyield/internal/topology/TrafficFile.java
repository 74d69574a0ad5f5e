package org.lightyield.internal.topology;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lightyield.internal.input.Column;
import org.lightyield.internal.input.Limits;
import org.lightyield.internal.input.Page;
import org.lightyield.internal.input.Sheet;
import org.lightyield.internal.input.SheetRow;
import org.lightyield.internal.input.Suggestions;
import org.lightyield.internal.input.Table;
import org.lightyield.internal.input.UserFile;
import org.lightyield.internal.input.Value;

/** A file that is given as traffic: a list of demands, a network with its demands, or a table. */
public final class TrafficFile {
  private final Content content;
  private final Set<String> unread = new TreeSet<>();

  /** Takes the sheet that the user names, or GNPy's sheet of services, or the only page. */
  public TrafficFile(UserFile file, Optional<String> sheet) {
    Page page =
        file.named("Service").filter(services -> sheet.isEmpty()).orElseGet(() -> file.page(sheet));
    content = Formats.content(file, page, TopologyOptions.NONE);
  }

  public Page page() {
    return content.page;
  }

  /** The nodes and demands of a file in a network's format, which need not have links. */
  public Optional<Topology> network() {
    return Formats.structured(content).map(Assembly::withoutLinks);
  }

  /** The demands of a list in JSON or YAML, of GNPy's services, or of rows below their count. */
  public Optional<List<ListedDemand>> list() {
    if (content.isDocument) {
      Optional<List<Value>> items = JsonDemands.listIn(content.document());
      if (ForeignJson.has(content.document(), "synchronization")) {
        unread.add("synchronization");
      }
      return items.map(each -> JsonDemands.read(each, unread));
    }
    return content.isPlain() ? services().or(() -> bareRows(true)) : Optional.empty();
  }

  /** The demands of a table with a header, or of bare rows of two nodes and perhaps a number. */
  public Optional<List<ListedDemand>> rows() {
    return content.isPlain()
        ? table(ListedDemand.COLUMNS).or(() -> bareRows(false))
        : Optional.empty();
  }

  /** Names what was passed over in reading the demands, if anything. */
  public List<String> warnings() {
    return unread.isEmpty()
        ? List.of()
        : List.of(content.file + ": not used: " + Suggestions.abridged(unread));
  }

  private Optional<List<ListedDemand>> services() {
    return table(
        List.of(
            Column.required("id", "route id"),
            new Column("gbps", false, List.of("path bandwidth")),
            Column.required("trx type")));
  }

  private Optional<List<ListedDemand>> table(List<Column> columns) {
    List<Column> all =
        Stream.concat(Stream.of(EndColumns.FROM, EndColumns.TO), columns.stream()).toList();
    Optional<Table> found =
        Table.find(content.text(), content.file.file(), all)
            .filter(table -> table.otherHeadings().stream().noneMatch(Sheet::isNumber));
    if (found.isEmpty()) {
      return Optional.empty();
    }
    List<ListedDemand> demands = new ArrayList<>();
    columns.stream()
        .filter(column -> column.name().equals("gbps"))
        .forEach(column -> found.get().requireUnit(column, "Gb/s", "Gbps", "Gbit/s"));
    for (Table.Row row : found.get()) {
      Map<String, String> values = new LinkedHashMap<>();
      for (Column column : columns) {
        row.find(column)
            .ifPresent(
                cell ->
                    values.put(
                        column.name(),
                        column.name().equals("id") || !cell.isNumber()
                            ? cell.text()
                            : Double.toString(cell.number())));
      }
      values.remove("trx type");
      row.others()
          .forEach((heading, cell) -> unread.addAll(cell.isEmpty() ? List.of() : List.of(heading)));
      demands.add(
          new ListedDemand(
              row.place(),
              row.cell(EndColumns.FROM).text(),
              row.cell(EndColumns.TO).text(),
              values));
      Limits.PAIRS.check(demands.size(), row.place());
    }
    return Optional.of(demands);
  }

  private Optional<List<ListedDemand>> bareRows(boolean counted) {
    for (Sheet sheet : content.page.readings()) {
      List<SheetRow> head = sheet.head().stream().filter(row -> !row.comment()).toList();
      int skip = counted ? 1 : 0;
      if (head.size() <= skip
          || (counted
              && !(head.get(0).cells().size() == 1 && StatedCounts.isWhole(head.get(0).cell(0))))) {
        continue;
      }
      int width = head.get(skip).cells().size();

      if ((width == 2 || (width == 3 && Sheet.isNumber(head.get(skip).cell(2))))
          && !head.get(skip).cell(0).isEmpty()
          && !isSquare(head.subList(skip, head.size()))) {
        return Optional.of(pairs(sheet, counted ? head.get(0) : null, width));
      }
    }
    return Optional.empty();
  }

  /** Three rows of three numbers may as well be a matrix, which has nothing on its diagonal. */
  private static boolean isSquare(List<SheetRow> rows) {
    return IntStream.range(0, rows.size())
        .allMatch(
            at ->
                rows.get(at).cells().size() == rows.size()
                    && rows.get(at).cell(at).matches("[-0.,]+"));
  }

  private static List<ListedDemand> pairs(Sheet sheet, @Nullable SheetRow count, int width) {
    List<ListedDemand> demands = new ArrayList<>();
    for (SheetRow row : sheet) {
      if (row.comment() || row.equals(count)) {
        continue;
      }
      if (row.cells().size() != width) {
        throw row.place()
            .error(
                "expected two nodes"
                    + (width == 3 ? " and a value" : "")
                    + ", as in the other rows");
      }
      demands.add(
          new ListedDemand(
              row.place(),
              row.cell(0),
              row.cell(1),
              width == 2
                  ? Map.of()
                  : Map.of(
                      ListedDemand.VALUE,
                      Double.toString(sheet.number(row.cell(2), "the value", row.place())))));
      Limits.PAIRS.check(demands.size(), row.place());
    }
    if (count != null && Integer.parseInt(count.cell(0)) != demands.size()) {
      throw count
          .place()
          .error(
              "this line counts "
                  + count.cell(0)
                  + " demands, but "
                  + demands.size()
                  + " follow; correct or remove it");
    }
    return demands;
  }
}
