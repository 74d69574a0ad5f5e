package org.lightyield.internal.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import org.lightyield.internal.audit.Audit;
import org.lightyield.internal.output.FolderAudit;
import org.lightyield.internal.store.ResultFolder;
import org.lightyield.internal.terminal.Figures;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "audit",
    description =
        "Re-derives a finished study's figures from its traces, and checks every rule of the model. Exits with 3 on the first violation.")
@SuppressWarnings("NullAway.Init")
final class AuditCommand extends Subcommand {
  @Parameters(paramLabel = "DIR", description = "A result folder, or one trace.")
  private Path path;

  @Override
  public Integer call() {
    if (Files.isRegularFile(path)) {
      Audit audit = Audit.of(path, path.toString());
      warn(audit.warnings());
      out()
          .print(
              "Passed: "
                  + Figures.count(audit.events(), "event")
                  + (audit.complete()
                      ? " keep the rules and give the trace's totals.\n"
                      : " up to the break keep the rules; there are no totals to check.\n"));
      return 0;
    }
    FolderAudit audit = FolderAudit.of(new ResultFolder(path), new ProgressBar(err()));
    warn(audit.warnings());
    out()
        .print(
            "Passed: "
                + Figures.count(audit.events(), "event")
                + " in "
                + Figures.count(audit.runs(), "run")
                + " keep the rules and give the stored figures.\n");
    return 0;
  }
}
