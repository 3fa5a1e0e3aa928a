package dev.haltlog.evaluator.termination;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.haltlog.analysis.Report;
import dev.haltlog.analysis.Scope;
import dev.haltlog.analysis.Verdict;
import dev.haltlog.evaluator.NotProvedException;
import dev.haltlog.evaluator.Program;
import dev.haltlog.evaluator.Value;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class VerdictTest {
  private static final Program PARTS =
      Program.parse("need(P,C,Q) :- uses(P,C,Q).\nneed(P,C,Q*R) :- need(P,B,Q), uses(B,C,R).")
          .withFacts("uses", List.of(List.of("bike", "wheel", 2), List.of("wheel", "spoke", 32)));

  @ParameterizedTest
  @MethodSource("dev.haltlog.evaluator.termination.LabelledProgram#all")
  void getsItsAnswer(LabelledProgram labelled) {
    Report report = Program.parse(labelled.program()).check();
    assertThat(LabelledProgram.answer(report)).isEqualTo(labelled.answer());
    assertThat(report.toText() + report.toJson() + report.toDot())
        .doesNotContain("checker rejected");
    assertThat(Program.parse(labelled.program()).check().toJson()).isEqualTo(report.toJson());
  }

  @Test
  void premisesAreCheckedAgainWhenTheDataChanges() {
    assertThat(PARTS.evaluate().table("need").size()).isEqualTo(3);
    assertThat(PARTS.check().toText()).contains("there is no cycle along uses(From,To,_)");
    assertThatThrownBy(() -> PARTS.withFact("uses", "spoke", "bike", 1).evaluate())
        .isInstanceOf(NotProvedException.class)
        .hasMessageContaining("\"spoke\" -> \"bike\" -> \"wheel\" -> \"spoke\"");
    assertThat(PARTS.checkAnyInput().verdict()).isNotEqualTo(Verdict.TERMINATES);
  }

  @Test
  void factsAddedToADerivedPredicateVoidWhatWasInferredOfIt() {
    Program counter = Program.parse("n(0). n(X+1) :- n(X), X != 100.");
    assertThat(counter.evaluate().table("n").size()).isEqualTo(101);
    assertThat(counter.withFact("n", 200).check().verdict()).isEqualTo(Verdict.DIVERGES);
  }

  @Test
  void addedFactsMayStopALoop() {
    Program program = Program.parse("p(a). p(f(X)) :- p(X), not stop(X).");
    assertThat(program.check().verdict()).isEqualTo(Verdict.DIVERGES);
    assertThat(program.withFact("stop", Value.parse("f(f(f(f(f(f(f(a)))))))")).check().verdict())
        .isEqualTo(Verdict.UNKNOWN);
  }

  @Test
  void aProofDoesNotRunTheDoubtfulComponent() {
    assertThat(
            Program.parse("limit(1000000000000000). n(0). n(X+1) :- n(X), limit(N), X < N.")
                .check()
                .scope())
        .contains(Scope.THIS_INPUT);
    assertThat(Program.parse("p(z). stop(s(z)). p(s(X)) :- p(X), not stop(X).").check().verdict())
        .isEqualTo(Verdict.UNKNOWN);
  }

  @Test
  void aRefusalShowsTheLoopTheAtomsAndTheFix() {
    assertThat(
            Program.parse("limit(none).\nn(0).\nn(X+1) :- n(X), limit(N), X < N.").check().toText())
        .startsWith("diverges: evaluation never ends.")
        .contains(
            "<text>:3  n(X+1)",
            "limit(none).",
            "argument 1 of n/1",
            "n(0)\n    n(1)\n    n(2)",
            "compare with N+0");
    assertThat(Program.parse("n(0). n(X-1) :- n(X).").check().toText()).contains("X-1 >= 0");
  }

  /** It is no labelled program, because its near misses have models too large to finish. */
  @Test
  void manyIntervalsInOneRuleDoNotExhaustTheSearch() {
    List<String> cells = IntStream.range(0, 12).mapToObj(i -> "C" + i).toList();
    String program =
        "row(0,z). row(I+1,r(%s)) :- row(I,_), %s = 0..1, I < 3."
            .formatted(String.join(",", cells), String.join(" = 0..1, ", cells));
    assertThat(Program.parse(program).check().scope()).contains(Scope.ANY_INPUT);
  }

  @Test
  void aLoopIsNoWitnessWhereAnotherBranchOverflowsFirst() {
    Program program =
        Program.parse(
            "uses(bike,wheel,2). uses(bike,frame,1). uses(wheel,spoke,32). uses(wheel,bolt,2)."
                + " uses(frame,bolt,4). need(P,C,Q,[C]) :- uses(P,C,Q)."
                + " need(P,C,Q*R,[C|Via]) :- need(P,B,Q,Via), uses(P,C,R).");
    assertThat(program.check().verdict()).isEqualTo(Verdict.UNKNOWN);
  }

  @Test
  void aComponentOfFiveHundredRulesIsProved() {
    String ring =
        IntStream.range(0, 500)
            .mapToObj(
                i ->
                    "p%d(X+1,s(Y)) :- p%d(X,Y)%s."
                        .formatted((i + 1) % 500, i, i == 333 ? ", X < 9999" : ""))
            .collect(Collectors.joining("\n"));
    assertThat(Program.parse(ring).check().scope()).contains(Scope.ANY_INPUT);
  }
}
