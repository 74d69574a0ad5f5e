package org.lightyield.internal.topology;

import org.lightyield.internal.input.Value;

/** The network file of SNetS, and that of SNetS 2 inside its set-up. A link is one direction. */
final class Snets implements NetworkFormat {
  @Override
  public String key() {
    return "snets";
  }

  @Override
  public boolean recognises(Content content) {
    return content.isDocument
        && ForeignJson.get(root(content), "links") instanceof Value.Sequence links
        && links.items().stream().anyMatch(link -> ForeignJson.has(link, "destination"));
  }

  private static Value root(Content content) {
    Value root = content.document();
    return ForeignJson.has(root, "networkTopology")
        ? ForeignJson.get(root, "networkTopology")
        : root;
  }

  @Override
  public NetworkDraft read(Content content) {
    NetworkDraft draft = content.draft("SNetS JSON");
    draft.records = NetworkDraft.Records.ONE_WAY;
    Value root = root(content);
    for (Value node : ForeignJson.items(root, "nodes")) {
      Fields fields = Fields.of(node);
      fields.addNode(draft, fields.require("node", "id", "name"));
    }
    for (Value link : ForeignJson.items(root, "links")) {
      Fields fields = Fields.of(link).withLengthIn("size", draft);
      draft.addLink(
          fields.require("link", "source"), fields.require("link", "destination"), fields);
    }
    if (ForeignJson.get(root, "cores") instanceof Value.Sequence cores
        && cores.items().size() > 1) {
      draft.warn("its fibres have " + cores.items().size() + " cores, but are read as having one");
    }
    return draft;
  }
}
