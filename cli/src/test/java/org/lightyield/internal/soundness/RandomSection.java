package org.lightyield.internal.soundness;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.SplittableRandom;

/**
 * A mapping of a scenario that is being drawn. Each draw depends only on the seed, the path of the
 * mapping and the draw's own label, so a new key leaves all other draws as they were.
 */
record RandomSection(long seed, String path, ObjectNode node) {
  static RandomSection root(long seed) {
    return new RandomSection(seed, "", Json.object());
  }

  private double uniform(String label) {
    long hash = seed;
    for (char letter : (path + "/" + label).toCharArray()) {
      hash = new SplittableRandom(hash).nextLong() + letter;
    }
    return new SplittableRandom(hash).nextDouble();
  }

  boolean chance(String label, double probability) {
    return uniform(label + "?") < probability;
  }

  /** A whole number from {@code least} to {@code most}, both included. */
  int between(String label, int least, int most) {
    return least + (int) (uniform(label) * (most - least + 1));
  }

  <T> T among(String label, List<T> values) {
    return values.get(between(label, 0, values.size() - 1));
  }

  double number(String label, double... values) {
    return values[between(label, 0, values.length - 1)];
  }

  RandomSection set(String key, Object value) {
    node.set(key, Json.of(value));
    return this;
  }

  /** Sets a key to one of these values, which are equally likely. */
  RandomSection oneOf(String key, Object... values) {
    return set(key, among(key, List.of(values)));
  }

  /** With this probability, sets a key to one of these values. */
  RandomSection maybe(double probability, String key, Object... values) {
    return chance(key, probability) ? oneOf(key, values) : this;
  }

  boolean has(String key) {
    return node.has(key);
  }

  /** The value of a key, or a missing node. */
  JsonNode get(String key) {
    return node.path(key);
  }

  boolean is(String key, String text) {
    return get(key).asText().equals(text);
  }

  /** The mapping under a key, which is added if it is not there. */
  RandomSection section(String key) {
    return new RandomSection(seed, path + "/" + key, node.withObjectProperty(key));
  }

  /** A new mapping at the end of the list under a key. */
  RandomSection item(String key) {
    ArrayNode list = node.withArrayProperty(key);
    return new RandomSection(seed, path + "/" + key + "/" + list.size(), list.addObject());
  }
}
