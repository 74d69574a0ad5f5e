package org.lightyield.internal.cli;

import org.lightyield.internal.scenario.Study;
import org.lightyield.internal.terminal.StudySize;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "validate",
    description = "Checks a scenario without running it: all its errors, or the size of the study.")
@SuppressWarnings("NullAway.Init")
final class ValidateCommand extends Subcommand {
  @Mixin private ScenarioArguments scenario;

  @Option(names = "--full", description = "Prints all that was read and left of every file.")
  private boolean full;

  @Override
  public Integer call() {
    Study study = scenario.study();
    warn(study.warnings());
    warn(study.caveats());
    out().print(StudySize.of(study, full));
    return 0;
  }
}
