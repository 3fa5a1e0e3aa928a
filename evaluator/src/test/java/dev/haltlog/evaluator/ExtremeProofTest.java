package dev.haltlog.evaluator;

import static dev.haltlog.evaluator.LongRule.join;
import static dev.haltlog.evaluator.LongRule.list;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;

import dev.haltlog.analysis.Verdict;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The analysis ends with a right verdict on very long rules and on numbers beyond a double. */
class ExtremeProofTest {
  private static final String HUGE = "1" + "0".repeat(400) + ".5";
  private static final String TINY = "0." + "0".repeat(400) + "1";

  static Stream<Named<String>> finite() {
    return Stream.of(
        named("a huge factor", "n(1,0). n(X*%s,Y+1) :- n(X,Y), Y < 3.".formatted(HUGE)),
        named("a tiny factor", "n(1,0). n(X*%s,Y+1) :- n(X,Y), Y < 3.".formatted(TINY)),
        named("a huge step", "n(0). n(X+%1$s) :- n(X), X < 3*%1$s.".formatted(HUGE)),
        named("a tiny step", "n(0). n(X+%1$s) :- n(X), X < 3*%1$s.".formatted(TINY)),
        named(
            "disequalities",
            "n(0). n(X+1) :- n(X), X < 9, %s.".formatted(list(1500, i -> "X != " + (20 + i)))),
        named("a sum", "n(1). n(%s) :- n(X), 0 < X, X < 9999.".formatted(join(900, "+", i -> "X"))),
        named("guards", "n(0). n(X+1) :- n(X), %s.".formatted(list(500, i -> "X < " + (9 + i)))));
  }

  static Stream<Named<String>> endless() {
    return Stream.of(
        named("a huge step", "n(0). n(X+%s) :- n(X), X > -1.".formatted(HUGE)),
        named("a tiny step", "n(0). n(X-%s) :- n(X), X < 1.".formatted(TINY)),
        named("a tiny drift", "n(0,1). n(X+1,Y+1+%s) :- n(X,Y), X < Y.".formatted(TINY)),
        named("a sum", "n(1). n(%s) :- n(X).".formatted(join(900, "+", i -> "X"))),
        named("guards", "n(0). n(X+1) :- n(X), %s.".formatted(list(500, i -> "X > " + (-1 - i)))),
        named(
            "a wide head",
            "n(%s). n(%s) :- n(%s)."
                .formatted(
                    list(200, i -> "z"),
                    list(200, i -> "s(X" + i + ")"),
                    list(200, i -> "X" + i))));
  }

  @ParameterizedTest
  @MethodSource("finite")
  void aFiniteModelIsProved(String program) {
    assertThat(Program.parse(program).check().verdict()).isEqualTo(Verdict.TERMINATES);
  }

  @ParameterizedTest
  @MethodSource("endless")
  void anInfiniteModelIsNot(String program) {
    assertThat(Program.parse(program).check().verdict()).isNotEqualTo(Verdict.TERMINATES);
  }
}
