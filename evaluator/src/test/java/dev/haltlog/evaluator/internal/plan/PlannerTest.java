package dev.haltlog.evaluator.internal.plan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.core.Clause;
import dev.haltlog.analysis.internal.language.core.Goal;
import dev.haltlog.analysis.internal.language.normalise.Normaliser;
import dev.haltlog.analysis.internal.language.parse.ProgramReader;
import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import dev.haltlog.analysis.internal.language.syntax.DiagnosticCollector;
import dev.haltlog.analysis.internal.language.syntax.SourceText;
import dev.haltlog.evaluator.internal.plan.Step.Window;
import io.vavr.collection.List;
import org.junit.jupiter.api.Test;

class PlannerTest {
  /**
   * A predicate's size is its name's length to the power of 10, and a tenth of its values differ.
   */
  private static final Statistics SIZES =
      new Statistics() {
        @Override
        public double size(Signature predicate) {
          return Math.pow(10, predicate.name().length());
        }

        @Override
        public double matches(ArgumentPosition argument, ArgumentPosition valueFrom) {
          return 10;
        }

        @Override
        public double fanout(Signature predicate, java.util.List<Integer> columns) {
          return 10;
        }
      };

  /** An atom of the predicate {@code delta} reads the delta. */
  private static List<Step> steps(String rule) {
    DiagnosticCollector errors = new DiagnosticCollector();
    ProgramReader reader = new ProgramReader(errors);
    reader.read(new SourceText("p", rule, null));
    Clause clause =
        Normaliser.normalise(reader.statements(), List.empty(), errors).clauses().head();
    return Planner.plan(
            clause.body(),
            clause.head().terms(),
            goal ->
                goal instanceof Goal.Positive it && it.atom().name().equals("delta")
                    ? Window.DELTA
                    : Window.ALL,
            SIZES)
        .pipeline()
        .steps();
  }

  private static String outline(String rule) {
    return steps(rule)
        .map(
            step ->
                step instanceof Step.Scan it
                    ? it.predicate().name()
                        + it.keys().map(Step.Key::column).mkString("[", ",", "]")
                    : step.getClass().getSimpleName())
        .mkString(" ");
  }

  @Test
  void theOrderComesFromTheSizesAndNotFromTheText() {
    // In a rule that runs once, reading medium through is cheaper than building its index.
    for (List<String> body :
        List.of("largest(Y,Z)", "few(X)", "medium(X,Y)", "X != 0").permutations()) {
      assertThat(outline("p(Z) :- " + body.mkString(", ") + "."))
          .isEqualTo("medium[] Compare Contains Distinct largest[0]");
    }
  }

  @Test
  void theDeltaComesFirst() {
    assertThat(outline("p(X,Z) :- e(X,Y), delta(Y,Z).")).isEqualTo("delta[] e[1]");
  }

  @Test
  void aBoundCompoundTermIsAKey() {
    assertThat(outline("p(Y) :- delta(X), big(f(X),Y).")).isEqualTo("delta[] Build big[0]");
    Step.Scan scan = (Step.Scan) steps("p(H) :- delta(T), big([H|T]).").get(1);
    assertThat(scan.keys().single().path().toJavaList())
        .containsExactly(new ArgumentPosition.Descent(new Signature("[|]", 2), 1));
  }

  @Test
  void arithmeticRunsInWhicheverDirectionGivesAKey() {
    assertThat(outline("p(B) :- delta(N), big(N+1,B).")).isEqualTo("delta[] Compute big[0]");
    assertThat(outline("p(A) :- big(N,A), delta(N+1).")).isEqualTo("delta[] Invert big[0]");
  }

  @Test
  void oneRowIsEnoughWhereNothingReadsIt() {
    assertThat(((Step.Scan) steps("p(X) :- delta(X), big(X,_).").get(1)).once()).isTrue();
  }
}
