package org.lightyield.internal.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.lightyield.internal.input.Suggestions;
import org.lightyield.internal.terminal.TopologyText;
import org.lightyield.internal.topology.Topologies;
import org.lightyield.internal.topology.Topology;
import org.lightyield.plugin.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "topology",
    description = "Describes a topology: size, lengths, bridges, cut nodes and protectable pairs.")
@SuppressWarnings("NullAway.Init")
final class TopologyCommand extends Subcommand {
  @Parameters(
      paramLabel = "NAME_OR_FILE",
      description = "nsfnet, cost239, usnet, or a file in any supported format.")
  private String name;

  @Option(names = "--json", description = "Prints JSON.")
  private boolean json;

  @Option(
      names = "--default-km",
      paramLabel = "KM",
      description = "The length of links that have neither a length nor geographic coordinates.")
  private @Nullable Double defaultKm;

  @Option(
      names = "--convert",
      paramLabel = "FILE",
      description = "Also writes the network in Lightyield's own YAML format.")
  private @Nullable Path convert;

  @Option(names = "--overwrite", description = "Lets --convert replace a file.")
  private boolean overwrite;

  @Override
  public Integer call() {
    if (overwrite && convert == null) {
      throw new InputException("--overwrite goes with --convert FILE");
    }
    if (defaultKm != null && !(defaultKm >= 0 && defaultKm <= 1e6)) {
      throw new InputException("--default-km must be from 0 to 1000000, but is " + defaultKm);
    }
    Topology topology =
        Files.exists(Path.of(name))
            ? Topologies.read(
                Path.of(name),
                name,
                defaultKm == null ? OptionalDouble.empty() : OptionalDouble.of(defaultKm))
            : Topologies.bundled(name).orElseThrow(this::unknown);
    warn(topology.warnings());
    if (convert != null) {
      create(convert, Topologies.toYaml(topology), overwrite);
      err().println("Wrote " + convert + ".");
    }
    out().print(json ? TopologyText.json(topology) : TopologyText.table(name, topology));
    return 0;
  }

  private InputException unknown() {
    return new InputException(
        name
            + ": is neither a file nor a bundled network; "
            + Suggestions.didYouMean(name, Topologies.bundledNames()));
  }
}
