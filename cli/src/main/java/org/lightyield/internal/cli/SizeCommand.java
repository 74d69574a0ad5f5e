package org.lightyield.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.lightyield.internal.output.SizeFiles;
import org.lightyield.internal.planner.sizing.FewestWavelengths;
import org.lightyield.internal.rules.RuleViolation;
import org.lightyield.internal.scenario.Study;
import org.lightyield.internal.sizing.DemandSize;
import org.lightyield.internal.sizing.Sizing;
import org.lightyield.internal.sizing.TrafficSize;
import org.lightyield.internal.store.ResultFolder;
import org.lightyield.internal.store.SizingFolder;
import org.lightyield.internal.summary.SizeSummary;
import org.lightyield.internal.terminal.Figures;
import org.lightyield.internal.terminal.SizeText;
import org.lightyield.internal.text.Keys;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "size",
    description =
        "Finds the highest load, or the fewest wavelengths, that meet a target for blocking; with only demands, the fewest wavelengths that hold them. Exits with 3 if a point has no answer.")
@SuppressWarnings("NullAway.Init")
final class SizeCommand extends Subcommand {
  @Mixin private ScenarioArguments scenario;
  @Mixin private TargetOptions target;
  @Mixin private Threads threads;

  @Option(names = "--json", description = "Prints JSON.")
  private boolean json;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description =
          "The result folder; by default results/NAME-size. Finished runs of the same question there are reused.")
  private @Nullable Path out;

  @Option(names = "--overwrite", description = "Deletes the sizing that is in the folder first.")
  private boolean overwrite;

  @Override
  public Integer call() {
    int cores = threads.count();
    Study study = scenario.study();
    Sizing sizing =
        Sizing.of(
            study, target.question(study.points().get(0).scenario().workload().hasRequests()));
    warn(study.warnings());
    warn(sizing.warnings());
    if (!sizing.hasTraffic()) {
      warn(
          target.given().stream()
              .map(option -> option + " has no effect, as the scenario has only demands")
              .toList());
    }
    Path path = folder(sizing);
    SizeSummary summary;
    try (SizingFolder folder = SizingFolder.claim(path, study, sizing.identity(), overwrite)) {
      summary = sizing.hasTraffic() ? ofTraffic(sizing, folder, cores) : ofDemands(sizing, cores);
      List<String> command =
          new ArrayList<>(
              List.of(
                  "lightyield size scenario.yaml --out again --find",
                  Keys.dashed(sizing.question().find())));
      command.addAll(target.given());
      SizeFiles.publish(path, summary, String.join(" ", command));
    }
    warn(summary.warnings());
    if (json) {
      out().print(SizeFiles.json(summary));
    } else {
      out().print(SizeText.of(summary));
      printWhere(path, SizingFolder.JSON + " and " + SizingFolder.CSV);
    }
    out().flush();
    if (!summary.failures().isEmpty()) {
      throw new RuleViolation(SizeText.failures(summary));
    }
    return 0;
  }

  private SizeSummary ofTraffic(Sizing sizing, SizingFolder folder, int cores) {
    warn(sizing.study().caveats());
    List<TrafficSize> sizes =
        Interruption.noticing(
            err(),
            overwrite,
            () ->
                sizing.ofTraffic(
                    folder,
                    cores,
                    (point, trial) -> err().println(SizeText.progress(point, trial))));
    if (folder.reused() > 0) {
      err()
          .println(
              "Reused "
                  + Figures.count(folder.reused(), "finished run")
                  + " in "
                  + folder.results().path()
                  + ".");
    }
    return SizeSummary.ofTraffic(sizing, sizes, folder.results());
  }

  private SizeSummary ofDemands(Sizing sizing, int cores) {
    return SizeSummary.ofDemands(
        sizing,
        sizing.each(
            cores,
            point ->
                DemandSize.of(
                    point,
                    FewestWavelengths::of,
                    (count, lacking) -> err().println(SizeText.progress(point, count, lacking)))));
  }

  private Path folder(Sizing sizing) {
    Predicate<Path> suits =
        path ->
            (overwrite && SizingFolder.holdsSizing(path))
                || SizingFolder.accepts(path, sizing.identity());
    return Optional.ofNullable(out)
        .or(() -> Optional.of(scenario.path()).filter(SizingFolder::holdsSizing).filter(suits))
        .orElseGet(() -> ResultFolder.firstThat(suits, sizing.study().name() + "-size"));
  }
}
