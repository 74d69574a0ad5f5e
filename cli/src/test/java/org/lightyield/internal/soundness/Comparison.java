package org.lightyield.internal.soundness;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Two variants of a scenario that meet the same requests and failures. */
record Comparison(
    String referenceName,
    GeneratedScenario reference,
    String candidateName,
    GeneratedScenario candidate) {

  /** One study with the two as its cases, the reference first. */
  GeneratedScenario study(int replications) {
    ObjectNode changes = Json.object();
    addChanges("", reference.tree(), candidate.tree(), changes);
    return reference
        .with("run", "replications", replications)
        .with("run", "trace", false)
        .with("cases", referenceName, Json.object())
        .with("cases", candidateName, changes)
        .with("sweep", "case", List.of(referenceName, candidateName));
  }

  /** Names each changed key of a section. A list that differs is given whole. */
  private static void addChanges(String prefix, JsonNode from, JsonNode to, ObjectNode changes) {
    Set<String> keys = new LinkedHashSet<>();
    from.fieldNames().forEachRemaining(keys::add);
    to.fieldNames().forEachRemaining(keys::add);
    for (String key : keys) {
      if (prefix.isEmpty() && from.path(key).isObject() && to.path(key).isObject()) {
        addChanges(key + ".", from.get(key), to.get(key), changes);
      } else if (!from.path(key).equals(to.path(key))) {
        changes.set(prefix + key, to.has(key) ? to.get(key) : NullNode.getInstance());
      }
    }
  }
}
