package dev.haltlog.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.StringJoiner;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs {@link CheckTermination} in a JVM that has the module {@code analysis} but no engine. */
class CheckTerminationTest {
  /** One class each of the application, of {@code analysis}, and of the libraries it declares. */
  private static final List<String> CLASSES =
      List.of(
          CheckTermination.class.getName(),
          "dev.haltlog.analysis.TerminationAnalysis",
          "io.vavr.Tuple",
          "org.ojalgo.OjAlgoUtils",
          "org.jgrapht.Graph",
          "com.fasterxml.jackson.core.JsonFactory");

  /** The tree visit needs the linear solver, and the other two need the search for cycles. */
  @ParameterizedTest
  @CsvSource({
    "tree-visit.lp,         terminates, not shown, yes,       yes",
    "repaid-growth.lp,      terminates, not shown, not shown, yes",
    "disagreeing-cycles.lp, diverges,   not shown, not shown, not shown"
  })
  void needsOnlyTheAnalysisAndItsLibraries(
      String program,
      String verdict,
      String argumentRestricted,
      String ruleBounded,
      String cycleBounded)
      throws Exception {
    Process application =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                classPath(),
                CheckTermination.class.getName(),
                Path.of("programs", program).toString())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    String printed =
        new String(application.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(application.waitFor()).isZero();
    assertThat(printed.lines())
        .containsExactly(
            verdict,
            "argument-restricted: " + argumentRestricted,
            "rule-bounded: " + ruleBounded,
            "cycle-bounded: " + cycleBounded);
  }

  private static String classPath() throws Exception {
    StringJoiner path = new StringJoiner(File.pathSeparator);
    for (String name : CLASSES) {
      Class<?> type = Class.forName(name, false, CheckTerminationTest.class.getClassLoader());
      path.add(
          Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI()).toString());
    }
    return path.toString();
  }
}
