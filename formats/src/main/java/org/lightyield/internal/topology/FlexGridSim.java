package org.lightyield.internal.topology;

/** The XML of FlexGridSim, ONS and WDMSim. A link is one direction, and weighs its km. */
final class FlexGridSim {
  private FlexGridSim() {}

  static NetworkDraft read(Content content) {
    NetworkDraft draft = content.draft("FlexGridSim XML");
    draft.records = NetworkDraft.Records.ONE_WAY;
    Tag topology = content.xml().child("physical-topology").orElse(content.xml());
    draft.inherit(topology.fields(), topology.child("links").orElse(topology).fields());
    for (Tag node : topology.all("nodes", "node")) {
      node.fields().addNode(draft, node.require("id"));
    }
    for (Tag link : topology.all("links", "link")) {
      draft.addLink(
          link.require("source"),
          link.require("destination"),
          link.fields().withLengthIn("weight", draft));
    }
    return draft;
  }
}
