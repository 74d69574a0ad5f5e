package org.lightyield.internal.topology;

import org.lightyield.internal.input.Column;

/** The headings under which tables of links and of demands name their two nodes. */
public final class EndColumns {
  public static final Column FROM =
      Column.required(
          "from",
          "source",
          "src",
          "origin",
          "start",
          "u",
          "node 1",
          "node a",
          "site a",
          "site 1",
          "city a",
          "city 1",
          "a end",
          "from node",
          "source node",
          "src node",
          "node from",
          "source id",
          "from id",
          "ingress");
  public static final Column TO =
      Column.required(
          "to",
          "target",
          "dst",
          "dest",
          "destination",
          "end",
          "v",
          "node 2",
          "node b",
          "node z",
          "site b",
          "site z",
          "site 2",
          "city b",
          "city 2",
          "b end",
          "z end",
          "to node",
          "target node",
          "destination node",
          "dst node",
          "node to",
          "target id",
          "to id",
          "egress");

  private EndColumns() {}
}
