package org.lightyield.internal.output;

import java.nio.file.Path;
import org.lightyield.internal.html.HtmlReport;
import org.lightyield.internal.results.Metric;
import org.lightyield.internal.store.AtomicFile;
import org.lightyield.internal.store.Manifest;
import org.lightyield.internal.store.OpenFolder;
import org.lightyield.internal.store.ResultFolder;
import org.lightyield.internal.store.ResultJson;
import org.lightyield.internal.summary.StudySummary;

/** Publishes a study: its summary, tables and report. */
public final class StudyFiles {
  private StudyFiles() {}

  /** Writes the files from the runs in a folder, in step with the manifest beside them. */
  public static StudySummary write(OpenFolder open, Manifest manifest) {
    ResultFolder folder = open.folder();
    return open.exclusivelyGet(
        () -> {
          StudySummary study = StudySummary.of(folder, manifest);
          if (study.missing() < manifest.runs().size()) {
            open.describe(manifest);
            write(study, folder.path());
          }
          return study;
        });
  }

  private static void write(StudySummary study, Path folder) {
    AtomicFile.write(
        folder.resolve(ResultFolder.SUMMARY_JSON), ResultJson.pretty(SummaryJson.of(study)));
    StudyTables.repeatable(study).forEach((name, table) -> table.writeTo(folder.resolve(name)));
    if (study.points().stream().anyMatch(point -> point.estimate(Metric.REPLANS).mean() > 0)) {
      StudyTables.replans(study).writeTo(folder.resolve(ResultFolder.REPLANS_CSV));
    }
    AtomicFile.write(folder.resolve(ResultFolder.REPORT), HtmlReport.of(study));
  }
}
