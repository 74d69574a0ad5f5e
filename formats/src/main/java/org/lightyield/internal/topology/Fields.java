package org.lightyield.internal.topology;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lightyield.internal.input.Numbers;
import org.lightyield.internal.input.Place;
import org.lightyield.internal.input.Sheet;
import org.lightyield.internal.input.Suggestions;
import org.lightyield.internal.input.Value;
import org.lightyield.network.Node;
import org.lightyield.network.Position;

/**
 * The named values of a node or link in a format that fixes no names, found whatever their letter
 * case and punctuation.
 */
final class Fields {
  private static final Set<String> ABSENT = Set.of("", "none", "null", "nan", "n/a", "na");

  final Place place;
  private final Map<String, String> values = new HashMap<>();

  /** Each folded key as it was written. */
  final Map<String, String> names = new LinkedHashMap<>();

  /** The table that they are a row of. */
  final Optional<Sheet> sheet;

  Fields(Place place, Map<String, String> written) {
    this(place, written, Optional.empty());
  }

  Fields(Place place, Map<String, String> written, Optional<Sheet> sheet) {
    this.place = place;
    this.sheet = sheet;
    written.forEach(
        (key, value) -> {
          String folded = Suggestions.fold(key);
          if (folded.equals(key) || !values.containsKey(folded)) {
            values.put(folded, value.strip());
            names.put(folded, key);
          }
        });
  }

  /** The scalars of a JSON object, and its lists of scalars as one text each. */
  static Fields of(Value object) {
    Map<String, String> written = new LinkedHashMap<>();
    ForeignJson.entries(object)
        .forEach((key, value) -> written.put(key, ForeignJson.text(value, separator(key))));
    return new Fields(object.place(), written);
  }

  /** What stands between the items of a list. The names of risk groups may hold spaces. */
  static String separator(String key) {
    return LinkFields.GROUPS.contains(Suggestions.fold(key)) ? ";" : " ";
  }

  /** A number in one of the fields, as their file spells numbers. */
  double number(String text, String what) {
    return sheet.isPresent()
        ? sheet.get().number(text, what, place)
        : Numbers.require(text, what, place);
  }

  /** The value of the first of these lower-case keys that has one. */
  Optional<String> text(String... keys) {
    return Stream.of(keys)
        .map(key -> values.getOrDefault(key.replace("_", ""), ""))
        .filter(value -> !value.isEmpty())
        .findFirst();
  }

  String require(String what, String... keys) {
    return text(keys).orElseThrow(() -> place.error("this " + what + " has no " + keys[0]));
  }

  /** Whether a flag is set, as {@code 1} or {@code true}. */
  boolean flag(String key) {
    return text(key).filter(value -> value.matches("(?i)1|true|yes")).isPresent();
  }

  /** As {@link #text}, without the words for a missing value. */
  Optional<String> stated(String... keys) {
    return text(keys).filter(value -> !ABSENT.contains(value.toLowerCase(Locale.ROOT)));
  }

  Optional<Position> position(String[] xKeys, String[] yKeys, boolean geographic) {
    return stated(xKeys)
        .flatMap(
            x ->
                stated(yKeys)
                    .map(
                        y ->
                            new Position(
                                number(x, "a coordinate"), number(y, "a coordinate"), geographic)));
  }

  /** Longitude and latitude if they are given, else a place in a drawing. */
  @Nullable Position position() {
    return position(
            new String[] {"longitude", "lon", "lng", "long"},
            new String[] {"latitude", "lat"},
            true)
        .or(() -> position(new String[] {"x"}, new String[] {"y"}, false))
        .or(this::pair)
        .orElse(null);
  }

  private Optional<Position> pair() {
    return text("pos")
        .map(pos -> List.of(pos.replaceAll("[\\[\\](),!]", " ").strip().split("\\s+")))
        .filter(xy -> xy.size() == 2 && xy.stream().allMatch(n -> Numbers.plain(n).isPresent()))
        .map(xy -> Coordinates.position(xy.get(0), xy.get(1), false, place));
  }

  /** Adds the node that these fields describe. */
  void addNode(NetworkDraft draft, String id) {
    noteRole(draft, draft.nodes.size());
    draft.addNode(new Node(id, text("label", "name").orElse(id), position()), population(), place);
  }

  OptionalDouble population() {
    Optional<String> text =
        stated("population", "pop")
            .filter(cell -> sheet.isPresent() || Numbers.plain(cell).isPresent());
    return text.stream()
        .mapToDouble(cell -> number(cell, "the population"))
        .filter(people -> people > 0)
        .findFirst();
  }

  /** Notes whether a node is said to carry no traffic, or is marked as the Topology Zoo does. */
  void noteRole(NetworkDraft draft, int node) {
    if (flag("transit")) {
      draft.transit.add(node);
    } else if (flag("hyperedge")
        || text("internal").filter(value -> value.matches("(?i)0|false")).isPresent()) {
      draft.marked.add(node);
    }
  }

  /** The same, where the format keeps lengths under a key that does not say so. */
  Fields withLengthIn(String key, NetworkDraft draft) {
    Map<String, String> written = written();
    if (draft.options.length().isEmpty()
        && names.keySet().stream().noneMatch(name -> LengthUnit.ofLength(name, name).isPresent())) {
      text(key).ifPresent(km -> written.put("km", km));
    }
    return new Fields(place, written, sheet);
  }

  /** The same, at another place. */
  Fields at(Place other) {
    return new Fields(other, written(), sheet);
  }

  private Map<String, String> written() {
    Map<String, String> written = new LinkedHashMap<>();
    names.forEach((folded, name) -> written.put(name, values.getOrDefault(folded, "")));
    return written;
  }
}
