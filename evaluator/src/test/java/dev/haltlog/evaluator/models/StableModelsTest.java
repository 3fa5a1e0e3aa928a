package dev.haltlog.evaluator.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.haltlog.evaluator.LimitException;
import dev.haltlog.evaluator.Limits;
import dev.haltlog.evaluator.Model;
import dev.haltlog.evaluator.NotProvedException;
import dev.haltlog.evaluator.Program;
import dev.haltlog.evaluator.StableModels;
import java.io.IOException;
import java.time.Duration;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StableModelsTest {
  private static final String PIGEONS =
      "1 { in(P,1..29) } 1 :- P = 1..30. :- in(P,H), in(Q,H), P < Q.";

  /** But for decimals and #null, which it lacks, the answers are those of clingo 5.4. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      quoteCharacter = '`',
      value = {
        "{ c }. a :- b. b :- a. a :- c. ! [, a b c]",
        "a | b. a :- b. b :- a. ! [a b]",
        "a | b | c | d | e | f | g. :- not a, not g. ! [a, g]",
        "{ a }. -a :- not b. { b }. ! [-a, a b, b]",
        "a. -a. { b }. ! []",
        "n(1..3). e(1,2). e(3,3). ok(X) :- n(X), ok(Y) : e(X,Y). #show ok/1. ! [ok(1) ok(2)]",
        "w(x,3). w(y,no). #sum{ W,I : p(I) : w(I,W) } <= 5. #show p/1. ! [, p(x)]",
        "#sum{ : p } = 0. #min{ : q } > 0. #count{ : r } < 2. ! [, r]",
        "{ u(1..2) }. p(X) : u(X), u(Y) ; q :- u(1). #show p/1. #show q/0. ! [, , p(1), p(1), p(2),"
            + " q, q]",
        "{ p(1..29) }. g(0,2). ok(0). ok(T+1) :- ok(T), g(T,S), S = #sum{ 2**I : p(I) }. :- not"
            + " ok(1). #show p/1. ! [p(1)]",
        "{ c }. a : c | b. ! [a c, b, b c]",
        "{ p(1..2) }. t(T) :- T = #sum{ X : p(X); 10 : #true }. #show t/1. ! [t(10), t(11), t(12),"
            + " t(13)]",
        "{ p(a;1) }. m(M) :- M = #max{ X : p(X) }. #show m/1. ! [m(#inf), m(1), m(a), m(a)]",
        "{ p(0.25;0.5;#null) }. :- #sum{ X : p(X) } < 0.6. :- p(#null). ! [p(0.25) p(0.5)]",
        "h(0). { go(0..1) }. h(T+1) :- T = 0..1, 2 { h(T); go(T) }. :- not h(2). #show h/1. ! [h(0)"
            + " h(1) h(2)]",
        "1 { p(1..3) } 2. #maximize{ 1@2,X : p(X) }. #minimize{ X@1 : p(X) }. ! [p(1) p(2)]",
        "p(1..2). { q }. #show. #show X : p(X), q. ! [, 1 2]"
      })
  void hasItsModels(String program, String models) throws IOException {
    if (Integer.getInteger("haltlog.clingo") != null && !program.contains("#null")) {
      assertThat(Set.copyOf(Solutions.clingo(program)))
          .isEqualTo(Set.copyOf(Solutions.of(Program.parse(program).solve())));
      assertThat(Set.copyOf(Solutions.clingo(Solutions.ground(Program.parse(program).solve()))))
          .isEqualTo(Set.copyOf(Solutions.clingo(program)));
    }
    assertThat(Solutions.of(Program.parse(program).solve())).hasToString(models);
  }

  @Test
  void anAtomUnderSeveralConditionsIsOneDisjunct() throws IOException {
    String ground = Solutions.ground(Program.parse("{ u(1..3) }. p : u(Y) ; q.").solve());
    assertThat(ground.lines().filter(it -> it.contains(";")))
        .singleElement()
        .asString()
        .containsOnlyOnce(";");
  }

  /** clingo 5.4.1 also gives c(2) alone, in which the rule does not hold. */
  @Test
  void aRecursiveRuleWithAConditionalDisjunctAndAnAggregateHolds() {
    assertThat(
            Solutions.of(
                Program.parse(
                        "{ a }. c(2). d(1..2). g(X) | c(Y) : d(Y), a :- d(X), c(X), #max{ 1 : a } <"
                            + " X. #show a/0. #show c/1. #show g/1.")
                    .solve()))
        .containsExactly("a c(2)", "c(2) g(2)");
  }

  /** The proofs rest on what the aggregate says of its value, so grounding must keep to that. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "n(X+1) :- n(X), X = #count{ Y : a(Y) }.",
        "n(Z) :- n(X), Z = X+1, Z = #sum{ Y : a(Y) }.",
        "n(f(X)) :- n(X), X = #max{ Y : a(Y) }.",
        "{ n(X+1) } :- n(X), C = #min{ Y : a(Y) }, C = #count{ Y : a(Y) }, X < C.",
        "d(-1;0.5;2;x). n(X) :- d(X), X = #count{ Y : a(Y) }. n(X-1) :- n(X), X != 0.",
        "d(-1;2). n(X) :- d(X), X = #count{ Y : a(Y); Y : a(Y), not n(Y) }. n(X-1) :- n(X), X != 0."
      })
  void groundingEndsWhereTerminationIsProved(String rules) {
    assertThat(
            Program.parse("{ a(1..3) }. n(0). " + rules)
                .solve(Limits.defaults().withMaxAtoms(1000))
                .exists())
        .isTrue();
  }

  @Test
  void theMaximumOfNothingIsNoCostToWarnOf() {
    assertThat(
            Program.parse("1 { s(1..2) } 1. m(M) :- M = #max{ T : s(T) }. #minimize{ M : m(M) }.")
                .solve()
                .warnings())
        .isEmpty();
  }

  @Test
  void costsAreExactAndGoByPriority() {
    Model best =
        Program.parse("1 { p(1..2) }. :~ p(X). [X*0.5@1,X] :~ p(1). [-4611686018427387904@0]")
            .solve()
            .stream()
            .findFirst()
            .orElseThrow();
    assertThat(best.costs()).hasToString("[0.5, -4611686018427387904]");
  }

  @Test
  void enumerationStreamsAndConsequencesNeedNoList() {
    StableModels many = Program.parse("{ p(1..200) }. q :- p(1). q :- not p(1).").solve();
    assertThat(many.stream().limit(50).map(Solutions::atoms).distinct()).hasSize(50);
    assertThat(many.brave().table("p").size()).isEqualTo(200);
    assertThat(Solutions.atoms(many.cautious())).isEqualTo("q");
  }

  @Test
  void theOrderOfModelsDoesNotDependOnThreads() {
    Program program =
        Program.parse(
            "n(1..300). e(X,Y) :- n(X), n(Y), (X*Y)\\997 = 1. { c(X) } :- n(X). :- e(X,Y), c(X),"
                + " c(Y). #show c/1.");
    assertThat(
            program.solve(Limits.defaults().withThreads(1).withMaxModels(9)).stream()
                .map(Solutions::atoms)
                .toList())
        .hasSize(9)
        .isEqualTo(
            program.solve(Limits.defaults().withThreads(3)).stream()
                .limit(9)
                .map(Solutions::atoms)
                .toList());
  }

  @Test
  void limitsAndInterruptsReachTheSolver() {
    assertThatThrownBy(
            () ->
                Program.parse(PIGEONS)
                    .solve(Limits.defaults().withTimeout(Duration.ofSeconds(1)))
                    .exists())
        .isInstanceOfSatisfying(
            LimitException.class,
            it -> assertThat(it.limit()).isEqualTo(LimitException.Limit.TIME));
    StableModels hard = Program.parse(PIGEONS).solve();
    Thread.currentThread().interrupt();
    assertThatThrownBy(hard::brave).isInstanceOf(LimitException.class);
    assertThat(Thread.interrupted()).isTrue();
  }

  @Test
  void theGuardHoldsAndOneModelCannotBeAskedFor() {
    assertThatThrownBy(() -> Program.parse("n(z). { n(s(X)) } :- n(X).").solve())
        .isInstanceOf(NotProvedException.class);
    assertThatThrownBy(() -> Program.parse("{ a }.").evaluate()).hasMessageContaining("solve()");
    assertThatThrownBy(() -> Program.parse("{ b }. a :- b.\nc :- b : a. a :- c.").solve())
        .hasMessageContaining(
            "<text>:2:6: recursion through the condition of a conditional literal");
  }

  @Test
  void theGroundProgramOmitsCertainAtomsAndEncodesWhatClingoLacks() throws IOException {
    assertThat(
            Solutions.ground(
                Program.parse(
                        "d([1.5];_nil). hidden(7). { p(X) } :- d(X), hidden(_), not gone. #show"
                            + " p/1.")
                    .solve()))
        .isEqualTo("{p(_nil)}.\n{p(__cons(__number(\"1.5\"),__nil))}.\n#show.\n#show p/1.\n");
  }
}
