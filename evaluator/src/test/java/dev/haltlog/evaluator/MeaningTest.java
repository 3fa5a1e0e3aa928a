package dev.haltlog.evaluator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.haltlog.analysis.ProgramException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Where the language goes beyond clingo's, and the corners of evaluation. */
class MeaningTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          v(0.1;0.2). p(S) :- S = #sum{ X : v(X) }. => p(0.3).
          v(7.0;7). p(X) :- v(X). => p(7).
          v(2.5). p(X*2,X-0.5,|-X|,X**2) :- v(X). => p(5,2,2.5,6.25).
          v(1;-1). p(@divide(X,8,2)) :- v(X). => p(-0.13). p(0.13).
          v(1.5;3000000000;-3000000000;2). p(X) :- v(X). => p(-3000000000). p(1.5). p(2). p(3000000000).
          v(2.5). p(X) :- v(X+1). => p(1.5).
          v(3;4). p(X) :- v(2*X). => p(2).
          v(3). w(1.5). p(X) :- v(2*X), w(X). => p(1.5).
          v(1.5;2). p(X) :- v(X), X = 1..3. => p(2).
          v(#null;1). p(X) :- v(X), X <= X. => p(1).
          v(#null;1). p(X) :- v(X), not X < 5. => p(#null).
          v(#null;1). p(X) :- v(X), X != 1, X = #null. => p(#null).
          v(#null;1). p(X+1) :- v(X). => p(2).
          v(#null;1). p(A,B,C) :- A = #min{ X : v(X) }, B = #sum{ X : v(X) }, C = #count{ X : v(X) }. => p(1,1,2).
          v(9223372036854775807;1;-5). p(S) :- S = #sum{ X : v(X) }. => p(9223372036854775803).
          v(-9223372036854775807). p(X-1) :- v(X). => p(-9223372036854775808).
          p(9223372036854775806..9223372036854775807). => p(9223372036854775806). p(9223372036854775807).
          v(1..5). p(X) :- v(X), 1 < X < 4. => p(2). p(3).
          v([b];[a,b];[];[a]). p(X) :- v(X). => p([]). p([a]). p([a,b]). p([b]).
          v("ｚ";"😀"). p(X) :- v(X). => p("ｚ"). p("😀").
          v(f(1,a);f(2,b);g(1)). k(1). p(Y) :- k(X), v(f(X,Y)). => p(a).
          v(1). p(X) :- v(X), not w(f(g(X))). => p(1).
          """)
  void derives(String program, String atoms) {
    assertThat(Atoms.of(program + " #show p/1. #show p/3. #show p/4.")).isEqualTo(atoms);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          p(X+1) :- big(X). => overflow in 9223372036854775807+1
          p(X*2) :- big(X). => overflow
          p(|-X-1|) :- big(X). => overflow
          p((-X-1)/(-1)) :- big(X). => overflow
          p(2**X) :- big(X). => overflow
          p :- big(X), X+1 > 0. => overflow
          p(S) :- S = #sum{ X : big(X); 1 }. => overflow in #sum
          p(S) :- S = #count{ X+1 : big(X) }. => overflow
          p(X/2) :- half(X). => @divide
          p(1\\X) :- half(X). => @divide
          p(2**X) :- half(X). => no exact value
          """)
  void failsAtTheRulesLine(String rule, String words) {
    assertThatThrownBy(() -> Atoms.of("big(9223372036854775807). half(0.5).\n" + rule))
        .isInstanceOf(ProgramException.class)
        .hasMessageStartingWith("<text>:2:1: ")
        .hasMessageContaining(words);
  }

  @Test
  void aFaultCountsOnlyWhereTheRestOfTheBodyHolds() {
    Model model =
        Program.parse(
                """
                v(9223372036854775807;0;2). ok(2,1..9).
                p(Y) :- v(X), Y = X*X, Y > 0, ok(X,Z), Z > 8.
                q(Y) :- v(X), Y = 10/X, Y > 0, ok(X,Z), Z > 8.
                r(N) :- v(X), N = #count{ X*2 }, ok(X,Z), Z > 8.
                #show p/1. #show q/1. #show r/1.
                """)
            .evaluate();
    assertThat(Atoms.of(model)).isEqualTo("p(4). q(5). r(1).");
    assertThat(model.warnings()).isEmpty();
  }

  @Test
  void undefinedArithmeticWarnsOnceARule() {
    Model model = Program.parse("v(a;b;0;1).\np(1/X;X+1) :- v(X).\nq(X) :- v(X+1).").evaluate();
    assertThat(model.warnings()).map(it -> it.location().orElseThrow().line()).containsExactly(2);
  }

  @Test
  void aViolatedConstraintLeavesNoModel() {
    assertThatThrownBy(() -> Atoms.of("p(1..3).\n:- p(X), X > 2."))
        .isInstanceOf(NoModelException.class)
        .hasMessageStartingWith("<text>:2:1: no model: this constraint is violated by X = 3");
    assertThatThrownBy(() -> Atoms.of("p(a). -p(a;b)."))
        .hasMessage("no model: both p(a) and -p(a) hold");
  }

  @Test
  void showSelectsPredicatesAndTerms() {
    assertThat(Atoms.of("p(1). -q(2). r. #show -q/1. #show (X,x) : p(X)."))
        .isEqualTo("(1,x). -q(2).");
    assertThat(Atoms.of("p(1). #show.")).isEmpty();
  }

  @Test
  void nothingRecursesOnTheDepthOfData() {
    List<Integer> items = IntStream.range(0, 200_000).boxed().toList();
    Model model =
        Program.parse(
                "r(L,[]) :- l(L). r(T,[H|R]) :- r([H|T],R). back(R) :- r([],R), l(L), L < R. #show"
                    + " back/1.")
            .withFact("l", items)
            .evaluate();
    Value back = model.table("back").sorted().get(0).get(0);
    assertThat(back.asList()).hasSize(items.size()).startsWith(Value.of(199_999));
    assertThat(Atoms.of(model)).isEqualTo("back(" + back + ").");
  }

  @Test
  void theDeepestPatternFitsAnOrdinaryStack() {
    String wrap = "s(".repeat(990) + "%s" + ")".repeat(990);
    Program program =
        Program.parse(
            "p("
                + wrap.formatted("z")
                + "). p(X) :- p("
                + wrap.formatted("X")
                + "). q("
                + wrap.formatted("X")
                + ") :- p(X).");
    assertThat(program.evaluate().table("q").size()).isEqualTo(2);
  }
}
