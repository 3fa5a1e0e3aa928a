package dev.haltlog.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.haltlog.analysis.internal.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The public way into this module, which has no engine on its class path. */
class TerminationAnalysisTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          rest(T) :- rest([_|T]). rest(L) :- list(L). => TERMINATES
          n(0). n(X+1) :- n(X), X < 100. => TERMINATES
          nat(z). nat(s(X)) :- nat(X). => DIVERGES
          p(f(X)) :- p(X), q(Y), X != Y. p(X) :- start(X). => DIVERGES
          big(9223372036854775807). over(X+1) :- big(X). n(z) :- over(_). n(z). n(s(X)) :- n(X). => UNKNOWN
          up(a,b). depth(a,0). depth(Y,N+1) :- depth(X,N), up(X,Y). => UNKNOWN
          """)
  void givesTheVerdictForAnyInput(String program, Verdict verdict) {
    assertThat(TerminationAnalysis.parse(program).check().verdict()).isEqualTo(verdict);
  }

  @Test
  void aLoadedPredicateMayHoldAnythingThoughItHasRules() {
    String rules = "step(1) :- on. n(9) :- on. n(X-S) :- n(X), step(S), X > 0.";
    assertThat(TerminationAnalysis.parse(rules).check().scope()).contains(Scope.ANY_INPUT);
    assertThat(TerminationAnalysis.parse(rules + "#load step \"absent.csv\".").check().verdict())
        .isEqualTo(Verdict.UNKNOWN);
  }

  @Test
  void tellsThePublishedClassesApart(@TempDir Path folder) throws IOException {
    TerminationAnalysis analysis =
        TerminationAnalysis.load(Files.writeString(folder.resolve("p.lp"), Programs.REPAID));
    assertThat(analysis.check(Criterion.CYCLE_BOUNDED).verdict()).isEqualTo(Verdict.TERMINATES);
    assertThat(analysis.check(Criterion.RULE_BOUNDED).verdict()).isEqualTo(Verdict.UNKNOWN);
  }

  @Test
  void aFaultHasItsPlace() {
    assertThatThrownBy(() -> TerminationAnalysis.parse("p(X) :- not q(X)."))
        .isInstanceOf(ProgramException.class)
        .hasMessageStartingWith("<text>:1:");
  }

  @Test
  void anInterruptGivesNoVerdict() {
    TerminationAnalysis analysis = TerminationAnalysis.parse(Programs.APPEND);
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(analysis::check).isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
    assertThat(analysis.check().verdict()).isEqualTo(Verdict.TERMINATES);
  }
}
