package org.lightyield.internal.planner;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** What only a process of its own can show. */
class NativeCodeTest {
  /** Makes every planner, and plans with the one that is named. */
  static final class Child {
    public static void main(String[] arguments) {
      Planners.NAMES.forEach(Planners::named);
      Planners.named(arguments[0]).plan(RandomProblem.of(1, 20, 3));
    }
  }

  @Test
  void makingPlannersAndSearchingNeedNoOrTools() throws Exception {
    Predicate<String> withoutOrTools = entry -> !entry.contains("ortools");
    assertThat(output("search", withoutOrTools)).isEmpty();
    assertThat(output("hybrid", withoutOrTools)).contains("NoClassDefFoundError");
  }

  @Test
  void theSolversPrintNothing() throws Exception {
    assertThat(output("exact", entry -> true)).isEmpty();
  }

  private static String output(String planner, Predicate<String> onClassPath) throws IOException {
    String classPath =
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(onClassPath)
            .collect(Collectors.joining(File.pathSeparator));
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    ProcessBuilder child =
        new ProcessBuilder(java, "-cp", classPath, Child.class.getName(), planner);
    // The JVM announces these, and newer ones warn of any use of native code.
    child
        .environment()
        .keySet()
        .removeIf(name -> name.contains("JAVA") && name.endsWith("OPTIONS"));
    byte[] printed = child.redirectErrorStream(true).start().getInputStream().readAllBytes();
    return new String(printed, UTF_8).replaceAll("(?m)^(WARNING: .*)?\\R", "");
  }
}
