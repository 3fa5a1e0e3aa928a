package dev.haltlog.examples;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

/** This module sees all the others, so the rules between them are checked here. */
class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("dev.haltlog");

  @Test
  void dependenciesBetweenPackagesPointOneWay() {
    slices().matching("dev.haltlog.(**)").should().beFreeOfCycles().check(CLASSES);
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
        .haveNameNotMatching(".*\\.Sat(\\$.*)?")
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

  private static boolean isPublished(JavaClass type) {
    return type.getPackageName().matches("dev\\.haltlog\\.(analysis|evaluator|jdbc)");
  }
}
