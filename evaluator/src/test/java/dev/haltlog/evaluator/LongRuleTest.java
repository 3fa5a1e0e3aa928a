package dev.haltlog.evaluator;

import static dev.haltlog.evaluator.LongRule.list;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A long rule means the same however it is run, on a thread with the usual stack. */
class LongRuleTest {
  @ParameterizedTest
  @EnumSource
  void everyModeDerivesTheSameAtoms(LongRule rule) {
    assertThat(Atoms.of(LongRule.FACTS + rule.text())).isEqualTo("p(2). p(3).");
  }

  @ParameterizedTest
  @EnumSource
  void itAnswersAQueryAndExplainsAnAtom(LongRule rule) {
    Program program = Program.parse(LongRule.FACTS + rule.text());
    assertThat(Atoms.of(program.query("p(2)").evaluate())).isEqualTo("p(2).");
    assertThat(Atoms.of(program.query("p(1)").evaluate())).isEmpty();
    assertThat(program.why("p(3)").toString()).startsWith("p(3)");
  }

  @Test
  void recursionRunsThroughEverySegment() {
    String guards = list(500, i -> "X != " + (4 + i));
    assertThat(Atoms.of("p(0). p(X+1) :- p(X), X < 9, " + guards + "."))
        .isEqualTo("p(0). p(1). p(2). p(3). p(4).");
  }

  /** The first rounds evaluate the rule naively, and the later ones semi-naively. */
  @Test
  void aRuleWithManyRecursiveAtomsLosesNothingOverManyRounds() {
    String atoms = list(50, i -> "p(X-" + i + ")");
    Program program = Program.parse("p(1..50). p(X+1) :- " + atoms + ", X < 1500.");
    for (Modes mode : Modes.values()) {
      assertThat(mode.evaluate(program).table("p").size()).isEqualTo(1500);
    }
  }

  /** The compiled join needs little stack, but the derivation's is interpreted. */
  @Test
  void aDerivationThatFillsASmallStackIsALimit() {
    Program program = Program.parse("p(X0) :- " + list(4000, i -> "X" + i + " = 1..1") + ".");
    // Initialises the classes first: one that meets a full stack then could never be used.
    assertThat(Program.parse("p(X) :- X = 1..1, Y = 1..1.").why("p(1)").holds()).isTrue();
    FutureTask<Derivation> why = new FutureTask<>(() -> program.why("p(1)"));
    new Thread(null, why, "small stack", 1).start();
    assertThatThrownBy(why::get)
        .cause()
        .isInstanceOf(LimitException.class)
        .hasMessageContaining("stack");
  }

  @Test
  void anOverflowCountsOnlyIfTheLaterSegmentsPass() {
    String rule = "n(1;9223372036854775807). m(1). p(X) :- n(X), X+1 > 0, %s, m(X). #show p/1.";
    assertThat(Atoms.of(rule.formatted(list(500, i -> "X != " + -i)))).isEqualTo("p(1).");
  }
}
