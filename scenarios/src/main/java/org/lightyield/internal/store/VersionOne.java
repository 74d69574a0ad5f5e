package org.lightyield.internal.store;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.lightyield.internal.results.Measure;
import org.lightyield.internal.scenario.Catalog;
import org.lightyield.internal.scenario.Conditions;
import org.lightyield.internal.scenario.Study;
import org.lightyield.plugin.InputException;

/** Brings the files of a result folder of version 1 up to version 2, in memory. */
final class VersionOne {
  private VersionOne() {}

  /** Works out each point's conditions from the resolved scenario that is stored with its runs. */
  static void migrateManifest(ObjectNode manifest, ResultFolder folder) {
    Catalog catalog = new Catalog(List.of());
    for (JsonNode each : manifest.path("points")) {
      if (each instanceof ObjectNode point) {
        String key = new RunId(point.path("key").asText(), 0).key();
        boolean planned = !point.path("planner").asText().equals(Catalog.NO_PLANNER);
        point.set("conditions", ResultJson.tree(conditions(folder, key, planned, catalog)));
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
  static void migrateRun(ObjectNode run) {
    for (JsonNode each : run.path("result").path("replans")) {
      if (each instanceof ObjectNode replan) {
        replan.put("tolls", 0.0).put("tollsBefore", 0.0);
      }
    }
    if (run.path("result") instanceof ObjectNode result
        && result.path("series") instanceof ObjectNode series) {
      result.putArray("sizes");
      result.putArray("spectrum");
      series.putArray("fragmentedSeconds");
    }
    JsonNode series = run.path("result").path("series");
    for (JsonNode each : series.path("classes")) {
      if (each instanceof ObjectNode measures) {
        for (Measure measure : Measure.SINCE_VERSION_2) {
          ArrayNode column = measures.putArray(measure.name());
          series.path("ends").forEach(unused -> column.add(Double.NaN));
        }
      }
    }
  }
}
