package org.lightyield.internal.topology;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.lightyield.internal.input.Numbers;

/** The XML of FlexGridSim and its forerunner WDMSim. A link is one direction, and weighs its km. */
final class FlexGridSim implements NetworkFormat {
  @Override
  public String key() {
    return "flexgridsim";
  }

  @Override
  public boolean recognises(Content content) {
    return content.isXml && content.xml().child("physical-topology").isPresent();
  }

  @Override
  public NetworkDraft read(Content content) {
    NetworkDraft draft = content.draft("FlexGridSim XML");
    draft.records = NetworkDraft.Records.ONE_WAY;
    Tag topology = content.xml().child("physical-topology").orElse(content.xml());
    for (Tag node : topology.all("nodes", "node")) {
      new Fields(node.place(), node.attributes()).addNode(draft, node.require("id"));
    }
    for (Tag link : topology.all("links", "link")) {
      Map<String, String> values = new LinkedHashMap<>(link.attributes());
      Stream.of("slots", "wavelengths")
          .filter(topology.attributes()::containsKey)
          .forEach(key -> values.putIfAbsent(key, topology.get(key)));
      draft.addLink(
          link.require("source"),
          link.require("destination"),
          new Fields(link.place(), values).withLengthIn("weight", draft));
    }
    if (Numbers.plain(topology.get("cores")).orElse(1) > 1) {
      draft.warn("its fibres have " + topology.get("cores") + " cores, but are read as having one");
    }
    return draft;
  }
}
