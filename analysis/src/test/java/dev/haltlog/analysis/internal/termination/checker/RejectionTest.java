package dev.haltlog.analysis.internal.termination.checker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.Programs;
import dev.haltlog.analysis.internal.language.core.Clause;
import dev.haltlog.analysis.internal.language.core.CoreProgram;
import dev.haltlog.analysis.internal.language.strata.LogicProgram;
import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Compound;
import dev.haltlog.analysis.internal.language.syntax.Numeral;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.termination.certificate.Assumptions;
import dev.haltlog.analysis.internal.termination.certificate.Certificate;
import dev.haltlog.analysis.internal.termination.certificate.Evidence;
import dev.haltlog.analysis.internal.termination.certificate.Invariant;
import dev.haltlog.analysis.internal.termination.certificate.Lemma;
import dev.haltlog.analysis.internal.termination.certificate.Measure;
import dev.haltlog.analysis.internal.termination.certificate.Norm;
import dev.haltlog.analysis.internal.termination.certificate.NumberKind;
import dev.haltlog.analysis.internal.termination.certificate.Premise;
import dev.haltlog.analysis.internal.termination.certificate.StepId;
import dev.haltlog.analysis.internal.termination.standard.PositiveRule;
import dev.haltlog.analysis.internal.termination.standard.TerminationProblem;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.control.Option;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Certificates written by hand, each with one flaw. The checker must give that flaw as its reason,
 * so that no other check can hide a missing one.
 */
class RejectionTest {
  private static final String ACCEPTED = "accepted";
  private static final StepId FIRST_STEP = new StepId(0, 0);
  private static final ArgumentPosition N = position("n", 1, 0);
  private static final ArgumentPosition LEFT = position("p", 2, 0);
  private static final ArgumentPosition RIGHT = position("p", 2, 1);
  private static final ArgumentPosition LIMIT = position("m", 1, 0);
  private static final String COUNTER = "n(X+1) :- n(X), m(N), X < N.";
  private static final Lemma INTERVAL = new Lemma.Interval(List.of(N));

  @Test
  void aBoundedMeasureMayNotGrow() {
    String program = "p(X,f(Y)) :- p(f(X),Y).";
    assertThat(outcome(program, bounded(Norm.SIZE, 1, 1))).isEqualTo(ACCEPTED);
    assertThat(outcome(program, bounded(Norm.SIZE, 1, 2))).startsWith("the head may measure more");
    assertThat(outcome(program, bounded(Norm.SIZE, 1, 0))).startsWith("some position is left");
  }

  @Test
  void aBoundedMeasureWeighsTheSizesOfWholeArguments() {
    String program = "p(f(X),f(Y)) :- p(X,Y).";
    assertThat(outcome(program, bounded(Norm.VALUE, 1, 1))).startsWith("a bound needs sizes");
    assertThat(outcome(program, new Lemma.BoundedMeasure(measure(Norm.SIZE, inside(LEFT), 1))))
        .startsWith("a bound needs sizes");
  }

  @Test
  void aBoundedMeasureSubtractsOnlyFinitePositions() {
    Lemma difference = bounded(Norm.SIZE, -1, 1);
    assertThat(outcome("p(s(X),s(Y)) :- p(X,Y), w(X).", depth(LEFT), difference))
        .isEqualTo(ACCEPTED);
    assertThat(outcome("p(s(X),s(Y)) :- p(X,Y).", difference)).contains("may subtract only finite");
  }

  @Test
  void eachLemmaHasItsPlace() {
    String program = "n(f(X)) :- n(X).";
    for (Lemma misplaced :
        List.of(
            decrease(measure(Norm.SIZE, N, 1)),
            ranking(ranking()),
            ranking(new Lemma.Keys(LinkedHashMap.empty(), List.empty(), List.empty())))) {
      assertThat(outcome(program, misplaced)).startsWith("a lemma is out of place");
    }
  }

  @Test
  void aFallingMeasureNeedsALowerBound() {
    Lemma ranking = ranking(decrease(measure(Norm.VALUE, N, 1)));
    assertThat(outcome("n(X-1) :- n(X), X > 0.", ranking)).isEqualTo(ACCEPTED);
    assertThat(outcome("n(X-1) :- n(X).", ranking)).contains("fall without a bound");
    assertThat(
            outcome("n(X-1) :- n(X), X > 1, X < 0.", ranking(decrease(measure(Norm.VALUE, N, -1)))))
        .isEqualTo(ACCEPTED);
  }

  @Test
  void aRoundMustNameACycleThatIsLeft() {
    Lemma decrease = decrease(measure(Norm.SIZE, N, 1));
    assertThat(outcome("n(X) :- n(f(X)).", ranking(decrease))).isEqualTo(ACCEPTED);
    assertThat(outcome("n(X) :- n(f(X)).", ranking(decrease, decrease)))
        .startsWith("no cycle passes through");
  }

  @Test
  void aRankingMayNotLeaveOutAStepOrACycle() {
    String program = "n(f(X)) :- n(X). q(X) :- n(X). n(a) :- q(_).";
    assertThat(outcome(program, ranking())).startsWith("the chosen atoms leave the head open");
    Lemma noRounds = new Lemma.Ranking(List.of(FIRST_STEP, new StepId(1, 0)), List.empty());
    assertThat(outcome(program, noRounds)).startsWith("some position is left");
    // If q counted as finite, this lemma would pass.
    assertThat(outcome(program, noRounds, depth(position("q", 1, 0))))
        .startsWith("no body argument bounds");
  }

  @Test
  void onlyValuesAreMeasuredInsideTerms() {
    assertThat(outcome("n(f(X)) :- n(X).", ranking(decrease(measure(Norm.SIZE, inside(N), 1)))))
        .startsWith("only values are read inside terms");
  }

  @Test
  void aStructuralNormMayNotBeNegative() {
    Function<Integer, Lemma> byWeightOfF =
        weight -> {
          Norm norm =
              new Norm.Structural(
                  "test", LinkedHashMap.of(new Signature("f", 2), List.of(weight, 1, 1)));
          return ranking(decrease(measure(norm, N, 1)));
        };
    for (String constant : List.of("1", "a", "\"a\"", "#sup")) {
      assertThat(outcome("n(X) :- n(f(X," + constant + ")).", byWeightOfF.apply(1)))
          .isEqualTo(ACCEPTED);
    }
    assertThat(outcome("n(f(X,\"a\")) :- n(X).", byWeightOfF.apply(-1)))
        .startsWith("a norm may not be negative");
  }

  @Test
  void inductionOnKeysUsesOnlyKeysThatFall() {
    String program = "p(s(N),g(R)) :- p(N,R), w(N).";
    Map<Signature, List<Integer>> first = LinkedHashMap.of(LEFT.predicate(), List.of(0));
    Function<Lemma, String> withRound =
        round ->
            outcome(
                program, new Lemma.Keys(first, List.of(FIRST_STEP), rounds(round)), depth(LEFT));
    assertThat(withRound.apply(decrease(measure(Norm.SIZE, LEFT, 1)))).isEqualTo(ACCEPTED);
    assertThat(withRound.apply(decrease(measure(Norm.SIZE, RIGHT, 1))))
        .startsWith("the measure reads more than the keys");
    assertThat(withRound.apply(depth(LEFT))).startsWith("keys may repeat");
    for (Map<Signature, List<Integer>> keys :
        List.of(first, LinkedHashMap.of(new Signature("w", 1), List.of(0)))) {
      assertThat(outcome(program, new Lemma.Keys(keys, List.of(new StepId(0, 1)), List.empty())))
          .startsWith("a step has no key");
    }
  }

  @ParameterizedTest
  @CsvSource({"9, true", "-N+0, true", "-N, false", "a, false", "\"9\", false", "#sup, false"})
  void onlyANumberBoundsACounter(String limit, boolean accepted) {
    assertThat(outcome("n(X+1) :- n(X), m(N), X < " + limit + ".", INTERVAL))
        .contains(accepted ? ACCEPTED : "may leave every interval");
  }

  @Test
  void aPowerOfADecimalHasNoBoundedScale() {
    assertThat(outcome("n(Y) :- n(X), Y = (X/1)**3, 0 < Y, Y < 9.", INTERVAL)).isEqualTo(ACCEPTED);
    assertThat(outcome("n(Y) :- n(X), Y = X**3, 0 < Y, Y < 9.", INTERVAL))
        .contains("may leave every interval");
  }

  @ParameterizedTest
  @CsvSource({"Y < X, true", "X > Y, true", "Y <= X, false", "Y != X, false", "not Y >= X, false"})
  void onlyAStrictComparisonLowersTheOrder(String condition, boolean accepted) {
    Lemma ranking = ranking(decrease(measure(Norm.ORDER, LEFT, 1)));
    assertThat(outcome("p(Y,s(C)) :- p(X,C), w(Y), " + condition + ".", ranking))
        .startsWith(accepted ? ACCEPTED : "the measure may grow");
  }

  @Test
  void theOrderFallsOnlyOnValuesFromOutsideTheComponent() {
    Lemma ranking = ranking(decrease(measure(Norm.ORDER, N, -1)));
    assertThat(outcome("n(f(X)) :- n(X), X < f(X).", ranking)).startsWith("the measure may grow");
  }

  @Test
  void anInvariantMustHoldByInduction() {
    String program = "n(0.5). n(X+1) :- n(X), X < 9.";
    Function<String, Invariant> atLeast =
        bound -> invariant(Norm.VALUE, N, new BigDecimal(bound).negate());
    assertThat(outcome(program, atLeast.apply("0.5"))).isEqualTo(ACCEPTED);
    assertThat(outcome(program, atLeast.apply("0.6"))).startsWith("a rule may break an invariant");
    // The slack that integers get would let this one pass.
    assertThat(outcome(program, atLeast.apply("1"))).startsWith("a rule may break an invariant");
    assertThat(outcome(program, invariant(Norm.VALUE, LEFT, BigDecimal.ONE.negate())))
        .startsWith("a rule may break an invariant");
    assertThat(outcome(program, invariant(Norm.ORDER, N, BigDecimal.ZERO)))
        .startsWith("the norm differs");
  }

  @ParameterizedTest
  @CsvSource({"1, 5, true", "0, 9, true", ", , true", "2, 5, false", "1, 4, false"})
  void aColumnMustLieWithinTheClaimedBounds(
      BigDecimal least, BigDecimal greatest, boolean accepted) {
    Premise claim =
        new Premise.NumericColumn(LIMIT, NumberKind.NUMBER, Option.of(least), Option.of(greatest));
    assertThat(outcome(COUNTER, List.of(claim), new FixedEvidence(List.empty()), INTERVAL))
        .startsWith(accepted ? ACCEPTED : "the data does not bear out");
  }

  @Test
  void aColumnPremiseClaimsNumbersInAWholeArgument() {
    for (Premise claim :
        List.of(column(LIMIT, NumberKind.ANY), column(inside(LIMIT), NumberKind.NUMBER))) {
      assertThat(outcome(COUNTER, List.of(claim), new FixedEvidence(List.empty()), INTERVAL))
          .startsWith("the data does not bear out");
    }
  }

  @Test
  void heightRisesOnlyAlongEdgesThatAreAcyclic() {
    String program = "p(Y,s(C)) :- p(X,C), e(X,Y), X != Y.";
    Premise.EdgeRelation withoutLoops =
        new Premise.EdgeRelation(Invariant.anyAtom(new Signature("e", 2)), 0, 1, true);
    List<Premise> acyclic = List.of(new Premise.Acyclic(List.of(withoutLoops)));
    Lemma ranking = ranking(decrease(measure(Norm.HEIGHT, LEFT, -1)));
    Evidence noCycle = new FixedEvidence(List.empty());
    Evidence cycle = new FixedEvidence(List.of(Numeral.of(1), Numeral.of(2)));
    assertThat(outcome(program, acyclic, noCycle, ranking)).isEqualTo(ACCEPTED);
    assertThat(outcome(program, acyclic, cycle, ranking)).startsWith("the data does not bear out");
    assertThat(outcome(program.replace(", X != Y", ""), acyclic, noCycle, ranking))
        .startsWith("the measure may grow");
  }

  @Test
  void aProofWithPremisesHoldsForOneInput() {
    Checker checker = new Checker(Programs.problem(COUNTER), List.of(List.of(0)));
    Certificate certificate =
        certificate(List.of(column(LIMIT, NumberKind.NUMBER)), List.empty(), INTERVAL);
    Evidence one = new FixedEvidence(List.empty());
    Evidence other = new FixedEvidence(List.of(Numeral.of(1)));
    checker.accept(0, certificate, Option.some(one));
    assertThatThrownBy(() -> checker.accept(0, certificate, Option.some(other)))
        .hasMessageStartingWith("the premises speak of two inputs");
    Proof proof = checker.proof().get();
    assertThat(proof.covers(Set.of(LIMIT.predicate()), one)).isTrue();
    assertThat(proof.covers(Set.of(LIMIT.predicate()), other)).isFalse();
    assertThat(proof.covers(Set.of(N.predicate()), one)).isFalse();
  }

  @Test
  void theCheckerDoesNotTrustThatRulesAreSafe() {
    Clause safe = Programs.core("n(X) :- m(X).").clauses().head();
    Clause unsafe = new Clause(safe.head(), List.empty(), false, safe.span());
    TerminationProblem problem =
        new TerminationProblem(
            new LogicProgram(new CoreProgram(List.empty(), List.of(unsafe), List.empty())),
            Set.of());
    assertThatThrownBy(() -> new Checker(problem, List.of(List.of(0))))
        .hasMessageStartingWith("unsafe");
  }

  @Test
  void aRuleMeasureNeedsOneWeightForEachArgument() {
    assertThat(outcome("p(X,f(Y)) :- p(X,Y).", unitWeights(1), Option.none()))
        .startsWith("each argument needs a positive weight");
  }

  @ParameterizedTest
  @CsvSource({"2, true", "40, false"})
  void aUnifierOfExponentialSizeIsNotApplied(int width, boolean accepted) {
    String variables = List.rangeClosed(1, width).map(i -> "X" + i).mkString(",");
    String pairs = List.range(0, width).map(i -> "f(X%d,X%d)".formatted(i, i)).mkString(",");
    String program = "p(%s,%s) :- p(%s,%s).".formatted(variables, variables, variables, pairs);
    assertThat(outcome(program, unitWeights(2 * width), Option.none()))
        .startsWith(accepted ? ACCEPTED : "the measure may grow");
  }

  @Test
  void aSizeThatOverflowsIsNotMeasured() {
    Term huge =
        List.range(0, 32)
            .<Term>foldLeft(Numeral.of(0), (term, i) -> new Compound("f", List.of(term, term)));
    assertThatThrownBy(() -> Sum.size(huge)).hasMessageStartingWith("too large to measure");
  }

  private static String outcome(String program, Lemma... lemmas) {
    return outcome(program, certificate(List.empty(), List.empty(), lemmas), Option.none());
  }

  private static String outcome(String program, Invariant invariant) {
    return outcome(program, certificate(List.empty(), List.of(invariant), INTERVAL), Option.none());
  }

  private static String outcome(
      String program, List<Premise> premises, Evidence evidence, Lemma lemma) {
    return outcome(program, certificate(premises, List.empty(), lemma), Option.some(evidence));
  }

  /** The reason for the rejection, or {@link #ACCEPTED}. All rules are checked as one component. */
  private static String outcome(
      String program, Certificate certificate, Option<Evidence> evidence) {
    TerminationProblem problem = Programs.problem(program);
    Checker checker =
        new Checker(problem, List.of(problem.standard().rules().map(PositiveRule::id)));
    try {
      checker.accept(0, certificate, evidence);
      return ACCEPTED;
    } catch (Rejection rejection) {
      assertThat(checker.proof().isDefined()).isFalse();
      return rejection.getMessage();
    }
  }

  private static Certificate certificate(
      List<Premise> premises, List<Invariant> invariants, Lemma... lemmas) {
    return new Certificate.Lemmas(
        new Assumptions(premises, LinkedHashMap.empty(), invariants), List.of(lemmas));
  }

  private static Certificate unitWeights(int count) {
    return new Certificate.RuleMeasures(
        LinkedHashMap.of(
            0, new Certificate.RuleMeasure(List.fill(count, BigInteger.ONE), BigInteger.ZERO)));
  }

  private static ArgumentPosition position(String name, int arity, int index) {
    return new ArgumentPosition(new Signature(name, arity), index);
  }

  private static ArgumentPosition inside(ArgumentPosition position) {
    return position.inside(new Compound("f", List.of(Numeral.of(0))), 0);
  }

  private static Measure measure(Norm norm, ArgumentPosition position, int weight) {
    return new Measure(
        norm, LinkedHashMap.of(position, BigInteger.valueOf(weight)), LinkedHashMap.empty());
  }

  private static Lemma bounded(Norm norm, int left, int right) {
    return new Lemma.BoundedMeasure(
        new Measure(
            norm,
            LinkedHashMap.of(LEFT, BigInteger.valueOf(left), RIGHT, BigInteger.valueOf(right)),
            LinkedHashMap.empty()));
  }

  private static Lemma depth(ArgumentPosition position) {
    return new Lemma.Depth(LinkedHashMap.of(position, 0));
  }

  private static Lemma decrease(Measure measure) {
    return new Lemma.Decrease(measure, List.of(FIRST_STEP));
  }

  private static Lemma ranking(Lemma... rounds) {
    return new Lemma.Ranking(List.of(FIRST_STEP), rounds(rounds));
  }

  private static List<Lemma.Round> rounds(Lemma... lemmas) {
    return List.of(lemmas).map(lemma -> new Lemma.Round(FIRST_STEP, lemma));
  }

  private static Invariant invariant(Norm norm, ArgumentPosition position, BigDecimal constant) {
    return new Invariant(
        Invariant.anyAtom(N.predicate()),
        norm,
        LinkedHashMap.of(position, BigInteger.ONE),
        constant);
  }

  private static Premise column(ArgumentPosition position, NumberKind kind) {
    return new Premise.NumericColumn(position, kind, Option.none(), Option.none());
  }

  /** Data whose columns hold the integers 1 to 5, and whose relations have this cycle. */
  private record FixedEvidence(List<Term> around) implements Evidence {
    @Override
    public Option<Premise.NumericColumn> column(ArgumentPosition argument) {
      return Option.some(
          new Premise.NumericColumn(
              argument,
              NumberKind.INTEGER,
              Option.some(BigDecimal.ONE),
              Option.some(BigDecimal.valueOf(5))));
    }

    @Override
    public Option<List<Term>> cycle(List<Premise.EdgeRelation> edgeRelations) {
      return Option.some(around);
    }

    @Override
    public List<Atom> sample(Signature predicate, int limit) {
      return List.empty();
    }

    @Override
    public boolean keepsGrowing(List<Atom> facts) {
      return false;
    }
  }
}
