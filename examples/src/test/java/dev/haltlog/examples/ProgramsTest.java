package dev.haltlog.examples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.haltlog.cli.Main;
import java.io.IOException;
import java.io.StringWriter;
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

  /** A program without a file of expected output is one that must be refused. */
  @ParameterizedTest
  @MethodSource("programs")
  void printsWhatStandsBesideIt(Path program) throws IOException {
    Path data = Path.of(program.toString().replaceFirst("\\.lp$", ""));
    Path expected = Path.of(data + ".expected");
    List<String> arguments = new ArrayList<>(List.of("run", program.toString()));
    if (Files.isDirectory(data)) {
      arguments.addAll(List.of("--facts", data.toString()));
    }
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int code = Main.run(arguments, out, err);
    if (Files.exists(expected)) {
      assertThat(err.toString()).isEmpty();
      assertThat(out.toString()).isEqualTo(Files.readString(expected));
    }
    assertThat(code).isEqualTo(Files.exists(expected) ? 0 : 3);
  }
}
