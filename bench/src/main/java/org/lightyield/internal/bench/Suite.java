package org.lightyield.internal.bench;

import java.util.Locale;

/** A benchmark of the field: its settings, on one of XLRON's topology files, at a nominal load. */
record Suite(String name, String topology, int erlangs) {
  static final String NSFNET = "nsfnet_deeprmsa_undirected.json";
  static final String COST239 = "cost239_ptrnet_real_undirected.json";
  static final String USNET = "usnet_ptrnet_undirected.json";
  static final String JPN48 = "jpn48_undirected.json";
  static final String NSFNET_DIRECTED = "nsfnet_deeprmsa_directed.json";
  static final String COST239_DIRECTED = "cost239_deeprmsa_directed.json";
  static final String USNET_DIRECTED = "usnet_gcnrnn_directed.json";

  /** The name of its scenario. */
  String workload() {
    return name.toLowerCase(Locale.ROOT).replace("-rsa", "") + ".yaml";
  }

  String title() {
    return name + ", " + topology.substring(0, topology.indexOf('_')).toUpperCase(Locale.ROOT);
  }
}
