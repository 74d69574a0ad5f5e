package org.lightyield.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPInputStream;

/** Reads stored JSON, tables and traces, and compares them with those of an earlier release. */
final class StoredFiles {
  private static final List<String> MAY_CHANGE = List.of("warnings", "version", "formatVersion");

  private static final ObjectMapper JSON = new ObjectMapper();

  private StoredFiles() {}

  static JsonNode json(Path file) throws IOException {
    return JSON.readTree(file.toFile());
  }

  /** A later release may add keys and reword its warnings, but keeps every other value. */
  static void assertKeeps(JsonNode now, JsonNode before, String place) {
    if (before.isObject()) {
      for (Map.Entry<String, JsonNode> entry : before.properties()) {
        String key = entry.getKey();
        assertThat(now.has(key)).as("%s has %s", place, key).isTrue();
        if (!MAY_CHANGE.contains(key)) {
          assertKeeps(now.get(key), entry.getValue(), place + "/" + key);
        }
      }
    } else if (before.isArray()) {
      assertThat(now.size()).as("the length of %s", place).isEqualTo(before.size());
      for (int index = 0; index < before.size(); index++) {
        assertKeeps(now.path(index), before.get(index), place + "/" + index);
      }
    } else if (before.isNumber() && now.isNumber()) {
      assertThat(now.asDouble()).as(place).isCloseTo(before.asDouble(), withinPercentage(1e-7));
    } else {
      assertThat(now.toString()).as(place).isEqualTo(before.toString());
    }
  }

  /** The cells of each row by their headings. No frozen table has a comma within a cell. */
  static JsonNode rows(Path table) throws IOException {
    List<String> lines = Files.readAllLines(table);
    String[] headings = lines.get(0).split(",", -1);
    ArrayNode rows = JSON.createArrayNode();
    for (String line : lines.subList(1, lines.size())) {
      String[] cells = line.split(",", -1);
      assertThat(cells).hasSameSizeAs(headings);
      ObjectNode row = rows.addObject();
      for (int column = 0; column < headings.length; column++) {
        if (cells[column].matches("-?[0-9.]+([eE]-?[0-9]+)?")) {
          row.put(headings[column], Double.parseDouble(cells[column]));
        } else {
          row.put(headings[column], cells[column]);
        }
      }
    }
    return rows;
  }

  static ArrayNode events(Path trace, String event) throws IOException {
    try (InputStream in = new GZIPInputStream(Files.newInputStream(trace))) {
      List<JsonNode> lines = JSON.readerFor(JsonNode.class).<JsonNode>readValues(in).readAll();
      return JSON.createArrayNode()
          .addAll(lines.stream().filter(line -> line.get("event").asText().equals(event)).toList());
    }
  }
}
