package org.lightyield.internal.soundness;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * The keys of a JSON schema and of a document, as paths such as {@code traffic[].holding.mean}. A
 * value of an enumeration counts as a key of its own, such as {@code network.protection=1+1}.
 */
final class SchemaKeys {
  private SchemaKeys() {}

  static SortedSet<String> ofSchema(JsonNode schema) {
    SortedSet<String> keys = new TreeSet<>();
    addDeclared(schema, schema, "", keys);
    return keys;
  }

  static SortedSet<String> ofDocument(JsonNode document) {
    SortedSet<String> keys = new TreeSet<>();
    addPresent(document, "", keys);
    return keys;
  }

  /** Whether a key is another, lies below it, or is one of its values. */
  static boolean isWithin(String key, String outer) {
    return key.equals(outer)
        || (key.startsWith(outer) && ".[=".indexOf(key.charAt(outer.length())) >= 0);
  }

  private static void addDeclared(
      JsonNode root, JsonNode schema, String path, SortedSet<String> keys) {
    if (schema.has("$ref")) {
      addDeclared(root, root.requiredAt(schema.get("$ref").asText().substring(1)), path, keys);
    }
    for (String combinator : List.of("anyOf", "oneOf", "allOf")) {
      schema.path(combinator).forEach(each -> addDeclared(root, each, path, keys));
    }
    for (String values : List.of("enum", "examples")) {
      schema.path(values).forEach(value -> keys.add(path + "=" + value.asText()));
    }
    if (schema.has("items")) {
      addDeclared(root, schema.get("items"), path + "[]", keys);
    }
    for (Map.Entry<String, JsonNode> property : schema.path("properties").properties()) {
      keys.add(child(path, property.getKey()));
      addDeclared(root, property.getValue(), child(path, property.getKey()), keys);
    }
  }

  private static void addPresent(JsonNode value, String path, SortedSet<String> keys) {
    if (value.isArray()) {
      value.forEach(item -> addPresent(item, path + "[]", keys));
    } else if (value.isTextual()) {
      keys.add(path + "=" + value.asText());
    }
    for (Map.Entry<String, JsonNode> property : value.properties()) {
      keys.add(child(path, property.getKey()));
      addPresent(property.getValue(), child(path, property.getKey()), keys);
    }
  }

  private static String child(String path, String key) {
    return path.isEmpty() ? key : path + "." + key;
  }
}
