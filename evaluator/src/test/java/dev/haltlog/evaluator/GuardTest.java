package dev.haltlog.evaluator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.haltlog.analysis.ProgramException;
import dev.haltlog.analysis.Verdict;
import dev.haltlog.analysis.internal.language.load.ProgramLoader;
import dev.haltlog.analysis.internal.language.parse.Parser;
import dev.haltlog.analysis.internal.language.strata.LogicProgram;
import dev.haltlog.analysis.internal.language.syntax.SourceText;
import dev.haltlog.analysis.internal.termination.checker.Proof;
import dev.haltlog.analysis.internal.termination.prover.Prover;
import dev.haltlog.analysis.internal.termination.standard.TerminationProblem;
import dev.haltlog.evaluator.LimitException.Limit;
import dev.haltlog.evaluator.internal.control.RunSettings;
import dev.haltlog.evaluator.internal.data.Input;
import dev.haltlog.evaluator.internal.evidence.InputEvidence;
import dev.haltlog.evaluator.internal.guard.Permit;
import io.vavr.control.Option;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class GuardTest {
  private static final Program ENDLESS = Program.parse("n(z).\nm(X) :- n(X).\nn(s(X)) :- n(X).");
  private static final Program LONG_JOIN =
      Program.parse("n(1..3000).\np :- n(A), n(B), n(C), n(D), (A*B+C*D)\\7 = 9.");

  private static LimitException limit(Runnable run) {
    return catchThrowableOfType(LimitException.class, run::run);
  }

  @Test
  void refusesWhatIsNotProvedEvenUnderLimits() {
    NotProvedException refusal =
        catchThrowableOfType(
            NotProvedException.class, () -> ENDLESS.evaluate(Limits.defaults().withMaxAtoms(10)));
    assertThat(refusal.report().verdict()).isNotEqualTo(Verdict.TERMINATES);
    assertThat(refusal).hasMessageContaining("<text>:3  n(s(X)) :- n(X).");
  }

  @Test
  void theEngineTakesNoUnprovenProgramWithoutBothLimits() {
    LogicProgram program = new ProgramLoader().load().program();
    RunSettings none = RunSettings.DEFAULT;
    assertThatThrownBy(() -> Permit.limited(program, Input.NONE, none.withMaxAtoms(10)))
        .isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> Permit.limited(program, Input.NONE, none.withTimeoutNanos(10)))
        .isInstanceOf(IllegalArgumentException.class);
    assertThat(none.unproven().maxAtoms()).isEqualTo(10_000_000);
    assertThat(none.unproven().timeoutNanos()).isEqualTo(60_000_000_000L);
  }

  @Test
  void aProofAboutOneInputPermitsNoOther() {
    LogicProgram program =
        new ProgramLoader()
            .text("p", "depth(1,0). depth(Y,N+1) :- depth(X,N), up(X,Y).")
            .load()
            .program();
    Input acyclic = Input.NONE.plus(Parser.atom(new SourceText("fact", "up(1,2)", null)));
    Input cyclic = acyclic.plus(Parser.atom(new SourceText("fact", "up(2,1)", null)));
    InputEvidence evidence = new InputEvidence(program, acyclic);
    TerminationProblem problem = new TerminationProblem(program, acyclic.predicates());
    Proof proof =
        Prover.forThisInput(Prover.forAnyInput(problem, Option.none()), evidence).proof().get();
    assertThat(Permit.proved(proof, evidence, RunSettings.DEFAULT).input()).isEqualTo(acyclic);
    assertThatThrownBy(
            () -> Permit.proved(proof, new InputEvidence(program, cyclic), RunSettings.DEFAULT))
        .hasMessage("the proof is for another input");
  }

  @Test
  void theLimitOnAtomsNamesTheGrowingRule() {
    LimitException hit =
        limit(() -> ENDLESS.evaluateUnproven(Limits.defaults().withMaxAtoms(1000)));
    assertThat(hit.limit()).isEqualTo(Limit.ATOMS);
    assertThat(hit).hasMessageStartingWith("<text>:3:1: the limit of 1000 atoms");
  }

  @Test
  void theLimitOnAtomsIsExact() {
    Program program = Program.parse("a. n(1..4). n(2).");
    assertThat(program.evaluate(Limits.defaults().withMaxAtoms(5)).table("n").size()).isEqualTo(4);
    assertThat(limit(() -> program.evaluate(Limits.defaults().withMaxAtoms(4))).limit())
        .isEqualTo(Limit.ATOMS);
  }

  @Test
  void theTimeLimitReachesInsideAJoin() {
    assertThat(
            limit(() -> LONG_JOIN.evaluate(Limits.defaults().withTimeout(Duration.ofMillis(200))))
                .limit())
        .isEqualTo(Limit.TIME);
  }

  @Test
  void anInterruptStopsTheRunAndStaysSet() {
    Thread.currentThread().interrupt();
    LimitException hit = limit(LONG_JOIN::evaluate);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(hit.limit()).isEqualTo(Limit.INTERRUPTED);
  }

  @Test
  void aDecimalCannotGrowWithoutEnd() {
    assertThat(limit(() -> Atoms.of("x(0.5). x(X*X) :- x(X).")))
        .hasMessageContaining("10000 digits");
  }

  @Test
  void aSharedTermIsCountedAndComparedButNotPrinted() {
    Model model =
        Program.parse("t(0,leaf). t(N+1,node(T,T)) :- t(N,T), N < 200.")
            .evaluateUnproven(Limits.defaults());
    Row last = model.table("t").sorted().get(200);
    assertThat(last.get(1).equals(last.get(1))).isTrue();
    assertThatThrownBy(last::toString).hasMessageContaining("too large to print");
    StringBuilder out = new StringBuilder();
    assertThatThrownBy(() -> model.write(out)).isInstanceOf(LimitException.class);
    assertThat(out).isEmpty();
  }

  @Test
  void aProgramWithChoicesIsCheckedButNotRun() {
    Program program = Program.parse("pick(T,[H|S]) | pick(T,S) :- pick([H|T],S).");
    assertThat(program.check().verdict()).isEqualTo(Verdict.TERMINATES);
    assertThatThrownBy(program::evaluate)
        .isInstanceOf(ProgramException.class)
        .hasMessageContaining("a disjunction");
  }
}
