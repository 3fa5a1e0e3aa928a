package dev.haltlog.analysis.internal.termination.relations;

import dev.haltlog.analysis.internal.language.core.Goal;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Comparison;
import dev.haltlog.analysis.internal.language.syntax.Numeral;
import dev.haltlog.analysis.internal.language.syntax.Operation;
import dev.haltlog.analysis.internal.language.syntax.Operator;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Variables;
import dev.haltlog.analysis.internal.termination.budget.Budget;
import dev.haltlog.analysis.internal.termination.certificate.Assumptions;
import dev.haltlog.analysis.internal.termination.certificate.Norm;
import dev.haltlog.analysis.internal.termination.certificate.NumberKind;
import dev.haltlog.analysis.internal.termination.certificate.Premise;
import dev.haltlog.analysis.internal.termination.linear.Linear;
import dev.haltlog.analysis.internal.termination.linear.Polyhedron;
import dev.haltlog.analysis.internal.termination.standard.PositiveRule;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import java.math.BigDecimal;

/**
 * Cuts a polyhedron by what a rule's comparisons and arithmetic say of values. The checker's {@code
 * NumberAxioms} must know each fact that is used here.
 */
final class ArithmeticCuts {
  private final Polyhedron<Term> polyhedron;

  private ArithmeticCuts(Polyhedron<Term> polyhedron) {
    this.polyhedron = polyhedron;
  }

  static void add(
      PositiveRule rule,
      Assumptions assumptions,
      boolean boundedScale,
      Polyhedron<Term> polyhedron,
      Budget budget) {
    ArithmeticCuts facts = new ArithmeticCuts(polyhedron);
    for (Atom atom : rule.body()) {
      for (Premise.NumericColumn column :
          assumptions.columns().filter(it -> it.position().predicate().equals(atom.signature()))) {
        Linear<Term> value = value(column.position().termIn(atom));
        column.least().forEach(bound -> facts.atMost(Linear.constant(bound), value));
        column.greatest().forEach(bound -> facts.atMost(value, Linear.constant(bound)));
      }
    }
    RuleKinds kinds = new RuleKinds(rule, assumptions, budget);
    // A polyhedron takes only so many cuts, so those on the body's own variables go first.
    Variables matched = Variables.in(rule.body().flatMap(Atom::arguments));
    for (Goal.Compare condition :
        rule.conditions()
            .sortBy(it -> !it.variables().toList().exists(matched::contains))
            .sortBy(it -> it.comparison() == Comparison.UNEQUAL)) {
      NumberKind kind = kinds.of(condition.left()).or(kinds.of(condition.right()));
      if (condition.comparison() == Comparison.EQUAL) {
        facts.equation(condition);
      } else if (kind == NumberKind.INTEGER) {
        facts.inequality(condition, Linear.constant(1));
      } else if (kind == NumberKind.NUMBER) {
        facts.inequality(condition, boundedScale ? Linear.of(Norms.GAP) : Linear.constant(0));
      }
    }
    rule.operations().filter(it -> !it.isLinear()).forEach(facts::operation);
  }

  private void equation(Goal.Compare it) {
    boolean isInterval =
        it.right() instanceof Operation operation && operation.operator() == Operator.INTERVAL;
    atMost(value(isInterval ? it.right().children().head() : it.right()), value(it.left()));
    atMost(value(it.left()), value(isInterval ? it.right().children().last() : it.right()));
  }

  private void inequality(Goal.Compare it, Linear<Term> gap) {
    Linear<Term> rise = value(it.right()).minus(value(it.left()));
    if (it.comparison() == Comparison.UNEQUAL) {
      List.of(rise, rise.negate()).filter(polyhedron::entails).forEach(side -> atMost(gap, side));
    } else {
      boolean rising = it.comparison().holds(-1) != it.negated();
      boolean strict = it.comparison().holds(0) == it.negated();
      atMost(strict ? gap : Linear.constant(0), rising ? rise : rise.negate());
    }
  }

  private void operation(Operation term) {
    Linear<Term> zero = Linear.constant(0);
    Linear<Term> result = value(term);
    Term second = term.children().last();
    Linear<Term> left = value(term.children().head());
    Linear<Term> right = value(second);
    Operator operator = term.operator();
    if (operator == Operator.ABSOLUTE) {
      for (Linear<Term> signed : List.of(left, left.negate())) {
        atMost(signed, result);
        if (polyhedron.entails(signed)) {
          atMost(result, signed);
        }
      }
    } else if (operator == Operator.QUOTIENT) {
      if (polyhedron.entails(left) && polyhedron.entails(right)) {
        atMost(zero, result);
        atMost(result, left);
      }
      if (second instanceof Numeral by && by.value().signum() > 0) {
        remainder(left.minus(result.times(by.value())), left, right);
      }
    } else if (operator == Operator.REMAINDER) {
      remainder(
          result,
          left,
          polyhedron.entails(right)
              ? right
              : value(Operation.of(Operator.ABSOLUTE, List.of(second))));
      if (polyhedron.entails(left)) {
        atMost(result, left);
      }
    } else if (operator == Operator.AND) {
      for (Linear<Term> mask : List.of(left, right).filter(polyhedron::entails)) {
        atMost(zero, result);
        atMost(result, mask);
      }
    } else if (operator == Operator.MULTIPLY) {
      List<Integer> small = List.of(0, 1, 2);
      List<Tuple2<Integer, Integer>> corners =
          small
              .filter(i -> polyhedron.entails(left.plus(-i)))
              .crossProduct(small.filter(j -> polyhedron.entails(right.plus(-j))))
              .toList();
      for (Tuple2<Integer, Integer> at :
          term.children().head().equals(second) ? corners.appendAll(small.zip(small)) : corners) {
        Linear<Term> tangent =
            left.times(BigDecimal.valueOf(at._2())).plus(right.times(BigDecimal.valueOf(at._1())));
        atMost(tangent.plus(-1L * at._1() * at._2()), result);
      }
    }
  }

  private void remainder(Linear<Term> remainder, Linear<Term> dividend, Linear<Term> magnitude) {
    atMost(
        polyhedron.entails(dividend) ? Linear.constant(0) : magnitude.negate().plus(1), remainder);
    atMost(remainder, magnitude.plus(-1));
  }

  private void atMost(Linear<Term> lesser, Linear<Term> greater) {
    polyhedron.cut(greater.minus(lesser));
  }

  private static Linear<Term> value(Term term) {
    return Norms.of(Norm.VALUE, term);
  }
}
