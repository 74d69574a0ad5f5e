package org.lightyield.internal.cli;

import org.lightyield.internal.run.LocalThreads;
import org.lightyield.internal.run.RunExecutor;
import org.lightyield.plugin.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "run",
    description =
        "Simulates every sweep point and replication, and writes the results. After an interruption, the same command resumes.")
final class RunCommand extends StudyCommand {
  private static final int MOST_THREADS = 4096;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description =
          "Runs simulated at once; by default one a core. The results do not depend on it.")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Override
  protected RunExecutor executor(ScenarioArguments arguments) {
    if (threads < 1 || threads > MOST_THREADS) {
      throw new InputException(
          "--threads must be from 1 to " + MOST_THREADS + ", but is " + threads);
    }
    return new LocalThreads(threads);
  }
}
