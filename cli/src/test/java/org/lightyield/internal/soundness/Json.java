package org.lightyield.internal.soundness;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import org.lightyield.internal.input.Documents;
import org.lightyield.internal.keys.YamlText;

/** The values of a scenario as JSON trees. */
final class Json {
  private static final ObjectMapper MAPPER = new ObjectMapper();

  private Json() {}

  /** A mapping of keys and values, which alternate. */
  static ObjectNode object(Object... keysAndValues) {
    ObjectNode object = MAPPER.createObjectNode();
    for (int at = 0; at < keysAndValues.length; at += 2) {
      object.set(keysAndValues[at].toString(), of(keysAndValues[at + 1]));
    }
    return object;
  }

  /** A tree for a value. A number keeps every bit, and a whole one is written without a point. */
  static JsonNode of(Object value) {
    if (value instanceof Double number) {
      return new DecimalNode(new BigDecimal(plain(BigDecimal.valueOf(number))));
    }
    if (value instanceof List<?> list) {
      return MAPPER.createArrayNode().addAll(list.stream().map(Json::of).toList());
    }
    return value instanceof JsonNode tree ? tree.deepCopy() : MAPPER.valueToTree(value);
  }

  /** A number to three significant digits. */
  static double rounded(double number) {
    return BigDecimal.valueOf(number).round(new MathContext(3)).doubleValue();
  }

  /** A time with its unit. */
  static String hours(double hours) {
    return plain(BigDecimal.valueOf(hours).round(new MathContext(6))) + "h";
  }

  /** The number in a time that {@link #hours(double)} wrote. */
  static double hoursOf(JsonNode time) {
    return Double.parseDouble(time.asText().replaceFirst("h$", ""));
  }

  static String yaml(JsonNode tree) {
    return YamlText.of(Documents.parse(tree.toString(), "generated"));
  }

  private static String plain(BigDecimal number) {
    return number.stripTrailingZeros().toPlainString();
  }
}
