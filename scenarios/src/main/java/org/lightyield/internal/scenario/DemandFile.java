package org.lightyield.internal.scenario;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.lightyield.internal.input.Numbers;
import org.lightyield.internal.input.Place;
import org.lightyield.internal.input.UserFile;
import org.lightyield.internal.input.Value;
import org.lightyield.internal.matrix.Matrices;
import org.lightyield.internal.matrix.Matrix;
import org.lightyield.internal.routing.RouteTable;
import org.lightyield.internal.topology.ListedDemand;
import org.lightyield.internal.topology.NodeNames;
import org.lightyield.internal.topology.TrafficFile;
import org.lightyield.network.Direction;
import org.lightyield.network.Network;
import org.lightyield.plan.ServiceClass;

/** Turns {@code demands: {file: ...}} into the list of demands that a user would have written. */
final class DemandFile {
  /** The keys beside {@code file} that stand in for a missing cell. */
  private static final List<String> DEFAULTS =
      List.of("class", "admission", "price", "pricePerGbps", "beta", "gbps", "slots");

  private record Listing(List<ListedDemand> demands, List<String> warnings) {}

  private final Section keys;
  private final RouteTable routes;
  private final Optional<String> meaning;

  private DemandFile(Section keys, RouteTable routes) {
    this.keys = keys;
    this.routes = routes;
    meaning =
        keys.has("values")
            ? Optional.of(
                Section.need(
                    keys.optional(
                        "values",
                        field ->
                            field.oneOf(
                                List.of("count", "gbps", "slots", "ignored"),
                                Function.identity()))))
            : Optional.empty();
  }

  static Field entries(Field field, RouteTable routes) {
    Section keys =
        field.section(
            Stream.concat(Stream.of("file", "sheet", "values"), DEFAULTS.stream())
                .toArray(String[]::new));
    Reading reading = field.reading();
    UserFile file = Section.need(keys.required("file", "demands.csv", Field::userFile));
    Optional<String> sheet = keys.optional("sheet", Field::text);
    NodeNames nodes = reading.topology().names();
    Listing listing =
        reading.inputs.cached(
            List.of("demands", file.name(), sheet, nodes.network()),
            Listing.class,
            () -> list(new TrafficFile(file, sheet), nodes));
    reading.warnings.addAll(listing.warnings());
    if (listing.demands().stream()
        .noneMatch(demand -> demand.values().containsKey(ListedDemand.VALUE))) {
      keys.noEffect("as the file has no values of unknown meaning", "values");
    }
    DemandFile reader = new DemandFile(keys, routes);
    return new Field(
        reading,
        field.path(),
        new Value.Sequence(
            field.place(), listing.demands().stream().flatMap(reader::entries).toList()));
  }

  private static Listing list(TrafficFile file, NodeNames nodes) {
    Place place = file.page().place();
    Optional<List<ListedDemand>> listed =
        file.list().or(() -> file.network().isPresent() ? Optional.empty() : file.rows());
    if (listed.isPresent()) {
      if (listed.get().isEmpty()) {
        throw place.error("there is no demand below the header");
      }
      return new Listing(listed.get(), file.warnings());
    }
    Matrix matrix = Matrices.read(file, nodes);
    Network network = nodes.network();
    return new Listing(
        matrix.demands().stream()
            .map(
                pair ->
                    new ListedDemand(
                        place,
                        network.nodeName(pair.from()),
                        network.nodeName(pair.to()),
                        matrix.undirected()
                            ? Map.of(
                                ListedDemand.VALUE,
                                Double.toString(pair.value()),
                                ListedDemand.BOTH_WAYS,
                                "true")
                            : Map.of(ListedDemand.VALUE, Double.toString(pair.value()))))
            .toList(),
        matrix.warnings());
  }

  private Stream<Value> entries(ListedDemand demand) {
    Map<String, String> values = new LinkedHashMap<>(demand.values());
    boolean bothWays =
        values.remove(ListedDemand.BOTH_WAYS) != null && routes.direction() == Direction.DIRECTED;
    if (!routes.grid().flexible() && values.remove("gbps") != null) {
      keys.field()
          .warn(
              "has bit rates, which are not used: on a fixed grid each demand takes one wavelength");
    }
    String value = values.remove(ListedDemand.VALUE);
    if (value != null) {
      String key =
          meaning.orElseThrow(
              () ->
                  demand
                      .place()
                      .error(
                          "the file does not say what its values are, such as "
                              + value.replaceFirst("\\.0$", "")
                              + "; add values: count (of lightpaths), gbps, slots or ignored beside the key file"));
      if (!key.equals("ignored") && Numbers.plain(value).orElse(1) == 0) {
        return Stream.empty();
      }
      if (!key.equals("ignored") && values.put(key, value) != null) {
        throw demand
            .place()
            .error("this demand has its own " + key + " already; say values: ignored");
      }
    }
    if (!values.containsKey("class") && !keys.has("class")) {
      values.put("class", ServiceClass.NONE.key());
      keys.field()
          .warn(
              "names no class, so demands without one are of class none, unprotected; add class: full, or class: none");
    }
    Value forth = entry(demand.place(), demand.from(), demand.to(), values);
    values.computeIfPresent("id", (key, id) -> id + "-back");
    return bothWays
        ? Stream.of(forth, entry(demand.place(), demand.to(), demand.from(), values))
        : Stream.of(forth);
  }

  private Value entry(Place place, String from, String to, Map<String, String> values) {
    Map<String, Value> entry = new LinkedHashMap<>();
    boolean sized = values.containsKey("gbps") || values.containsKey("slots");
    DEFAULTS.stream()
        .filter(
            key ->
                !(sized && key.matches("gbps|slots"))
                    && !(values.containsKey("price") && key.equals("pricePerGbps")))
        .forEach(key -> keys.find(key).ifPresent(given -> entry.put(key, given.value())));
    entry.put("from", new Value.Scalar(place, from, true));
    entry.put("to", new Value.Scalar(place, to, true));
    values.forEach((key, text) -> entry.put(key, new Value.Scalar(place, text, false)));
    return Trees.mapping(place, entry);
  }
}
