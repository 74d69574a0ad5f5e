package org.lightyield.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lightyield.internal.output.FailureFiles;
import org.lightyield.internal.output.StudyFiles;
import org.lightyield.internal.run.FailureStudy;
import org.lightyield.internal.store.Merge;
import org.lightyield.internal.store.OpenFolder;
import org.lightyield.internal.store.SizingFolder;
import org.lightyield.internal.summary.StudySummary;
import org.lightyield.internal.terminal.FailureText;
import org.lightyield.plugin.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "report",
    description =
        "Rebuilds a result folder's summary and report from its runs. Shards of one study are merged; different studies are compared.")
final class ReportCommand extends Subcommand {
  @Parameters(arity = "1..*", paramLabel = "DIR", description = "Result folders.")
  private List<Path> folders = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description =
          "Where the results go; by default the first folder or, for a comparison, results/comparison.")
  private @Nullable Path out;

  @Option(
      names = "--overwrite",
      description = "Deletes the results that are in the --out folder first.")
  private boolean overwrite;

  @Override
  public Integer call() {
    for (Path folder : folders) {
      if (SizingFolder.holdsSizing(folder)) {
        throw new InputException(
            folder
                + ": is a sizing; lightyield size rebuilds it from its runs, given this folder and the same options");
      }
    }
    Optional<Path> failures = folders.stream().filter(FailureFiles::holdsStudy).findFirst();
    if (failures.isPresent()) {
      return rebuildFailures(failures.get());
    }
    try (OpenFolder open = Merge.of(folders, Optional.ofNullable(out), overwrite)) {
      StudySummary summary = StudyFiles.write(open, open.folder().manifest());
      if (summary.missing() == summary.manifest().runs().size()) {
        throw new InputException(
            open.folder().path()
                + ": has no finished run yet; resume it with lightyield run "
                + open.folder().path());
      }
      print(summary);
    }
    return 0;
  }

  private int rebuildFailures(Path folder) {
    if (folders.size() > 1 || out != null || overwrite) {
      throw new InputException(
          folder
              + ": is a failure study, which is rebuilt where it is; name it alone, with no options");
    }
    FailureStudy study = FailureFiles.read(folder);
    FailureFiles.publish(folder, study);
    warn(study.warnings());
    out().print(FailureText.of(study));
    printWhere(folder, "failures.json and failures.csv");
    return 0;
  }
}
