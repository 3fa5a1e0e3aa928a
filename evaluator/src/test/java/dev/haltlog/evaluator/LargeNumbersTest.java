package dev.haltlog.evaluator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A number with an exponent is exact. A whole one beyond 64 bits is a decimal. */
class LargeNumbersTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          p(1e3). p(2.5E-2). p(-1e+2). => p(-100). p(0.025). p(1000).
          p(1.9891e30). p(-1e19). p(9223372036854775808.0). => p(-1e19). p(9.223372036854775808e18). p(1.9891e30).
          n(1e20). p(X*X) :- n(X). p(X+1) :- n(X). p(X-X) :- n(X). #show p/1. => p(0). p(1.00000000000000000001e20). p(1e40).
          n(1e20). n(5). p(S) :- S = #sum{ X : n(X) }. #show p/1. => p(1.00000000000000000005e20).
          n(1e20). n(5). p(X) :- n(X), X > 9223372036854775807. #show p/1. => p(1e20).
          n(1e20). p(@divide(X,1e19,0)) :- n(X). p(X) :- n(X+1). #show p/1. => p(10). p(9.9999999999999999999e19).
          n(-9.223372036854775809e18). m(-9223372036854775807-1). p(X) :- n(X), m(X+1). p(X) :- m(X+1). #show p/1. => p(-9.223372036854775809e18).
          p(0x1e5). => p(485).
          """)
  void computesExactlyAndPrintsWhatReadsBack(String program, String atoms) {
    assertThat(Atoms.of(program)).isEqualTo(atoms);
    assertThat(Atoms.of(atoms)).isEqualTo(atoms);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          p(100000000000000000000). => such as 1e20
          p(1e10001). => too many digits
          p(1e-99999999999). => too many digits
          n(1e18). p(X*10) :- n(X). => integer overflow
          n(1e20). p(X/2) :- n(X). => @divide
          """)
  void integersStillOverflow(String program, String words) {
    assertThatThrownBy(() -> Atoms.of(program)).hasMessageContaining(words);
  }

  @Test
  void javaGivesAndGetsThemAsDecimals() {
    Value value = Value.of(1.5e30);
    assertThat(value.kind()).isEqualTo(Value.Kind.DECIMAL);
    assertThat(value.asDecimal()).isEqualByComparingTo("1.5e30");
    assertThat(value).isEqualTo(Value.parse("15e29"));
  }
}
