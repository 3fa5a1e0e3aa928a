package dev.haltlog.analysis.internal.termination.checker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.Programs;
import dev.haltlog.analysis.internal.language.core.Clause;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Variable;
import dev.haltlog.analysis.internal.termination.certificate.Witness;
import dev.haltlog.analysis.internal.termination.certificate.Witness.Firing;
import dev.haltlog.analysis.internal.termination.prover.Prover;
import dev.haltlog.analysis.internal.termination.prover.StaticEvidence;
import dev.haltlog.analysis.internal.termination.standard.TerminationProblem;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.math.BigDecimal;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A witness that the search found must fail once it is altered, or moved to a near miss. */
class WitnessCheckTest {
  private static final String COUNTER = "n(0). n(Y) :- n(X), Y = X+1.";
  private static final String NESTING = "p(X) :- start(X). p(f(X)) :- p(X).";
  private static final Variable X = Variable.named("X", 0);

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          n(0). n(Y) :- n(X), Y = X+1. => X+1 => X+2 => a goal may fail
          n(0). n(Y) :- n(X), Y = X+1, X*2 >= 0. => X*2 => X*X => this does not change by
          n(0). n(Y) :- n(X), Y = X+1, 2*X >= 0. => 2*X => X/2 => this does not change by
          n(0). n(Y) :- n(X), Y = X+1, -X-1 < 0. => < 0 => > -9 => a goal may fail
          n(0). n(Y) :- n(X), Y = X+1, not X < 0. => X < 0 => X > 9 => a goal may fail
          n(0). n(Y) :- n(X), Y = X+1, X = 0..Y. => 0..Y => 0..9 => a goal may fail
          n(0). n(Y) :- n(X), Y = X+1, X = 0..Y. => 0..Y => 1..Y => a goal may fail
          n(0). n(Y) :- n(X), Y = X+1, X = 0..Y. => 0..Y => 0..Y+0.5 => a goal may fail
          n(0). n(Y) :- n(X), Y = X+1, X = 0..Y. => 0..Y => 0..1.5*X => a goal may fail
          n(0). n(Y) :- n(X), X = 2*H, Y = X+2. => 2*H => 4*H => a goal may fail
          n(0). n(Y) :- n(X), Y = X+1, X < "a". => X < => X > => a goal may fail
          n(0). n(Y) :- n(X), Y = X+1, X < #sup. => #sup => #inf => a goal may fail
          p(a). p(Y) :- p(X), Y = f(X). => f(X) => g(X) => a goal may fail
          p(a). p(f(X)) :- p(X), not not p(X). => not p => not q => a goal may fail
          p(a). p(f(X)) :- p(X), X = X. => X = X => X+1 > 0 => this does not change by
          p(a). p(f(X)) :- p(X), X = X. => X = X => #count{ Z : q(Z) } > 0 => a goal may fail
          p(a). p(f(X)) :- p(X), X = X. => X = X => q(Z) : r(Z) => a goal may fail
          p(a). p(f(X)) | q(X) :- p(X). => q(X) => p(X) => this is no firing
          p(a). p(f(X)) | q(X) :- p(X). r :- p(b). => r :- => :- => this is no firing
          p(a). { p(f(X)) } :- p(X). r :- p(b). => r :- => :- => this is no firing
          p(a). { p(f(X)) } :- p(X). :~ p(b). [1] => } :- => } 0 :- => this is no firing
          """)
  void aWitnessDoesNotCarryOverToANearMiss(
      String program, String before, String after, String reason) {
    assertThat(program).contains(before);
    Witness witness = witness(program);
    TerminationProblem nearMiss = Programs.problem(program.replace(before, after));
    Clause changed = nearMiss.program().core().clauses().head();
    assertRejected(
        nearMiss,
        withFirings(
            witness, it -> new Firing(changed, changed.head().candidates().head(), it.bindings())),
        reason);
  }

  @Test
  void aDisjunctIsNotTakenWhereDataMayGiveTheOther() {
    String program = "p(a). p(f(X)) | q(X) :- p(X).";
    TerminationProblem problem = Programs.problem(program);
    Witness witness = witness(problem);
    assertRejected(problem.withLoaded(Set.of(new Signature("q", 1))), witness, "this is no firing");
    Firing taken = witness.loop().head();
    Firing other =
        new Firing(taken.clause(), taken.clause().head().candidates().last(), taken.bindings());
    assertRejected(problem, withLoop(witness, List.of(other, taken)), "this is no firing");
  }

  @Test
  void factsAndPrefixMustBeGround() {
    TerminationProblem problem = Programs.problem(NESTING);
    Witness good = witness(problem);
    assertRejected(
        problem,
        new Witness(
            good.facts().map(fact -> fact.map(it -> X)),
            good.prefix(),
            good.first(),
            good.pattern(),
            good.loop()),
        "this is no input fact");
    assertRejected(
        problem,
        new Witness(
            good.facts(),
            good.prefix().map(it -> bind(it, X, X)),
            good.first(),
            good.pattern(),
            good.loop()),
        "the prefix has a variable");
  }

  @Test
  void aFiringMustBeOneOfTheProgram() {
    TerminationProblem problem = Programs.problem(COUNTER);
    Witness good = witness(problem);
    Firing firing = good.loop().head();
    Clause foreign = Programs.core("m(Y) :- n(X), Y = X+1.").clauses().head();
    for (Firing bad :
        List.of(
            new Firing(foreign, foreign.head().candidates().head(), firing.bindings()),
            new Firing(firing.clause(), foreign.head().candidates().head(), firing.bindings()),
            new Firing(firing.clause(), firing.candidate(), firing.bindings().remove(X)),
            bind(firing, X, Witness.TURN))) {
      assertRejected(problem, withLoop(good, List.of(bad)), "this is no firing");
    }
    assertRejected(problem, withLoop(good, List.of(bind(firing, X, X))), "a stray variable");
  }

  @Test
  void thePatternMustStartAtAnAtomThatHolds() {
    TerminationProblem problem = Programs.problem(COUNTER);
    Witness good = witness(problem);
    for (Term start : List.of(Witness.TURN, Witness.progression(BigDecimal.TEN, BigDecimal.ONE))) {
      assertRejected(
          problem,
          new Witness(
              good.facts(),
              good.prefix(),
              good.first(),
              good.pattern().map(it -> start),
              good.loop()),
          "the loop is not reached");
    }
  }

  @Test
  void aSolvedVariableMustBeAnInteger() {
    TerminationProblem problem = Programs.problem("n(0). n(Y) :- n(X), X = 2*H, Y = X+1.");
    Clause clause = problem.program().core().clauses().head();
    Term half = Witness.progression(BigDecimal.ZERO, new BigDecimal("0.5"));
    Witness halves =
        withFirings(
            witness(COUNTER),
            it ->
                new Firing(
                    clause, it.candidate(), it.bindings().put(Variable.named("H", 0), half)));
    assertRejected(problem, halves, "a goal may fail");
  }

  @ParameterizedTest
  @ValueSource(strings = {"p(a,b). p(Y,X) :- p(X,Y).", "p(a,b). p(f(Y),Y) :- p(X,Y)."})
  void aLoopThatOnlyMovesItsArgumentsDoesNotGrow(String program) {
    TerminationProblem problem = Programs.problem(program);
    Clause clause = problem.program().core().clauses().head();
    Atom pattern = problem.standard().rules().head().body().head();
    Firing firing =
        new Firing(
            clause,
            clause.head().candidates().head(),
            pattern.variables().toList().toMap(it -> it, it -> it));
    Atom first = problem.program().core().facts().head();
    assertRejected(
        problem,
        new Witness(List.empty(), List.empty(), first, pattern, List.of(firing)),
        "the loop does not grow");
  }

  private static Witness witness(String program) {
    return witness(Programs.problem(program));
  }

  /** The witness that the search finds, which the checker accepts. */
  private static Witness witness(TerminationProblem problem) {
    Witness witness =
        Prover.withLoops(
                Prover.forAnyInput(problem, Option.none()), new StaticEvidence(problem.program()))
            .findings()
            .head()
            .loop()
            .get()
            .growingLoop()
            .witness();
    WitnessCheck.check(problem, witness);
    return witness;
  }

  private static void assertRejected(TerminationProblem problem, Witness witness, String reason) {
    assertThatThrownBy(() -> WitnessCheck.check(problem, witness))
        .isInstanceOf(Rejection.class)
        .hasMessageStartingWith(reason);
  }

  private static Witness withLoop(Witness witness, List<Firing> loop) {
    return new Witness(witness.facts(), witness.prefix(), witness.first(), witness.pattern(), loop);
  }

  private static Witness withFirings(Witness witness, UnaryOperator<Firing> change) {
    return new Witness(
        witness.facts(),
        witness.prefix().map(change),
        witness.first(),
        witness.pattern(),
        witness.loop().map(change));
  }

  private static Firing bind(Firing firing, Variable variable, Term value) {
    return new Firing(firing.clause(), firing.candidate(), firing.bindings().put(variable, value));
  }
}
