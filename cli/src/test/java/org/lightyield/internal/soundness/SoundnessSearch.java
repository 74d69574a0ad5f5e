package org.lightyield.internal.soundness;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** Applies checks to the scenarios of seeds. Several threads may each take a seed. */
record SoundnessSearch(List<Check> checks, List<StatedException> exceptions) {

  /** The result of each check on a seed. The listener gets each as soon as it is known. */
  List<CheckResult> check(long seed, Consumer<CheckResult> listener) {
    GeneratedScenario scenario = ScenarioGenerator.generate(seed);
    return withSimulator(
        simulator -> {
          List<CheckResult> results = new ArrayList<>();
          boolean refused = false;
          for (Check check : checks) {
            CheckResult result =
                refused
                    ? CheckResult.notApplicable(check, scenario)
                    : StatedException.apply(exceptions, check.on(scenario, simulator));
            refused |= check == Check.VALID && result.verdict() != Verdict.HELD;
            listener.accept(result);
            results.add(result);
          }
          return results;
        });
  }

  /** How the intervals of short studies of a seed's scenario fare. */
  static List<IntervalCheck.Finding> intervals(long seed) {
    return withSimulator(
        simulator -> new IntervalCheck(simulator).on(ScenarioGenerator.generate(seed)));
  }

  private static <T> T withSimulator(Function<Simulator, T> work) {
    try {
      Path scratch = Files.createTempDirectory("lightyield-soundness");
      try {
        return work.apply(new Simulator(scratch));
      } finally {
        delete(scratch);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void delete(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }
}
