package dev.haltlog.evaluator;

import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Each program in {@code benchmarks/shapes} has about n facts and n answers, and takes n * n steps
 * or more as plain nested loops. The planner must find a way that is about linear.
 */
class ShapeGrowthTest {
  private static final int SIZE = 8000;
  private static final long MAX_STEPS = 300L * SIZE;

  static List<Path> shapes() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("..", "benchmarks", "shapes"))) {
      return files.sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("shapes")
  void theWorkIsAboutLinear(Path shape) throws IOException {
    String text = Files.readString(shape).replaceFirst("#const n = \\d+", "#const n = " + SIZE);
    Program program = Program.parse(text).adjusted(it -> it.withMaxSteps(MAX_STEPS));
    assertThatCode(() -> program.evaluateUnproven(Limits.defaults().withThreads(1)))
        .as("%s", shape.getFileName())
        .doesNotThrowAnyException();
  }
}
