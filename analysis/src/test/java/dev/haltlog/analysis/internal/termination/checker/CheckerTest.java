package dev.haltlog.analysis.internal.termination.checker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.haltlog.analysis.internal.Programs;
import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import dev.haltlog.analysis.internal.termination.certificate.Certificate;
import dev.haltlog.analysis.internal.termination.certificate.Certificate.RuleMeasure;
import dev.haltlog.analysis.internal.termination.firing.FiringGraph;
import dev.haltlog.analysis.internal.termination.prover.Finding;
import dev.haltlog.analysis.internal.termination.standard.PositiveRule;
import dev.haltlog.analysis.internal.termination.standard.TerminationProblem;
import io.vavr.Tuple2;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.math.BigInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CheckerTest {
  private static Checker checker(String program) {
    TerminationProblem problem = Programs.problem(program);
    return new Checker(
        problem,
        new FiringGraph(problem.standard().rules())
            .components()
            .map(it -> it.rules().map(PositiveRule::id)));
  }

  private static boolean accepts(String program, Certificate certificate) {
    Checker checker = checker(program);
    assertThat(checker.proof().isDefined()).isFalse();
    try {
      checker.accept(Programs.component(program).index(), certificate, Option.none());
    } catch (Rejection rejection) {
      assertThat(checker.proof().isDefined()).isFalse();
      return false;
    }
    return checker.proof().isDefined();
  }

  private static Certificate weights(String program, int... weights) {
    return new Certificate.Weights(
        Programs.component(program)
            .positions()
            .zip(List.ofAll(weights).map(BigInteger::valueOf))
            .toMap(it -> it));
  }

  private static Certificate ranks(String program, int... ranks) {
    return new Certificate.Ranks(
        Programs.component(program).positions().zip(List.ofAll(ranks)).toMap(it -> it));
  }

  private static RuleMeasure measure(int first, int second, int offset) {
    return new RuleMeasure(
        List.of(first, second).map(BigInteger::valueOf), BigInteger.valueOf(offset));
  }

  private static Certificate measures(RuleMeasure... byRule) {
    return new Certificate.RuleMeasures(List.of(byRule).zipWithIndex().toMap(Tuple2::swap));
  }

  @Test
  void rejectsTamperedWeights() {
    String visit = Programs.TREE_VISIT;
    assertThat(accepts(visit, weights(visit, 2, 1, 2))).isTrue();
    assertThat(accepts(visit, weights(visit, 1, 1, 1))).isFalse();
    assertThat(accepts(visit, weights(visit, 2, 1, 3))).isFalse();
    assertThat(accepts(visit, weights(visit, 2, 1))).isFalse();
  }

  @Test
  void rejectsWeightsThatAreNotPositive() {
    String growing = "p(X,f(Y)) :- p(X,Y).";
    assertThat(accepts(growing, weights(growing, 1, 0))).isFalse();
    assertThat(accepts(growing, weights(growing, 1, -1))).isFalse();
  }

  @Test
  void tellsApartWeightsThatFloatingPointCannot() {
    String program = "p(X,f(Y)) :- p(f(X),Y).";
    List<ArgumentPosition> positions = Programs.component(program).positions();
    BigInteger large = BigInteger.TEN.pow(30);
    assertThat(
            accepts(
                program,
                new Certificate.Weights(
                    LinkedHashMap.of(positions.head(), large, positions.last(), large))))
        .isTrue();
    assertThat(
            accepts(
                program,
                new Certificate.Weights(
                    LinkedHashMap.of(
                        positions.head(), large, positions.last(), large.add(BigInteger.ONE)))))
        .isFalse();
  }

  @Test
  void rejectsTamperedRanks() {
    String program = "p(f(X)) :- q(X). q(Y) :- p(f(Y)).";
    assertThat(accepts(program, ranks(program, 1, 0))).isTrue();
    assertThat(accepts(program, ranks(program, 0, 0))).isFalse();
    assertThat(accepts(program, ranks(program, 2, 0))).isFalse();
    assertThat(accepts(program, ranks(program, 1))).isFalse();
    assertThat(accepts(program, ranks(program, Integer.MIN_VALUE, Integer.MAX_VALUE))).isFalse();
  }

  @Test
  void rejectsTamperedMeasures() {
    assertThat(accepts(Programs.REPAID, measures(measure(1, 1, 1), measure(1, 1, 0)))).isTrue();
    assertThat(accepts(Programs.REPAID, measures(measure(1, 1, 0), measure(1, 1, 0)))).isFalse();
    assertThat(accepts(Programs.REPAID, measures(measure(1, 2, 2), measure(1, 2, 0)))).isFalse();
    assertThat(accepts(Programs.REPAID, measures(measure(1, 1, 1)))).isFalse();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        Programs.DISAGREEING,
        "p(X+1,Y) :- p(X,Y).",
        "p(X,Y) :- p(X+1,Y).",
        "p(X,g(Y,Z)) :- p(f(X),Y), p(_,Z)."
      })
  void acceptsNoSmallCertificateForAProgramThatNeverStops(String program) {
    for (List<Integer> numbers : List.rangeClosed(-1, 3).crossProduct(4)) {
      int a = numbers.get(0);
      int b = numbers.get(1);
      assertThat(accepts(program, weights(program, a, b)) || accepts(program, ranks(program, a, b)))
          .isFalse();
      assertThat(
              accepts(
                  program,
                  measures(measure(a, b, 0), measure(numbers.get(2), numbers.get(3), a - b))))
          .isFalse();
    }
  }

  @Test
  void rejectsComponentsThatHideARecursion() {
    TerminationProblem program = Programs.problem("p(f(X)) :- q(X). q(X) :- p(X).");
    assertThatThrownBy(() -> new Checker(program, List.of(List.of(0), List.of(1))))
        .hasMessageContaining("a later component");
    assertThatThrownBy(() -> new Checker(program, List.of(List.of(1), List.of(0))))
        .hasMessageContaining("a later component");
    assertThatThrownBy(() -> new Checker(program, List.of(List.of(0))))
        .hasMessageContaining("each rule once");
    assertThatThrownBy(() -> new Checker(program, List.of(List.of(0, 0))))
        .hasMessageContaining("each rule once");
  }

  @Test
  void givesNoProofUntilEveryComponentIsAccepted() {
    Checker checker = checker(Programs.APPEND);
    List<Finding> findings = Programs.analyse(Programs.APPEND).findings();
    checker.accept(
        findings.head().component().index(), findings.head().certificate().get(), Option.none());
    assertThat(checker.proof().isDefined()).isFalse();
    assertThatThrownBy(
            () ->
                checker.accept(
                    findings.last().component().index(),
                    findings.head().certificate().get(),
                    Option.none()))
        .isInstanceOf(Rejection.class);
    checker.accept(
        findings.last().component().index(), findings.last().certificate().get(), Option.none());
    assertThat(checker.proof().isDefined()).isTrue();
  }
}
