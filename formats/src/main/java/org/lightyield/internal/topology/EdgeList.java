package org.lightyield.internal.topology;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.lightyield.internal.input.Column;
import org.lightyield.internal.input.Limits;
import org.lightyield.internal.input.Page;
import org.lightyield.internal.input.Sheet;
import org.lightyield.internal.input.SheetRow;
import org.lightyield.internal.input.Suggestions;
import org.lightyield.internal.input.Table;

/** A table with one link to a row, under a header that names its columns. */
final class EdgeList implements NetworkFormat {
  private static final List<Column> ENDS = List.of(EndColumns.FROM, EndColumns.TO);

  private static final Column TRAFFIC =
      Column.optional(
          "holding",
          "holding time",
          "erlangs",
          "erlang",
          "demand",
          "demand value",
          "offered traffic",
          "trx type");

  /** The links and the nodes of a page that may hold both, one below the other. */
  private record Parts(Page links, Optional<Page> nodes) {}

  @Override
  public String key() {
    return "links";
  }

  @Override
  public boolean recognises(Content content) {
    return content.isPlain() && table(parts(content.page).links()).isPresent();
  }

  /** A row such as {@code u v 100} is a link between nodes with the names of columns. */
  private static Optional<Table> table(Page page) {
    return Table.find(page.text(), page.name(), ENDS)
        .filter(table -> table.otherHeadings().stream().noneMatch(Sheet::isNumber));
  }

  @Override
  public NetworkDraft read(Content content) {
    NetworkDraft draft = content.draft("edge list");
    draft.records = NetworkDraft.Records.UNSTATED;
    Parts parts = parts(content.page);
    Table table = Table.parse(parts.links().text(), parts.links().name(), ENDS);
    refuseTwoLengths(table, draft);
    List<String> names = new ArrayList<>();
    for (Table.Row row : table) {
      names.addAll(ends(row));
      Limits.LINKS.check(names.size() / 2, row.place());
    }
    draft.mentionAll(names);
    for (Table.Row row : table) {
      List<String> ends = ends(row);
      draft.addLink(
          ends.get(0),
          ends.get(1),
          new Fields(row.place(), row.others(), Optional.of(row.sheet())));
    }
    if (!draft.heeded.contains("length") && content.options.format().isEmpty()) {
      refuseTraffic(table);
      refuseLinkAsHeader(table, draft);
    }
    parts
        .nodes()
        .flatMap(NodeTable::find)
        .or(() -> NodeTable.beside(content))
        .ifPresent(nodes -> nodes.join(draft));
    return draft;
  }

  private static List<String> ends(Table.Row row) {
    return List.of(row.cell(EndColumns.FROM).text(), row.cell(EndColumns.TO).text());
  }

  /** Of two lengths in one unit, such as a fibre's and a straight line's, the user must choose. */
  private static void refuseTwoLengths(Table table, NetworkDraft draft) {
    Map<Object, String> lengths = new HashMap<>();
    Set<String> headings = new HashSet<>();
    for (String heading : table.otherHeadings()) {
      String folded = Suggestions.fold(heading);
      if (!headings.add(folded) && LinkFields.isRead(heading, folded)) {
        throw table.headerPlace().error("the column " + heading + " is there twice; rename one");
      }
      boolean settled =
          draft.options.length().isPresent() || draft.options.ignore().contains(heading);
      String other =
          LengthUnit.ofLength(heading, folded)
              .map(
                  unit ->
                      settled
                          ? null
                          : lengths.put(List.of(unit, LengthUnit.isSure(folded)), heading))
              .orElse(null);
      if (other != null) {
        throw table
            .headerPlace()
            .error(
                "the columns "
                    + other
                    + " and "
                    + heading
                    + " may both be the length; choose one with "
                    + TopologyOptions.say("length", other));
      }
    }
  }

  /** Demands and requests have two ends too. */
  private static void refuseTraffic(Table table) {
    table.otherHeadings().stream()
        .filter(TRAFFIC::matches)
        .findFirst()
        .ifPresent(
            heading -> {
              throw table
                  .headerPlace()
                  .error(
                      "holds no network: with the column "
                          + heading
                          + " and no length, this looks like traffic; if its rows are links, say "
                          + TopologyOptions.say("format", "links"));
            });
  }

  /** Nodes called u, or Node 1, make a link look like a header, and the links above it a title. */
  private static void refuseLinkAsHeader(Table table, NetworkDraft draft) {
    String from = table.heading(EndColumns.FROM);
    boolean namesNodes = draft.has(from) || draft.has(table.heading(EndColumns.TO));
    if (namesNodes && !from.equals(EndColumns.FROM.name())) {
      throw table
          .headerPlace()
          .error(
              "this row may be a header or a link; start the file with the header from,to, or say "
                  + TopologyOptions.say("format", "rows"));
    }
  }

  private static Parts parts(Page page) {
    for (Sheet sheet : page.readings()) {
      if (sheet.head().stream().noneMatch(row -> isHeader(row) || NodeTable.isHeader(row))) {
        continue;
      }
      Boolean nodesFirst = null;
      SheetRow above = null;
      for (SheetRow row : sheet) {
        if (row.cells().stream().noneMatch(EdgeList::startsAsNumber)
            && (isHeader(row) || NodeTable.isHeader(row))) {
          if (nodesFirst != null && nodesFirst == isHeader(row)) {
            // A row of one cell above the second header is its title.
            return split(
                page,
                (above != null && above.cells().size() == 1 ? above : row).place().line(),
                nodesFirst);
          }
          nodesFirst = !isHeader(row);
        }
        above = row;
      }
      break;
    }
    return new Parts(page, Optional.empty());
  }

  private static boolean startsAsNumber(String cell) {
    return !cell.isEmpty() && Character.isDigit(cell.charAt(0));
  }

  private static boolean isHeader(SheetRow row) {
    return !Sheet.isNumber(row.cell(row.cells().size() - 1))
        && ENDS.stream().allMatch(end -> row.cells().stream().anyMatch(end::matches));
  }

  /** Both parts keep the numbers of their lines. */
  private static Parts split(Page page, int line, boolean nodesFirst) {
    List<String> lines = page.text().lines().toList();
    Page upper = new Page(page.name(), page.sheet(), String.join("\n", lines.subList(0, line - 1)));
    Page lower =
        new Page(
            page.name(),
            page.sheet(),
            "\n".repeat(line - 1) + String.join("\n", lines.subList(line - 1, lines.size())));
    return nodesFirst ? new Parts(lower, Optional.of(upper)) : new Parts(upper, Optional.of(lower));
  }
}
