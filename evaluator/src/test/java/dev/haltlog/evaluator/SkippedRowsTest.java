package dev.haltlog.evaluator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.haltlog.analysis.ProgramException;
import dev.haltlog.evaluator.internal.control.Techniques;
import dev.haltlog.evaluator.internal.plan.PlanTechnique;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A search that skips rows hides no fault of theirs, and a table adds none. */
class SkippedRowsTest {
  private static final String FACTS = "a(1..60). b(1..60). ";
  private static final String GREATEST = "9223372036854775807";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "p(X) :- a(X), b(Y), X+Y > 0.",
        "p(X,Y) :- a(X), b(Y), |X+Y| <= 3.",
        "p(X,Y) :- a(X), b(Y), D = Y+X, D < 5.",
        "p(X,Y) :- a(X), b(Y), |X-1| + |X+Y| = 0.",
        "p(X) :- a(X), #count{ Y : b(Y), Y+X > 0 } > 1.",
        "p(X,N) :- a(X), N = #count{ Y : b(Y), Y+X < 5 }.",
        "p(X,M) :- a(X), M = #min{ Y+X : b(Y), Y > X }."
      })
  void aFaultOnTheLastRowCounts(String rule) {
    inEveryWay(FACTS + rule, run -> assertThat(undefinedArithmetic(run.get())).isZero());
    inEveryWay(FACTS + "b(c). " + rule, run -> assertThat(undefinedArithmetic(run.get())).isOne());
    inEveryWay(
        FACTS + "b(" + GREATEST + "). " + rule,
        run ->
            assertThatThrownBy(run::get)
                .isInstanceOf(ProgramException.class)
                .hasMessageContaining("overflow"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        // A goal outside the existence test rules the instance out.
        "c(0,0). c(1,1). p(X,Z) :- a(X), b(Y), X+Y > 0, c(X,Z), Z > 1.",
        // No run asks the table for the row.
        "p(X,S) :- a(X), S = #sum{ Y*2 : b(Y), Y < X }.",
        // The bound has the fault, and the goals that do not need it have no solution.
        "p(X,Y) :- b(X), a(Y), Z = X+1, Y < Z, not a(Y)."
      })
  void aFaultOfNoInstanceDoesNotCount(String rule) {
    inEveryWay(
        FACTS + "b(c). b(" + GREATEST + "). " + rule,
        run -> assertThat(undefinedArithmetic(run.get())).isZero());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        // The equation is solved for Y, whose atom and test have no solution.
        "p(X,Y) :- h(X), a(Y), X*X+Y = 7, Y > 60.",
        "p(X,Y) :- h(X), a(Y), X+Y = 7, Y\\61 = 0.",
        "p(X,Y) :- h(X), Y = 1..60, X*X+Y = 7, Y\\61 = 0.",
        // The faulty result is a key, and no row of its atom would do.
        "h(1..3). k(I,I) :- a(I). p(X,Z) :- h(X), X < c, k(X*2,Z), Z\\61 = 0.",
        "p(X) :- h(X), X < c, Y = X*2, a(Y), not b(Y).",
        "p(X) :- h(X), X < c, Y = X*2, a(Y), Z = Y+1, Z > 61.",
        "p(X) :- h(X), X < c, Y = X*2, Y = X/2, Y < 0."
      })
  void anAtomThatCouldHaveComeFirstRulesAnInstanceOut(String rule) {
    inEveryWay(
        FACTS + "h(c). h(" + GREATEST + "). " + rule,
        run -> assertThat(undefinedArithmetic(run.get())).isZero());
  }

  @Test
  void aSolvedEquationKeepsTheFaultsOfItsKnownOperands() {
    String rule = "p(X,Y) :- h(X), a(Y), X*X+Y = 7, Y > 59.";
    inEveryWay(FACTS + "h(c). " + rule, run -> assertThat(undefinedArithmetic(run.get())).isOne());
    inEveryWay(
        FACTS + "h(" + GREATEST + "). " + rule,
        run -> assertThatThrownBy(run::get).hasMessageContaining("overflow"));
    inEveryWay(
        FACTS + "h(c). p(X,Y) :- h(X), a(Y), X+Y = 7, Y > 59.",
        run -> assertThat(undefinedArithmetic(run.get())).isOne());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "p :- h(X), X*2 > 5.",
        "p :- a(Y), h(X), X*2 > 5*Y.",
        "q(Y) :- a(Y), #false : h(X), X*2 > 5, X != Y+100. p :- not q(1)."
      })
  void oneSolutionOutweighsAnErrorWhereOneIsEnough(String rule) {
    String huge = "h(" + GREATEST + "). ";
    for (String rows : List.of(huge + "h(3). ", "h(3). " + huge)) {
      inEveryWay(FACTS + rows + rule, run -> assertThat(run.get().table("p").size()).isOne());
    }
    inEveryWay(
        FACTS + huge + "h(2). " + rule,
        run -> assertThatThrownBy(run::get).hasMessageContaining("overflow"));
  }

  @Test
  void aViolationOutweighsAnError() {
    String program = "h(" + GREATEST + "). :- h(X), X*2 > 5. ";
    inEveryWay(program, run -> assertThatThrownBy(run::get).hasMessageContaining("overflow"));
    inEveryWay(
        program + "h(3).", run -> assertThatThrownBy(run::get).hasMessageContaining("violated"));
  }

  @Test
  void aMovingIntervalSelectsOnlyIntegersAndNeedsIntegerEnds() {
    String program = FACTS + "b(30.5). b(c). p(X) :- a(X), #count{ Y : b(Y), Y = X-29..X } = 30. ";
    inEveryWay(program, run -> assertThat(run.get().table("p").size()).isEqualTo(31));
    inEveryWay(program, run -> assertThat(undefinedArithmetic(run.get())).isZero());
    inEveryWay(program + "a(40.5).", run -> assertThat(run.get().table("p").size()).isEqualTo(31));
    inEveryWay(program + "a(40.5).", run -> assertThat(undefinedArithmetic(run.get())).isOne());
  }

  @Test
  void aRunningTotalOverflowsOnlyWhereItsWeightsAreAllIntegers() {
    String rule = "w(1," + GREATEST + "). w(2,5). p(S) :- a(X), S = #sum{ V,T : w(T,V), T <= X }. ";
    inEveryWay(FACTS + rule, run -> assertThatThrownBy(run::get).hasMessageContaining("overflow"));
    inEveryWay(
        FACTS + rule + "w(0,0.5). w(1,-0.5).",
        run -> assertThat(run.get().table("p").size()).isEqualTo(2));
  }

  @Test
  void aCachedFailureIsForgottenWhenTheRecursionAddsAWitness() {
    String program =
        "r(1). k(1..3). r(X+1) :- r(X), X < 50. r(100+X) :- r(X), X < 60, k(Y), r(Z), Z-Y > 45."
            + " #show r/1.";
    inEveryWay(program, run -> assertThat(run.get().table("r").size()).isEqualTo(100));
  }

  @Test
  void eachGapOfABodyHasItsOwnNeighbour() {
    String program =
        """
        a(1..40). b(2*I) :- I = 1..40.
        p(X) :- a(X), a(Y), X < Y, b(U), b(V), U < V, U = Y+1, V > Y+2,
          #count{ Z : a(Z), X < Z, Z < Y } = 0, #count{ W : b(W), U < W, W < V } = 0.
        """;
    inEveryWay(program, run -> assertThat(run.get().table("p").size()).isEqualTo(19));
  }

  private static long undefinedArithmetic(Model model) {
    return model.warnings().stream()
        .filter(it -> it.message().contains("undefined arithmetic"))
        .count();
  }

  private static void inEveryWay(String text, Consumer<Supplier<Model>> check) {
    Program program = Program.parse(text);
    Techniques all = new Techniques(Set.of(PlanTechnique.values()), unused -> {});
    for (Modes mode : Modes.values()) {
      for (Techniques techniques : List.of(Techniques.BY_COST, all)) {
        check.accept(() -> mode.evaluate(program, techniques));
      }
    }
  }
}
