package org.lightyield.internal.html;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

class ChartDataTest {
  @Property(seed = "7", tries = 200)
  void thinningKeepsTheEndsAndEveryColumnsExtremesWithinTheLimit(
      @ForAll @Size(min = 1, max = 600) List<@IntRange(min = -999, max = 999) Integer> values,
      @ForAll @IntRange(min = 6, max = 100) int limit) {
    int rows = values.size();
    JsonNode json =
        new ChartData(rows)
            .place("row", row -> row)
            .value("forwards", values::get)
            .value("gappy", row -> row % 3 == 1 ? Double.NaN : values.get(rows - 1 - row))
            .json(limit);
    List<Integer> kept = numbers(json.path("row"));
    assertThat(kept).isSorted().startsWith(0).endsWith(rows - 1).hasSizeLessThanOrEqualTo(limit);
    assertThat(numbers(json.at("/values/forwards")))
        .isEqualTo(kept.stream().map(values::get).toList())
        .contains(Collections.min(values), Collections.max(values));
    List<Integer> gappy =
        IntStream.range(0, rows)
            .filter(row -> row % 3 != 1)
            .mapToObj(row -> values.get(rows - 1 - row))
            .toList();
    assertThat(numbers(json.at("/values/gappy")))
        .contains(Collections.min(gappy), Collections.max(gappy));
  }

  private static List<Integer> numbers(JsonNode column) {
    return column.valueStream().filter(JsonNode::isNumber).map(JsonNode::asInt).toList();
  }
}
