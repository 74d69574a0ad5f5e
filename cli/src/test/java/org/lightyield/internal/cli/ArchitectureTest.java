package org.lightyield.internal.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("org.lightyield");

  private static final Map<String, Set<String>> MAY_USE =
      Map.of(
          "sim-core", Set.of(),
          "planner", Set.of("sim-core"),
          "traces", Set.of("sim-core"),
          "formats", Set.of("sim-core"),
          "scenarios", Set.of("sim-core", "traces", "formats"),
          "reports", Set.of("sim-core", "traces", "formats", "scenarios"),
          "api", Set.of("sim-core", "formats", "scenarios", "reports"),
          "cli", Set.of("sim-core", "planner", "traces", "formats", "scenarios", "reports"));

  private static String module(JavaClass type) {
    return type.getSource()
        .orElseThrow()
        .getUri()
        .toString()
        .replaceFirst(".*/([^/]+)/target/.*", "$1");
  }

  private static Stream<JavaClass> usedBy(Predicate<JavaClass> users) {
    return CLASSES.stream()
        .filter(users)
        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
        .map(use -> use.getTargetClass().getBaseComponentType());
  }

  @Test
  void modulesDependOneWay() {
    assertThat(CLASSES.stream().map(ArchitectureTest::module)).containsAll(MAY_USE.keySet());
    MAY_USE.forEach(
        (module, allowed) ->
            assertThat(
                    usedBy(type -> module(type).equals(module))
                        .filter(type -> CLASSES.contain(type.getName()))
                        .map(ArchitectureTest::module))
                .as(module)
                .allMatch(used -> used.equals(module) || allowed.contains(used)));
  }

  @Test
  void theCoreKnowsNoFilesAndOnlyThePlannerKnowsOrTools() {
    assertThat(usedBy(type -> module(type).equals("sim-core")).map(JavaClass::getPackageName))
        .noneMatch(name -> name.matches("java\\.io|java\\.nio\\.file|com\\.fasterxml.*"));
    noClasses()
        .that()
        .resideOutsideOfPackage("..internal.planner..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("com.google.ortools..")
        .check(CLASSES);
  }

  @Test
  void theAuditSharesNothingWithTheEngine() {
    noClasses()
        .that()
        .resideInAPackage("..internal.audit..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            ".*\\.(Occupancy|RevenueLedger|Restoration|Simulation|ChannelRegister|PlanCheck|PlanScore)")
        .check(CLASSES);
  }

  @Test
  void packagesHaveNoCycles() {
    slices().matching("org.lightyield.(**)").should().beFreeOfCycles().check(CLASSES);
  }
}
