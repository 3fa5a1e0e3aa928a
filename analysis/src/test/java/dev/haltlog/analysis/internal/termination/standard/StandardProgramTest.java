package dev.haltlog.analysis.internal.termination.standard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.haltlog.analysis.internal.Programs;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StandardProgramTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          a(X) | b(X) :- c(X), not d(X). => a(X) :- c(X). b(X) :- c(X).
          1 { a(X,Y) : b(Y) } 2 :- c(X). => a(X,Y) :- c(X), b(Y).
          p(Y) :- p(X), Y = f(X). => p(f(X)) :- p(X).
          p(Y) :- p(X), f(Y,_) = X. => p(Y) :- p(f(Y,_)).
          p(X) :- q(X), X = f(X). p(X) :- q(X), f(X) = g(X). a :- b. => a :- b.
          :- p(X). #minimize{ X : p(X) }. a :- b, #count{ X : p(X) } > 1, q(Y) : r(Y). => a :- b.
          """)
  void hasAPositiveRuleForEachHeadAtom(String program, String standard) {
    assertThat(Programs.standard(program).rules().mkString(" ")).isEqualTo(standard);
  }

  @Test
  void aComputedVariableIsFiniteWhereItsOperandsAre() {
    PositiveRule rule = Programs.standard("p(X+Y,1..X,Z) :- a(X), b(Y), c(Z+1).").rules().head();
    Function<Integer, List<String>> finite =
        atom ->
            Programs.strings(
                rule.head()
                    .variables()
                    .filter(rule.determinedBy(rule.body().subSequence(atom, atom + 1))::contains));
    assertThat(finite.apply(0)).containsExactly("1..X");
    assertThat(finite.apply(1)).isEmpty();
    assertThat(finite.apply(2)).containsExactly("Z");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          a :- not b. b :- c. c :- a. => a/0 -> not b/0 -> c/0 -> a/0
          a :- not not a. => recursion through negation
          p(X) :- q(X), #count{ Y : p(Y) } < 2. => recursion through an aggregate
          p(X) :- q(X), p(Y) : e(X,Y). => recursion through a conditional literal
          a | b. => a disjunction
          { a }. => a choice rule
          #sum{ 2,a : a : b } >= 1. => a choice rule
          """)
  void namesWhatNeedsASearchForStableModels(String program, String words) {
    assertThatThrownBy(Programs.logic(program).strata()::checkStratified)
        .hasMessageStartingWith("p.lp:1:")
        .hasMessageContaining(words);
  }
}
