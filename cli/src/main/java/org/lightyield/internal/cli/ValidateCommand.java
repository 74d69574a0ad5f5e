package org.lightyield.internal.cli;

import java.util.List;
import java.util.stream.Stream;
import org.lightyield.internal.scenario.Study;
import org.lightyield.internal.terminal.StudySize;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "validate",
    description = "Checks a scenario without running it: all its errors, or the size of the study.")
@SuppressWarnings("NullAway.Init")
final class ValidateCommand extends FindingCommand {
  @Mixin private ScenarioArguments scenario;

  @Override
  public Integer call() {
    Study study = scenario.study();
    return show(
        StudySize.of(study),
        Stream.concat(study.warnings().stream(), study.caveats().stream()).toList(),
        List.of(),
        null);
  }
}
