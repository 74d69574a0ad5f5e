package org.lightyield.internal.topology;

import org.lightyield.internal.input.Column;

/** The headings under which tables of links and of demands name their two nodes. */
public final class EndColumns {
  private static final String NODE = "(node|site|city|location|station|office|pop)";
  private static final String NAME = "(code|name|id)";

  public static final Column FROM =
      Column.required(
          "from",
          "source|src",
          "origin|u|(node|site|city)[a1]|a end|(from|source|src) node|node from|(source|from) id|ingress",
          "start",
          either("from|source|src|origin|start|ingress|a end", "a"));
  public static final Column TO =
      Column.required(
          "to",
          "target|dst|destination",
          "dest|v|(node|site)[bz2]|city[b2]|[bz] end|(to|target|destination|dst) node|node to|(target|to) id|egress",
          "end",
          either("to|target|dst|dest|destination|end|egress|[bz] end", "[bz]"));

  private EndColumns() {}

  /** Longer headings, such as Source site name or Node code (A). */
  private static String either(String side, String letter) {
    return "(%1$s) %3$s* %4$s?|%2$s %3$s+ %4$s?|%3$s+ %4$s (%1$s|%2$s)"
        .formatted(side, letter, NODE, NAME);
  }
}
