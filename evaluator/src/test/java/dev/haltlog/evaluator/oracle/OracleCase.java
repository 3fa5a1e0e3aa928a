package dev.haltlog.evaluator.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import java.util.function.Function;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** A generated program with its meaning. */
record OracleCase(GeneratedProgram sample, NaiveEvaluator.Result expected) {
  /** So many programs, from the seed {@code haltlog.seed} on, passing over those too large. */
  static Stream<OracleCase> series(LanguageSubset dialect, int programs) {
    return LongStream.iterate(Long.getLong("haltlog.seed", 0), seed -> seed + 1)
        .mapToObj(seed -> ProgramGenerator.generate(seed, dialect))
        .flatMap(
            it -> NaiveEvaluator.evaluate(it).map(result -> new OracleCase(it, result)).stream())
        .limit(programs);
  }

  void checkHaltlog() {
    checkHaltlog(Answers::haltlog);
  }

  /** Checks one way to get Haltlog's answer for a program's text. */
  void checkHaltlog(Function<String, Set<String>> evaluator) {
    check("Haltlog", evaluator, OracleTermPrinter.HALTLOG);
  }

  void checkClingo() {
    check("clingo", Answers::clingo, OracleTermPrinter.CLINGO);
  }

  private void check(
      String name, Function<String, Set<String>> evaluator, OracleTermPrinter printer) {
    String program = ProgramPrinter.print(sample, printer);
    String context = "%s on seed %d:%n%s".formatted(name, sample.seed(), program);
    Set<String> actual;
    try {
      actual = evaluator.apply(program);
    } catch (RuntimeException e) {
      throw new AssertionError(context, e);
    }
    assertThat(actual)
        .as(() -> context)
        .containsExactlyElementsOf(Answers.naive(expected, printer));
  }
}
