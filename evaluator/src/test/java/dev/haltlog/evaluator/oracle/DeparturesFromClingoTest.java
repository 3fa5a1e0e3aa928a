package dev.haltlog.evaluator.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Where clingo 5.4 strays from the language's definition, Haltlog keeps to the definition. */
class DeparturesFromClingoTest {
  /** clingo folds these to X, and derives q(a). */
  @ParameterizedTest
  @CsvSource({"X+0", "X*1", "(X;X)-0", "X+1-1", "1-(1-X)"})
  void neutralArithmeticIsUndefinedOnASymbol(String term) {
    assertThat(Answers.haltlog("p(a;2). q(" + term + ") :- p(X). #show q/1."))
        .containsExactly("q(2)");
  }

  /** clingo derives q(a). */
  @Test
  void neutralArithmeticMatchesOnlyNumbers() {
    assertThat(Answers.haltlog("p(a;2). q(X) :- p(X+0). #show q/1.")).containsExactly("q(2)");
  }

  /** clingo misreads the capital digits, and derives p(-1). */
  @Test
  void hexadecimalDigitsHaveTheirUsualValues() {
    assertThat(Answers.haltlog("p(0x1F). q(0xff).")).containsExactly("p(31)", "q(255)");
  }

  /** clingo calls the variable unsafe, though it accepts {@code not p(X,_)}. */
  @Test
  void anAnonymousVariableMayStandUnderBothNegations() {
    assertThat(Answers.haltlog("-p(1,a). q(X) :- X = 1..2, not -p(X,_). #show q/1."))
        .containsExactly("q(2)");
  }
}
