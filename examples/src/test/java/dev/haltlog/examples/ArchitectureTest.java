package dev.haltlog.examples;

import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.name;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import dev.haltlog.analysis.TerminationAnalysis;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** This module sees all the others, so the rules between them are checked here. */
class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("dev.haltlog");

  /**
   * The public package of the analysis has both its way in, which uses the internal packages, and
   * the words that those use. So the way in counts as a package of its own.
   */
  @Test
  void dependenciesBetweenPackagesPointOneWay() {
    checkFreeOfCycles(
        type ->
            outermost(type).isEquivalentTo(TerminationAnalysis.class)
                ? "way in"
                : type.getPackageName());
  }

  /** The one ring left is released: {@code Program.open} and {@code LiveModel.program}. */
  @Test
  void theClassesThatStartARunFormNoRing() {
    Set<String> packages =
        Set.of("", ".internal.prepare", ".internal.prove", ".internal.run", ".internal.guard");
    checkFreeOfCycles(
        type ->
            packages.stream()
                    .anyMatch(it -> type.getPackageName().equals("dev.haltlog.evaluator" + it))
                ? outermost(type).getSimpleName().replaceFirst("^LiveModel$", "Program")
                : "");
  }

  @Test
  void noTwoClassesShareAName() {
    assertThat(
            CLASSES.stream()
                .filter(JavaClass::isTopLevelClass)
                .map(JavaClass::getSimpleName)
                .filter(it -> !it.equals("package-info")))
        .contains("Query")
        .doesNotHaveDuplicates();
  }

  @Test
  void theLanguageKnowsNothingOfTermination() {
    noClasses()
        .that()
        .resideInAPackage("..language..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("..termination..")
        .check(CLASSES);
  }

  @Test
  void onlyTheChecksAndTheEvidenceMakePermits() {
    noClasses()
        .that()
        .resideOutsideOfPackages("..prove", "..evidence")
        .should()
        .callMethodWhere(
            target(owner(nameMatching(".*\\.Permit"))).and(target(nameMatching("proved|limited"))))
        .check(CLASSES);
  }

  @Test
  void theCheckerUsesNothingOfTheSearch() {
    classes()
        .that()
        .resideInAnyPackage("..checker", "..certificate")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "..checker",
            "..certificate",
            "..syntax",
            "..core",
            "..standard",
            "..graph",
            "..budget",
            "..deadline",
            "..strata",
            "dev.haltlog.analysis",
            "java..",
            "io.vavr..",
            "org.jspecify..")
        .check(CLASSES);
  }

  @Test
  void aPlanHasNoTieToTheStorage() {
    noClasses()
        .that()
        .resideInAPackage("..plan")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("..storage", "..terms")
        .check(CLASSES);
  }

  @Test
  void theStorageUsesNoVavr() {
    noClasses()
        .that()
        .resideInAPackage("..storage")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("io.vavr..")
        .check(CLASSES);
  }

  @Test
  void oneClassCallsTheSolver() {
    noClasses()
        .that()
        .doNotHaveSimpleName("FloatingSolver")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.ojalgo..")
        .check(CLASSES);
  }

  @Test
  void oneClassCallsSat4j() {
    noClasses()
        .that()
        .haveNameNotMatching(".*\\.SatSolver(\\$.*)?")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.sat4j..")
        .check(CLASSES);
  }

  @Test
  void theExamplesUseThePublicApiAlone() {
    noClasses()
        .that()
        .resideInAPackage("..examples")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("dev.haltlog..internal..")
        .check(CLASSES);
  }

  @Test
  void theOuterModulesUseNoInternalsOfAnother() {
    noClasses()
        .that()
        .resideInAnyPackage("dev.haltlog.cli..", "dev.haltlog.benchmarks..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("dev.haltlog..internal..")
        .check(CLASSES);
    noClasses()
        .that()
        .resideInAPackage("dev.haltlog.jdbc..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("dev.haltlog.analysis.internal..", "dev.haltlog.evaluator.internal..")
        .check(CLASSES);
  }

  /** The one exception is the type that mounting a model in Calcite is about. */
  @Test
  void thePublicApiShowsNoInternalTypeAndNoLibrary() {
    List<String> shown =
        CLASSES.stream()
            .filter(type -> isPublished(type) && type.getModifiers().contains(JavaModifier.PUBLIC))
            .flatMap(type -> type.getCodeUnits().stream())
            .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
            .flatMap(member -> member.getAllInvolvedRawTypes().stream())
            .map(JavaClass::getBaseComponentType)
            .filter(type -> !type.isPrimitive() && !isPublished(type))
            .map(JavaClass::getName)
            .toList();
    assertThat(shown)
        .isNotEmpty()
        .allMatch(name -> name.matches("javax?\\..*|org.apache.calcite.schema.Schema"));
  }

  /** Groups the classes by a name, and leaves out those whose name is empty. */
  private static void checkFreeOfCycles(Function<JavaClass, String> group) {
    slices()
        .assignedFrom(
            new SliceAssignment() {
              @Override
              public SliceIdentifier getIdentifierOf(JavaClass type) {
                String name = group.apply(type);
                return name.isEmpty() ? SliceIdentifier.ignore() : SliceIdentifier.of(name);
              }

              @Override
              public String getDescription() {
                return "groups of classes";
              }
            })
        .should()
        .beFreeOfCycles()
        .check(CLASSES);
  }

  private static JavaClass outermost(JavaClass type) {
    return type.getEnclosingClass().map(ArchitectureTest::outermost).orElse(type);
  }

  private static boolean isPublished(JavaClass type) {
    return type.getPackageName().matches("dev\\.haltlog\\.(analysis|evaluator|jdbc)");
  }
}
