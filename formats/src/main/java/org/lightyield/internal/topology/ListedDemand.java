package org.lightyield.internal.topology;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.lightyield.internal.input.Column;
import org.lightyield.internal.input.Place;

/**
 * One item of a list of demands, with its nodes as the file names them.
 *
 * @param values by the keys of a scenario's demand, and {@link #VALUE} for a number whose meaning
 *     the file does not say
 */
public record ListedDemand(Place place, String from, String to, Map<String, String> values) {
  public static final String VALUE = "value";

  /** The key of a demand that stands for its opposite too. */
  public static final String BOTH_WAYS = "bidirectional";

  private static final List<String> AMOUNTS =
      List.of(
          "demand",
          "demand value",
          "traffic",
          "weight",
          "erlangs",
          "erlang",
          "load",
          "volume",
          "rate",
          "mbps",
          "offered traffic");

  /** The other columns that a list may have. */
  public static final List<Column> COLUMNS =
      List.of(
          Column.optional("id", "demand id", "request id"),
          Column.optional("class", "service class"),
          Column.optional("count", "lightpaths", "wavelengths", "quantity"),
          Column.optional(
              "gbps",
              "gb/s",
              "gbit/s",
              "bit rate gbps",
              "rate gbps",
              "bandwidth gbps",
              "demand gbps",
              "traffic gbps"),
          Column.optional("slots"),
          Column.optional("admission"),
          Column.optional("price"),
          Column.optional("beta"),
          valueColumn("required", "bandwidth", "bit rate", "size", "amount"));

  /** The column of the number, under its usual headings and some more. */
  public static Column valueColumn(String... more) {
    return new Column(VALUE, false, Stream.concat(AMOUNTS.stream(), Stream.of(more)).toList());
  }
}
