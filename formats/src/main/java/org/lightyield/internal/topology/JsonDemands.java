package org.lightyield.internal.topology;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.lightyield.internal.input.Column;
import org.lightyield.internal.input.Numbers;
import org.lightyield.internal.input.Value;

/** Lists of demands in JSON or YAML: plain ones, GNPy's services and SNetS's generators. */
final class JsonDemands {
  private static final List<String> LISTS =
      List.of(
          "path-request",
          "requestGenerators",
          "demands",
          "traffics",
          "traffic",
          "requests",
          "services",
          "flows",
          "connections");
  private static final double BITS_A_GIGABIT = 1e9;

  private JsonDemands() {}

  /** The list that a document is or holds, if its first item has two ends. */
  static Optional<List<Value>> listIn(Value root) {
    Value holder = ForeignJson.unwrapped(root, "gnpy-api:api", "gnpy-path-computation:services");
    return Stream.concat(Stream.of(root), LISTS.stream().map(key -> ForeignJson.get(holder, key)))
        .flatMap(
            value ->
                value instanceof Value.Sequence list && !list.items().isEmpty()
                    ? Stream.of(list.items())
                    : Stream.empty())
        .filter(
            items ->
                items.get(0) instanceof Value.Mapping first
                    && !ForeignJson.has(first, "from_node")
                    && first.entries().keySet().stream().anyMatch(EndColumns.FROM::matches))
        .findFirst();
  }

  /** Reads the items, and adds the keys that it does not use to {@code unread}. */
  static List<ListedDemand> read(List<Value> items, Set<String> unread) {
    List<ListedDemand> demands = new ArrayList<>();
    Map<String, Optional<Column>> meanings = new HashMap<>();
    for (Value item : items) {
      Map<String, String> values = new LinkedHashMap<>();
      if (ForeignJson.has(item, "path-constraints")) {
        service(item, values, unread);
      } else {
        ForeignJson.entries(item)
            .forEach(
                (key, value) ->
                    meanings
                        .computeIfAbsent(key, JsonDemands::meaning)
                        .ifPresentOrElse(
                            column -> {
                              if (values.put(column.name(), ForeignJson.text(value)) != null) {
                                throw value
                                    .place()
                                    .error(
                                        "two keys of this demand mean "
                                            + column.name()
                                            + "; keep one");
                              }
                            },
                            () -> unread.add(key)));
        generator(item, values, unread);
      }
      values.values().removeIf(String::isEmpty);
      String from = values.remove("from");
      String to = values.remove("to");
      if (from == null || to == null) {
        throw item.place().error("this demand needs a source and a destination");
      }
      demands.add(new ListedDemand(item.place(), from, to, values));
      if (ForeignJson.text(ForeignJson.get(item, "bidirectional")).equals("true")) {
        values.put(ListedDemand.BOTH_WAYS, "true");
      }
      unread.remove("bidirectional");
    }
    return demands;
  }

  private static Optional<Column> meaning(String key) {
    return Stream.concat(Stream.of(EndColumns.FROM, EndColumns.TO), ListedDemand.COLUMNS.stream())
        .filter(column -> column.matches(key))
        .findFirst();
  }

  private static void service(Value item, Map<String, String> values, Set<String> unread) {
    values.put("id", ForeignJson.text(ForeignJson.get(item, "request-id")));
    values.put("from", ForeignJson.text(ForeignJson.get(item, "source")));
    values.put("to", ForeignJson.text(ForeignJson.get(item, "destination")));
    Value bits =
        ForeignJson.get(
            ForeignJson.get(ForeignJson.get(item, "path-constraints"), "te-bandwidth"),
            "path_bandwidth");
    double gbps =
        bits instanceof Value.Null
            ? 0
            : Numbers.require(ForeignJson.text(bits), "path_bandwidth", bits.place())
                / BITS_A_GIGABIT;
    values.put("gbps", gbps == 0 ? "" : Double.toString(gbps));
    if (ForeignJson.has(item, "explicit-route-objects")) {
      unread.add("explicit-route-objects");
    }
  }

  /** SNetS gives rates of arrival and of departure, whose ratio is the load. */
  private static void generator(Value item, Map<String, String> values, Set<String> unread) {
    if (ForeignJson.has(item, "arrivalRate") && ForeignJson.has(item, "holdRate")) {
      Fields rates = Fields.of(item);
      double erlangs =
          rates.number(rates.require("generator", "arrivalrate"), "arrivalRate")
              / rates.number(rates.require("generator", "holdrate"), "holdRate");
      values.put(ListedDemand.VALUE, Double.toString(erlangs));
      unread.removeAll(List.of("arrivalRate", "holdRate"));
      unread.addAll(ForeignJson.has(item, "bandwidth") ? List.of("bandwidth") : List.of());
    }
  }
}
