package org.lightyield.internal.topology;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lightyield.internal.input.Column;
import org.lightyield.internal.input.Limits;
import org.lightyield.internal.input.Page;
import org.lightyield.internal.input.Place;
import org.lightyield.internal.input.Sheet;
import org.lightyield.internal.input.SheetRow;
import org.lightyield.internal.input.Suggestions;
import org.lightyield.internal.input.Table;
import org.lightyield.internal.input.UserFile;
import org.lightyield.network.Node;
import org.lightyield.network.Position;

/** A table with a node to a row, which adds labels, coordinates and weights to a table of links. */
final class NodeTable {
  private static final Column ID =
      Column.optional("id", "node", "node id", "site id", "code", "index");
  private static final Column NAME =
      Column.optional("name", "node name", "site name", "site", "label");
  private static final Column CITY = Column.optional("city");
  private static final List<Column> KEYS = List.of(ID, NAME, CITY);
  private static final List<Column> PLACES =
      List.of(Column.required("latitude", "lat", "latitude deg", "lat deg"), Column.required("x"));
  private static final Set<String> READ =
      Set.of(
          "latitude",
          "lat",
          "longitude",
          "lon",
          "lng",
          "long",
          "x",
          "y",
          "population",
          "pop",
          "transit",
          "internal",
          "hyperedge");

  private record Row(String id, String label, Fields fields) {}

  private final List<Row> rows = new ArrayList<>();
  private final Place place;

  private NodeTable(Table table) {
    place = table.headerPlace();
    for (Table.Row row : table) {
      List<String> names =
          KEYS.stream().flatMap(key -> row.find(key).stream()).map(Table.Cell::text).toList();
      if (names.isEmpty()) {
        throw row.place().error("this node has no id or name");
      }
      Map<String, String> values = new LinkedHashMap<>();
      row.others()
          .forEach(
              (heading, cell) ->
                  values.put(
                      heading.replaceFirst("(?i)\\h*+[(\\[_ ](deg|degrees|°)[)\\]]?$", ""), cell));
      rows.add(
          new Row(
              names.get(0),
              names.get(Math.min(1, names.size() - 1)),
              new Fields(row.place(), values, Optional.of(row.sheet()))));
      Limits.NODES.check(rows.size(), row.place());
    }
  }

  /** Whether a row is the header of nodes with their positions. */
  static boolean isHeader(SheetRow row) {
    return row.cells().size() > 2
        && !Sheet.isNumber(row.cell(2))
        && row.cells().stream().anyMatch(cell -> KEYS.stream().anyMatch(key -> key.matches(cell)))
        && row.cells().stream()
            .anyMatch(cell -> PLACES.stream().anyMatch(column -> column.matches(cell)));
  }

  /** The table on a page that has nodes with their positions. */
  static Optional<NodeTable> find(Page page) {
    return page.readings().stream()
            .anyMatch(sheet -> sheet.head().stream().anyMatch(NodeTable::isHeader))
        ? named(page)
        : Optional.empty();
  }

  private static Optional<NodeTable> named(Page page) {
    return KEYS.stream()
        .flatMap(
            key ->
                Table.find(
                    page.text(),
                    page.name(),
                    KEYS.stream()
                        .map(each -> new Column(each.name(), each.equals(key), each.aliases()))
                        .toList())
                    .stream())
        .findFirst()
        .map(NodeTable::new);
  }

  /** The table in a file that the user says has one. */
  static NodeTable require(UserFile file) {
    Page page = file.named("nodes", "sites").orElseGet(() -> file.page(Optional.empty()));
    return named(page)
        .orElseThrow(
            () ->
                page.place()
                    .error(
                        "holds no table of nodes; give it a header such as id,name,latitude,longitude"));
  }

  /** The table on another sheet of the links' workbook. */
  static Optional<NodeTable> beside(Content content) {
    List<Page> others =
        content.whole.pages().stream().filter(page -> !page.equals(content.page)).toList();
    return content.options.nodeTable().isPresent()
        ? Optional.empty()
        : others.stream()
            .flatMap(page -> (page.isNamed("nodes", "sites") ? named(page) : find(page)).stream())
            .findFirst();
  }

  /** Describes the draft's nodes, and adds those that have no link. */
  void join(NetworkDraft draft) {
    List<Row> matched = match(draft);
    Set<Row> used = Collections.newSetFromMap(new IdentityHashMap<>());
    used.addAll(matched);
    for (Row row : rows) {
      if (used.add(row)) {
        draft.addNode(
            new Node(row.id(), row.label(), null), OptionalDouble.empty(), row.fields().place);
        matched.add(row);
      }
    }
    Set<String> unread = new TreeSet<>();
    for (int index = 0; index < matched.size(); index++) {
      Row row = matched.get(index);
      Node old = draft.nodes.get(index);
      Position position = row.fields().position();
      if (position != null && position.geographic() && !Coordinates.onEarth(position)) {
        throw row.fields()
            .place
            .error(
                "the longitude must be from -180 to 180 and the latitude from -90 to 90; are they swapped?");
      }
      draft.nodes.set(
          index,
          new Node(
              namesNone(draft) ? row.id() : old.id(),
              row.label().equals(row.id()) && !namesNone(draft) ? old.label() : row.label(),
              position == null ? old.position() : position));
      int node = index;
      row.fields().population().ifPresent(people -> draft.weights.put(node, people));
      row.fields().noteRole(draft, node);
      row.fields()
          .names
          .forEach(
              (key, heading) -> unread.addAll(READ.contains(key) ? List.of() : List.of(heading)));
    }
    if (!unread.isEmpty()) {
      draft.warnings.add(place + ": these columns are not used: " + Suggestions.abridged(unread));
    }
  }

  /**
   * The row of each node, by one rule for all: ids, else names, else the order of a bare matrix.
   */
  private List<Row> match(NetworkDraft draft) {
    Map<String, Row> byId = new LinkedHashMap<>();
    for (Row row : rows) {
      if (byId.put(row.id(), row) != null) {
        throw row.fields()
            .place
            .error("the node " + Suggestions.quote(row.id()) + " is listed twice; keep one");
      }
    }
    if (namesNone(draft) && rows.size() == draft.nodes.size()) {
      return new ArrayList<>(rows);
    }
    Map<String, Row> byLabel = new HashMap<>();
    rows.stream()
        .collect(Collectors.groupingBy(Row::label))
        .forEach(
            (label, same) -> {
              if (same.size() == 1) {
                byLabel.put(label, same.get(0));
              }
            });
    for (Map<String, Row> index :
        namesNone(draft) ? List.<Map<String, Row>>of() : List.of(byId, byLabel)) {
      for (Function<Node, String> name : List.<Function<Node, String>>of(Node::id, Node::label)) {
        List<Row> found =
            draft.nodes.stream()
                .map(name)
                .distinct()
                .flatMap(each -> Stream.ofNullable(index.get(each)))
                .toList();
        if (found.size() == draft.nodes.size()) {
          return new ArrayList<>(found);
        }
      }
    }
    List<String> missing =
        draft.nodes.stream()
            .map(Node::id)
            .filter(id -> !byId.containsKey(id) && !byLabel.containsKey(id))
            .toList();
    throw place.error(
        namesNone(draft) || missing.isEmpty()
            ? "its "
                + rows.size()
                + " nodes do not match the "
                + draft.nodes.size()
                + " of the links; list each once, by its id throughout or by its name throughout"
            : "the links name nodes that this table lacks: "
                + Suggestions.abridged(missing)
                + "; add them, or correct the links");
  }

  /** Whether the links' file has no name for a node, neither as its id nor as its label. */
  private static boolean namesNone(NetworkDraft draft) {
    return draft.unnamedNodes && !draft.labelsAreNames;
  }
}
