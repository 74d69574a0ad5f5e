package org.lightyield.internal.cli;

import java.nio.file.Path;
import org.lightyield.internal.scenario.Product;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "init", description = "Writes a commented starter scenario.")
final class InitCommand extends Subcommand {
  @Parameters(arity = "0..1", paramLabel = "FILE", description = "By default scenario.yaml.")
  private Path file = Path.of("scenario.yaml");

  @Option(names = "--overwrite", description = "Replaces the file if it exists.")
  private boolean overwrite;

  @Override
  public Integer call() {
    create(file, Product.resource("starter.yaml"), overwrite);
    out().print("Wrote " + file + ". Edit it, then: lightyield run " + file + "\n");
    return 0;
  }
}
