package dev.haltlog.analysis.internal.termination.checker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.Verdict;
import dev.haltlog.analysis.internal.Programs;
import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Numeral;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.termination.certificate.Assumptions;
import dev.haltlog.analysis.internal.termination.certificate.Certificate;
import dev.haltlog.analysis.internal.termination.certificate.Evidence;
import dev.haltlog.analysis.internal.termination.certificate.Lemma;
import dev.haltlog.analysis.internal.termination.certificate.NumberKind;
import dev.haltlog.analysis.internal.termination.certificate.Premise;
import dev.haltlog.analysis.internal.termination.certificate.Witness;
import dev.haltlog.analysis.internal.termination.firing.Component;
import dev.haltlog.analysis.internal.termination.firing.FiringGraph;
import dev.haltlog.analysis.internal.termination.prover.Analysis;
import dev.haltlog.analysis.internal.termination.prover.Prover;
import dev.haltlog.analysis.internal.termination.standard.PositiveRule;
import dev.haltlog.analysis.internal.termination.standard.TerminationProblem;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * A certificate for a program that ends must not pass for a near miss that does not, nor once it is
 * cut.
 */
class LemmaTest {
  private static final Option<Evidence> NO_DATA = Option.none();

  private static Certificate.Lemmas proof(String program) {
    return (Certificate.Lemmas) Programs.analyse(program).findings().last().certificate().get();
  }

  private static boolean accepts(
      TerminationProblem problem, Certificate certificate, Option<Evidence> evidence) {
    List<Component> components = new FiringGraph(problem.standard().rules()).components();
    try {
      new Checker(problem, components.map(it -> it.rules().map(PositiveRule::id)))
          .accept(components.filter(Component::isRecursive).last().index(), certificate, evidence);
      return true;
    } catch (Rejection rejection) {
      return false;
    }
  }

  private static boolean accepts(String program, Certificate certificate) {
    return accepts(Programs.problem(program), certificate, NO_DATA);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          n(0). n(X+1) :- n(X), X < 100. => X < 100 => X > 100
          n(0). n(X+1) :- n(X), X < 100. => X+1 => X-1
          n(X+1) :- n(X), m(N), X < N+0. => N+0 => N
          n(0). n(X+1) :- n(X), X != 100. => X+1 => X+3
          n(0). n(X+1) :- n(X), X != 100. => n(0) => n(0.5)
          n(X+1,s(Y)) :- n(X,Y), X < 9. => X+1 => X+0
          n(X+W,s(Y)) :- n(X,Y), w(W), W > 0, X < 9. => W > 0 => W >= 0
          n(Y) :- n(X), Y = X*2, 0 < Y, Y < 9. => X*2 => X*0.5
          n(Y) :- n(X), Y = X+0.5, 0 < Y, Y < 9. => X+0.5 => #sum{ X*0.5 }
          n(Y) :- n(X), Y = @divide(X,3,2), 0 < Y, Y < 9. => X,3,2 => X,3,X
          n(X/2,s(Y)) :- n(X,Y), X > 0. => X > 0 => X >= 0
          n(1,z). n(2*X,s(Y)) :- n(X,Y), X < 9. => n(1,z) => n(0,z)
          r((X+1)\\7) :- r(X). => (X+1)\\7 => (X+1)/1
          at((X+1,Y)) :- at((X,Y)), X < 9. => X < 9 => Y < 9
          p(Y,[X|P]) :- p(X,P), e(X,Y), X < Y. => X < Y => X <= Y
          t(N,g(T,T)) :- t(s(N),T). => t(s(N),T) => t(N,T)
          p(X,g(L,L),Y) :- p(X,L,s(Y)). p(X,L,s(s(Y))) :- p(s(X),L,Y). => p(s(X),L,Y) => p(X,L,Y)
          a([H|T],[H,H|Z]) :- w([H|T]), a(T,Z). => w([H|T]) => w(H)
          p(X,g(Y,Y)) :- p(f(X),Y), p(_,Z). => g(Y,Y) => g(Y,Z)
          h(z,z). h(s(s(X)),s(Y)) :- w(s(s(X))), h(X,Y). l(Y,s(C)) :- l(s(X),C), h(s(X),Y). => s(Y)) :- => s(s(Y))) :-
          """)
  void aProofDoesNotCarryOverToANearMiss(String program, String before, String after) {
    Certificate.Lemmas proof = proof(program);
    assertThat(accepts(program, proof)).isTrue();
    assertThat(program).contains(before);
    assertThat(accepts(program.replace(before, after), proof)).isFalse();
    assertThat(accepts(program, new Certificate.Lemmas(proof.assumptions(), proof.lemmas().init())))
        .isFalse();
  }

  @Test
  void anInvariantMayNotSpeakOfAPredicateThatReceivesData() {
    String program = "n(0). n(X+1) :- n(X), X != 100.";
    TerminationProblem loaded =
        new TerminationProblem(Programs.logic(program), Set.of(new Signature("n", 1)));
    assertThat(accepts(loaded, proof(program), NO_DATA)).isFalse();
  }

  @Test
  void keysMustFall() {
    String ackermann =
        """
        w(M,s(z)) :- w(s(M),z). w(s(M),N) :- w(s(M),s(N)). w(M,R) :- w(s(M),s(N)), a(s(M),N,R).
        a(z,N,s(N)) :- w(z,N). a(s(M),z,R) :- w(s(M),z), a(M,s(z),R).
        a(s(M),s(N),R) :- w(s(M),s(N)), a(s(M),N,Q), a(M,Q,R).
        """;
    Certificate.Lemmas proof = proof(ackermann);
    Lemma.Keys keys = (Lemma.Keys) proof.lemmas().find(Lemma.Keys.class::isInstance).get();
    for (Lemma tampered :
        List.of(
            new Lemma.Keys(keys.keys(), keys.steps(), keys.rounds().init()),
            new Lemma.Keys(keys.keys(), keys.steps().init(), keys.rounds()),
            new Lemma.Keys(keys.keys().mapValues(List::init), keys.steps(), keys.rounds()))) {
      assertThat(
              accepts(
                  ackermann,
                  new Certificate.Lemmas(
                      proof.assumptions(), proof.lemmas().replace(keys, tampered))))
          .isFalse();
    }
    assertThat(accepts(ackermann, proof)).isTrue();
    assertThat(accepts(ackermann.replace("a(M,Q,R)", "a(s(M),Q,R)"), proof)).isFalse();
  }

  @Test
  void aPremiseIsCheckedOnTheData() {
    String program = "n(X+1) :- n(X), m(N), X < N.";
    ArgumentPosition limit = new ArgumentPosition(new Signature("m", 1), 0);
    Premise.NumericColumn numeric =
        new Premise.NumericColumn(limit, NumberKind.NUMBER, Option.none(), Option.none());
    Certificate certificate =
        new Certificate.Lemmas(
            new Assumptions(List.of(numeric), LinkedHashMap.empty(), List.empty()),
            proof(program.replace("< N", "< N+0")).lemmas());
    Function<NumberKind, Option<Evidence>> data =
        kind ->
            Option.some(
                new Fixed(new Premise.NumericColumn(limit, kind, Option.none(), Option.none())));
    assertThat(accepts(Programs.problem(program), certificate, data.apply(NumberKind.INTEGER)))
        .isTrue();
    assertThat(accepts(Programs.problem(program), certificate, data.apply(NumberKind.ANY)))
        .isFalse();
    assertThat(accepts(Programs.problem(program), certificate, NO_DATA)).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          n(0). n(X+2) :- n(X), X != 101. => 101 => 100
          n(0). n(X+1) :- n(X), X > -5. => X > -5 => X < 500
          n(0). n(X+1) :- n(X), X < none. => none => 500
          p(a). s(b). p(f(X)) :- p(X), not s(X). => s(b) => s(f(f(f(f(f(f(f(f(a)))))))))
          p(a). p(f(X)) :- p(X), X < g(a). => g(a) => f(f(f(f(f(f(f(f(a))))))))
          p(a). p(f(X)) | q(X) :- p(X). r(X) :- p(X). => r(X) => q(X)
          p(a). { p(f(X)) } :- p(X). => } :- => } 0 :-
          """)
  void aLoopIsEndlessOnlyWhileItsConditionsStayTrue(String program, String before, String after) {
    Function<String, Verdict> verdict =
        text -> Prover.withLoops(Programs.analyse(text), new Fixed(null)).verdict();
    assertThat(verdict.apply(program)).isEqualTo(Verdict.DIVERGES);
    assertThat(verdict.apply(program.replace(before, after))).isNotEqualTo(Verdict.DIVERGES);
  }

  @Test
  void aTamperedWitnessIsRejected() {
    Analysis analysis =
        Prover.withLoops(
            Programs.analyse("l([]). l([X|L]) :- l(L), item(X). same(X) :- same(X)."),
            new Fixed(null));
    Witness good = analysis.witness().get().growingLoop().witness();
    WitnessCheck.check(analysis.problem(), good);
    for (Witness bad :
        List.of(
            new Witness(List.empty(), good.prefix(), good.first(), good.pattern(), good.loop()),
            new Witness(
                good.facts().append(good.first()),
                good.prefix(),
                good.first(),
                good.pattern(),
                good.loop()),
            new Witness(
                good.facts(),
                good.prefix(),
                good.first().map(it -> Numeral.of(1)),
                good.pattern(),
                good.loop()),
            new Witness(good.facts(), good.prefix(), good.first(), good.first(), good.loop()),
            new Witness(good.facts(), good.prefix(), good.first(), good.pattern(), List.empty()))) {
      assertThatThrownBy(() -> WitnessCheck.check(analysis.problem(), bad))
          .isInstanceOf(Rejection.class);
    }
  }

  /** Data with one known column, which confirms every loop. */
  private record Fixed(Premise.NumericColumn known) implements Evidence {
    @Override
    public Option<Premise.NumericColumn> column(ArgumentPosition argument) {
      return Option.of(known);
    }

    @Override
    public Option<List<Term>> cycle(List<Premise.EdgeRelation> edgeRelations) {
      return Option.none();
    }

    @Override
    public List<Atom> sample(Signature predicate, int most) {
      return List.empty();
    }

    @Override
    public boolean keepsGrowing(List<Atom> facts) {
      return true;
    }
  }
}
