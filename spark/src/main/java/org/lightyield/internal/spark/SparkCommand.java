package org.lightyield.internal.spark;

import org.jspecify.annotations.Nullable;
import org.lightyield.internal.cli.Main;
import org.lightyield.internal.cli.ScenarioArguments;
import org.lightyield.internal.cli.StudyCommand;
import org.lightyield.internal.run.RunExecutor;
import org.lightyield.internal.scenario.Product;
import org.lightyield.plugin.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Option;

/** The entry point for {@code spark-submit}, with the arguments of {@code lightyield run}. */
@Command(
    name = "spark-submit lightyield-spark.jar",
    mixinStandardHelpOptions = true,
    versionProvider = SparkCommand.class,
    description =
        "Simulates every sweep point and replication as a Spark task, and writes the results on the driver. After an interruption, the same command resumes.")
public final class SparkCommand extends StudyCommand implements IVersionProvider {
  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "The most runs simulated at once; by default one for each executor core.")
  private int threads = Integer.MAX_VALUE;

  private @Nullable Cluster cluster;

  public static void main(String[] args) {
    SparkCommand command = new SparkCommand();
    int code = Main.execute(command, args);
    if (command.cluster != null) {
      command.cluster.close();
    }
    // In cluster mode YARN takes any exit for a failure, even with 0; success is to return.
    if (code != 0) {
      System.exit(code);
    }
  }

  @Override
  protected RunExecutor executor(ScenarioArguments arguments) {
    if (threads < 1) {
      throw new InputException("--threads must be at least 1, but is " + threads);
    }
    cluster = new Cluster(arguments.plugins(), threads);
    return cluster;
  }

  @Override
  public String[] getVersion() {
    return new String[] {"lightyield-spark " + Product.VERSION};
  }
}
