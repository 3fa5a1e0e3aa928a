package dev.haltlog.analysis.internal.termination.checker;

import static org.assertj.core.api.Assertions.assertThat;

import dev.haltlog.analysis.internal.Programs;
import dev.haltlog.analysis.internal.language.core.Goal;
import dev.haltlog.analysis.internal.language.syntax.Numeral;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Variable;
import dev.haltlog.analysis.internal.termination.budget.Budget;
import dev.haltlog.analysis.internal.termination.certificate.Assumptions;
import dev.haltlog.analysis.internal.termination.certificate.Norm;
import dev.haltlog.analysis.internal.termination.standard.PositiveRule;
import io.vavr.Tuple2;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.control.Option;
import java.math.BigDecimal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds what the checker concludes about arithmetic against the arithmetic itself. */
class NumberAxiomsTest {
  private static final Variable X = Variable.named("X", 0);
  private static final Variable Y = Variable.named("Y", 0);
  private static final Variable R = Variable.named("R", 0);
  private static final List<BigDecimal> SAMPLES =
      List.of("-7", "-3", "-2", "-1", "-0.5", "0", "0.5", "1", "2", "3", "8").map(BigDecimal::new);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "|X|", "-X+0", "-(X/2)", "X&Y", "X?Y", "X^Y", "~X", "X/Y", "X/2", "X/(-2)", "X\\Y", "X\\3",
        "X*Y", "X*X", "X**3", "2*X-Y"
      })
  void eachEntailedInequalityHoldsOnSamples(String expression) {
    int entailed = 0;
    for (String guard : List.of("", ", X >= 0", ", X > 0, Y > 1", ", X < 0, Y != 0")) {
      PositiveRule rule = rule("r(R) :- q(X,Y), R = " + expression + guard + ".");
      RuleConstraints constraints = constraints(rule, Long.MAX_VALUE);
      List<Map<Term, BigDecimal>> firings =
          SAMPLES.crossProduct().flatMap(it -> fire(rule, it._1(), it._2())).toList();
      assertThat(firings.size()).isPositive();
      for (List<BigDecimal> factors : List.of(-1, 0, 1).map(BigDecimal::valueOf).crossProduct(4)) {
        List<Tuple2<Term, BigDecimal>> terms = List.<Term>of(X, Y, R, Sum.ONE).zip(factors);
        Sum form = terms.foldLeft(Sum.ZERO, (sum, it) -> sum.plus(it._2(), Sum.of(it._1())));
        if (constraints.entails(form)) {
          entailed += form.coefficient(R).signum() == 0 ? 0 : 1;
          for (Map<Term, BigDecimal> values : firings) {
            BigDecimal value =
                terms
                    .map(it -> it._2().multiply(values.get(it._1()).get()))
                    .reduce(BigDecimal::add);
            assertThat(value.signum()).as("%s at %s with%s", terms, values, guard).isNotNegative();
          }
        }
      }
    }
    boolean hasNoAxiom = List.of("X?Y", "X^Y", "~X", "X/(-2)", "X**3").contains(expression);
    assertThat(entailed == 0).isEqualTo(hasNoAxiom);
  }

  @Test
  void aSideConditionIsNotMetOnceTheBudgetIsSpent() {
    PositiveRule rule = rule("r(X) :- q(X), X+0 >= 0.");
    assertThat(constraints(rule, 1000).meetsCondition(Sum.of(X))).isTrue();
    assertThat(constraints(rule, 0).meetsCondition(Sum.of(X))).isFalse();
  }

  @Test
  void aTermThatIsNoNumberHasTheValueZero() {
    for (Term term : Programs.core("t(a,f(1),\"7\",#sup).").facts().head().arguments()) {
      assertThat(NumberAxioms.value(term).unknowns().size()).isZero();
    }
  }

  private static PositiveRule rule(String text) {
    return Programs.standard(text).rules().head();
  }

  private static RuleConstraints constraints(PositiveRule rule, long steps) {
    return new RuleConstraints(rule, Norm.VALUE, Assumptions.NONE, false, new Budget(steps));
  }

  /** The values of the unknowns, if the rule fires on these two numbers. */
  private static Option<Map<Term, BigDecimal>> fire(PositiveRule rule, BigDecimal x, BigDecimal y) {
    Map<Term, BigDecimal> values = LinkedHashMap.of(X, x, Y, y, Sum.ONE, BigDecimal.ONE);
    for (Goal.Compare condition : rule.conditions()) {
      Map<Term, BigDecimal> known = values;
      if (!(condition.right().substitute(it -> new Numeral(known.get(it).get()))
          instanceof Numeral right)) {
        return Option.none();
      }
      if (condition.left().equals(R)) {
        values = values.put(R, right.value());
      } else if (!condition
          .comparison()
          .holds(values.get(condition.left()).get().compareTo(right.value()))) {
        return Option.none();
      }
    }
    return Option.some(values);
  }
}
