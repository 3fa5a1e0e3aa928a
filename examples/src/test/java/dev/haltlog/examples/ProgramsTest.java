package dev.haltlog.examples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.haltlog.cli.Main;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs each program in {@code programs/}, with the directory of the same name as its facts. */
class ProgramsTest {
  static Stream<Path> programs() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("programs"))) {
      return files.filter(file -> file.toString().endsWith(".lp")).sorted().toList().stream();
    }
  }

  static Stream<Path> programsWithQueries() throws IOException {
    return programs().filter(it -> Files.exists(beside(it, ".sql")));
  }

  /** The script is the standard input of a process of its own. */
  @ParameterizedTest
  @MethodSource("programsWithQueries")
  void theShellAnswersTheQueriesBesideIt(Path program) throws IOException, InterruptedException {
    Process shell =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "sql",
                program.toString(),
                "--facts",
                beside(program, "").toString())
            .redirectInput(beside(program, ".sql").toFile())
            .redirectErrorStream(true)
            .start();
    assertThat(new String(shell.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
        .isEqualTo(Files.readString(beside(program, ".answers")));
    assertThat(shell.waitFor()).isZero();
  }

  private static Path beside(Path program, String ending) {
    return Path.of(program.toString().replaceFirst("\\.lp$", ending));
  }

  /** A program without a file of expected output is one that must be refused. */
  @ParameterizedTest
  @MethodSource("programs")
  void printsWhatStandsBesideIt(Path program) throws IOException {
    Path data = beside(program, "");
    Path expected = beside(program, ".expected");
    List<String> arguments = new ArrayList<>(List.of("run", program.toString()));
    if (Files.isDirectory(data)) {
      arguments.addAll(List.of("--facts", data.toString()));
    }
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int code = Main.run(arguments, out, err);
    if (Files.exists(expected)) {
      assertThat(err.toString()).matches("(optimal cost: .*\n)?");
      assertThat(out.toString()).isEqualTo(Files.readString(expected));
    }
    assertThat(code).isEqualTo(Files.exists(expected) ? 0 : 3);
  }
}
