package org.lightyield.internal.topology;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.lightyield.internal.input.Value;

/** Looks into the JSON of other programs, where most keys are optional. */
final class ForeignJson {
  private ForeignJson() {}

  static Map<String, Value> entries(Value object) {
    if (object instanceof Value.Mapping mapping) {
      return mapping.entries();
    }
    throw object.place().error("expected keys with values, but found " + object.describe());
  }

  /** The value under a key, or {@link Value.Null} if there is none or this is no object. */
  static Value get(Value object, String key) {
    Value absent = new Value.Null(object.place());
    return object instanceof Value.Mapping mapping
        ? mapping.entries().getOrDefault(key, absent)
        : absent;
  }

  static boolean has(Value object, String key) {
    return !(get(object, key) instanceof Value.Null);
  }

  /** What is inside those of the wrappers that are there, outermost first. */
  static Value unwrapped(Value root, String... wrappers) {
    Value inner = root;
    for (String wrapper : wrappers) {
      inner = has(inner, wrapper) ? get(inner, wrapper) : inner;
    }
    return inner;
  }

  /** The list under a key, empty if there is none. */
  static List<Value> items(Value object, String key) {
    Value value = get(object, key);
    if (value instanceof Value.Sequence list) {
      return list.items();
    }
    if (value instanceof Value.Null) {
      return List.of();
    }
    throw value.place().error(key + " must be a list, but found " + value.describe());
  }

  /** A scalar's text, that of a list's items with spaces between them, or else nothing. */
  static String text(Value value) {
    return text(value, " ");
  }

  static String text(Value value, String separator) {
    if (value instanceof Value.Sequence list) {
      return list.items().stream().map(ForeignJson::text).collect(Collectors.joining(separator));
    }
    return value instanceof Value.Scalar scalar ? scalar.text() : "";
  }
}
