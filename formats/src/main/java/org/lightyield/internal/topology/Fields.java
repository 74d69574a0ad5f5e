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
  private static final List<String> NOT_LENGTHS = List.of("weight", "cost", "metric", "value");

  final Place place;
  private final Map<String, String> values = new HashMap<>();

  Fields(Place place, Map<String, String> written) {
    this.place = place;
    written.forEach(
        (key, value) -> {
          String folded = Suggestions.fold(key);
          if (folded.equals(key) || !values.containsKey(folded)) {
            values.put(folded, value.strip());
          }
        });
  }

  /** The scalars of a JSON object, and its lists of scalars with spaces between them. */
  static Fields of(Value object) {
    Map<String, String> written = new LinkedHashMap<>();
    ForeignJson.entries(object).forEach((key, value) -> written.put(key, ForeignJson.text(value)));
    return new Fields(object.place(), written);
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
    return text(key).filter(value -> value.matches("(?i)1|true")).isPresent();
  }

  private Optional<String> stated(String... keys) {
    return text(keys).filter(value -> !ABSENT.contains(value.toLowerCase(Locale.ROOT)));
  }

  Optional<Position> position(String[] xKeys, String[] yKeys, boolean geographic) {
    return stated(xKeys)
        .flatMap(x -> stated(yKeys).map(y -> Coordinates.position(x, y, geographic, place)));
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
    OptionalDouble population =
        Numbers.plain(text("population", "pop").orElse("")).stream().filter(n -> n > 0).findFirst();
    draft.addNode(new Node(id, text("label", "name").orElse(id), position()), population, place);
  }

  /** The length that a link states. Notes in the draft what it states in place of one. */
  OptionalDouble km(NetworkDraft draft) {
    for (LengthUnit implied : LengthUnit.values()) {
      for (String key : implied.keys()) {
        Optional<String> length = values.containsKey(key) ? stated(key) : Optional.empty();
        if (length.isPresent()) {
          LengthUnit unit =
              text(key + "units", key + "unit")
                  .map(symbol -> LengthUnit.named(symbol, place))
                  .orElse(implied);
          return OptionalDouble.of(unit.km(length.get(), place));
        }
      }
    }
    NOT_LENGTHS.stream().filter(values::containsKey).forEach(draft.notLengths::add);
    return OptionalDouble.empty();
  }
}
