package org.lightyield.internal.cli;

import org.lightyield.internal.run.LocalThreads;
import org.lightyield.internal.run.RunExecutor;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "run",
    description =
        "Simulates every sweep point and replication, and writes the results. After an interruption, the same command resumes.")
final class RunCommand extends StudyCommand {
  @Mixin private Threads threads = new Threads();

  @Override
  protected RunExecutor executor(ScenarioArguments arguments) {
    return new LocalThreads(threads.count());
  }
}
