package org.lightyield.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Compares the supported Java API with that of each release, both as {@code javap} prints it. The
 * listing of a release is never made again.
 */
class SupportedApiTest {
  private static final Path RELEASED = Cli.ROOT.resolve("cli/src/test/resources");

  /** Their documentation says that they are not for others to implement. */
  private static final List<String> OURS_TO_IMPLEMENT =
      List.of("NetworkState", "Options", "Episode", "Decision", "Conditions", "OutageCost");

  @ParameterizedTest
  @ValueSource(strings = {"api-0.1.0.txt", "api-0.2.0.txt", "api-0.3.0.txt", "api-0.4.0.txt"})
  void aProgramWrittenAgainstAReleaseStillCompilesAndLinks(String listing) throws IOException {
    assertThat(breaches(Files.readString(RELEASED.resolve(listing)), present())).isEmpty();
  }

  @Test
  void aLostMethodAndANewAbstractOneAreBreaches() {
    String released =
        """
        public interface a.Planner {
          public abstract a.Plan plan(a.Problem);
          public default int effort();
        }
        """;
    String changed = released.replace("a.Problem", "a.Task").replace("effort", "work");
    assertThat(breaches(released, changed))
        .containsExactly(
            "gone: public interface a.Planner: public abstract a.Plan plan(a.Problem);",
            "gone: public interface a.Planner: public default int effort();",
            "newly abstract: public interface a.Planner: public abstract a.Plan plan(a.Task);");
  }

  private static List<String> breaches(String released, String present) {
    Map<String, List<String>> now = membersByType(present);
    List<String> breaches = new ArrayList<>();
    membersByType(released)
        .forEach(
            (type, members) -> {
              List<String> kept = now.getOrDefault(type, List.of());
              if (!now.containsKey(type)) {
                breaches.add("gone: " + type);
              }
              members.stream()
                  .filter(
                      member ->
                          !kept.contains(member)
                              && !kept.contains(member.replace(" abstract ", " default ")))
                  .forEach(member -> breaches.add("gone: " + type + ": " + member));
              if (!isOurs(type)) {
                kept.stream()
                    .filter(member -> member.contains(" abstract ") && !members.contains(member))
                    .forEach(member -> breaches.add("newly abstract: " + type + ": " + member));
              }
            });
    return breaches;
  }

  private static boolean isOurs(String type) {
    return OURS_TO_IMPLEMENT.stream().anyMatch(name -> type.endsWith("." + name));
  }

  private static Map<String, List<String>> membersByType(String listing) {
    Map<String, List<String>> types = new LinkedHashMap<>();
    List<String> members = new ArrayList<>();
    for (String line : listing.lines().toList()) {
      if (line.endsWith(" {")) {
        members = new ArrayList<>();
        String type = line.substring(0, line.length() - 2);
        // An interface that only we implement may gain a supertype, as it may gain a method.
        String[] parts = type.split("(?= extends )", 2);
        if (parts.length == 2 && isOurs(parts[0])) {
          type = parts[0];
          members.add(parts[1].strip());
        }
        types.put(type, members);
      } else if (line.startsWith(" ")) {
        members.add(line.strip());
      }
    }
    return types;
  }

  private static String present() {
    Stream<String> types =
        new ClassFileImporter()
                .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
                .importPackages("org.lightyield")
                .stream()
                .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
                .map(JavaClass::getName)
                .filter(name -> !name.contains(".internal."));
    StringWriter listing = new StringWriter();
    PrintWriter out = new PrintWriter(listing, true);
    Stream<String> options =
        Stream.of("-protected", "-constants", "-cp", System.getProperty("java.class.path"));
    int code =
        ToolProvider.findFirst("javap")
            .orElseThrow()
            .run(out, out, Stream.concat(options, types).toArray(String[]::new));
    assertThat(code).as(listing.toString()).isZero();
    return listing.toString();
  }
}
