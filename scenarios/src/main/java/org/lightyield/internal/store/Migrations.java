package org.lightyield.internal.store;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.lightyield.internal.results.Measure;
import org.lightyield.internal.scenario.Catalog;
import org.lightyield.internal.scenario.Conditions;
import org.lightyield.internal.scenario.Study;
import org.lightyield.internal.scenario.Times;
import org.lightyield.plugin.InputException;

/** Brings stored files of earlier versions up to the present one, in memory. */
public final class Migrations {
  private Migrations() {}

  /**
   * Version 1 had no conditions; they follow from the resolved scenario that is stored with the
   * runs. Version 2 took a patience that was given for one that was in effect.
   */
  static void manifest(ObjectNode manifest, int version, ResultFolder folder) {
    Catalog catalog = new Catalog(List.of());
    for (JsonNode each : manifest.path("points")) {
      if (each instanceof ObjectNode point) {
        String key = new RunId(point.path("key").asText(), 0).key();
        boolean planned = !point.path("planner").asText().equals(Catalog.NO_PLANNER);
        if (version == 1) {
          point.set("conditions", ResultJson.tree(conditions(folder, key, planned, catalog)));
        } else if (!planned
            && point.path("conditions") instanceof ObjectNode conditions
            && conditions.hasNonNull("patience")) {
          conditions.put("patience", Times.format(0));
        }
      }
    }
  }

  private static Conditions conditions(
      ResultFolder folder, String key, boolean planned, Catalog catalog) {
    // Plug-ins may be gone, and no condition depends on which one it was.
    List<String> builtIn =
        List.of(
            "online=null",
            "planner.options=null",
            "planner.name=" + (planned ? "search" : Catalog.NO_PLANNER));
    try {
      return Study.readWithoutSweep(folder.resolvedScenario(key), builtIn, catalog)
          .points()
          .get(0)
          .scenario()
          .conditions();
    } catch (InputException e) {
      return Conditions.unknown(key, planned);
    }
  }

  /** Marks what was not recorded as unknown, so that it cannot pass for 0. */
  static void run(ObjectNode run, int version) {
    JsonNode result = run.path("result");
    for (JsonNode each : result.path("replans")) {
      if (each instanceof ObjectNode replan) {
        replan.put("oneOffCosts", 0.0);
        if (version == 1) {
          replan.put("tolls", 0.0).put("tollsBefore", 0.0);
        }
      }
    }
    if (version == 1
        && result instanceof ObjectNode whole
        && result.path("series") instanceof ObjectNode series) {
      whole.putArray("sizes");
      whole.putArray("spectrum");
      series.putArray("fragmentedSeconds");
    }
    for (JsonNode each : result.at("/series/classes")) {
      if (each instanceof ObjectNode measures) {
        for (Measure measure : Measure.unknownTo(version)) {
          ArrayNode column = measures.putArray(measure.name());
          result.at("/series/ends").forEach(unused -> column.add(Double.NaN));
        }
      }
    }
  }

  /** Before version 3, those who ran out of retries counted as having no backup. */
  public static void failureStudy(ObjectNode study, int version) {
    if (version == 1) {
      study.putNull("availability").putArray("warnings");
    }
    for (JsonNode figures : study.findParents("lostNoBackup")) {
      ((ObjectNode) figures).putNull("outOfRetries");
    }
  }
}
