package dev.haltlog.analysis.internal.termination.checker;

import dev.haltlog.analysis.internal.language.core.Goal;
import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Comparison;
import dev.haltlog.analysis.internal.language.syntax.Compound;
import dev.haltlog.analysis.internal.language.syntax.Numeral;
import dev.haltlog.analysis.internal.language.syntax.Operation;
import dev.haltlog.analysis.internal.language.syntax.Operator;
import dev.haltlog.analysis.internal.language.syntax.SpecialValue;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Text;
import dev.haltlog.analysis.internal.language.syntax.Variable;
import dev.haltlog.analysis.internal.termination.certificate.Assumptions;
import dev.haltlog.analysis.internal.termination.certificate.NumberKind;
import dev.haltlog.analysis.internal.termination.certificate.Premise;
import dev.haltlog.analysis.internal.termination.standard.PositiveRule;
import io.vavr.collection.List;
import java.math.BigDecimal;
import java.util.function.IntPredicate;

/** States what a rule's comparisons and arithmetic say of the values of its terms. */
final class NumberAxioms {
  private final RuleConstraints constraints;
  private final CheckedKinds kinds;
  private final boolean boundedScale;

  NumberAxioms(RuleConstraints constraints, CheckedKinds kinds, boolean boundedScale) {
    this.constraints = constraints;
    this.kinds = kinds;
    this.boundedScale = boundedScale;
  }

  /**
   * The term's {@code Norm.VALUE} as a linear form. An operation that is not linear is an unknown
   * of its own.
   */
  static Sum value(Term term) {
    return term.accept(
        new Term.Visitor<Sum>() {
          @Override
          public Sum visit(Variable it) {
            return Sum.of(it);
          }

          @Override
          public Sum visit(Numeral it) {
            return Sum.of(it.value());
          }

          @Override
          public Sum visit(Text it) {
            return Sum.ZERO;
          }

          @Override
          public Sum visit(SpecialValue it) {
            return Sum.ZERO;
          }

          @Override
          public Sum visit(Compound it) {
            return ArgumentPosition.isInsideVariable(it) ? Sum.of(it) : Sum.ZERO;
          }

          @Override
          public Sum visit(Operation it) {
            return valueOfResult(it);
          }
        });
  }

  private static Sum valueOfResult(Operation term) {
    Term a = term.children().head();
    Term b = term.children().last();
    return switch (term.operator()) {
      case ADD -> value(a).plus(value(b));
      case SUBTRACT -> value(a).minus(value(b));
      case NEGATE -> value(a).negate();
      case MULTIPLY -> {
        if (a instanceof Numeral factor) {
          yield value(b).times(factor.value());
        }
        yield b instanceof Numeral factor ? value(a).times(factor.value()) : Sum.of(term);
      }
      case QUOTIENT, REMAINDER, DIVIDE, POWER, ABSOLUTE, AND, OR, XOR, COMPLEMENT, INTERVAL, POOL ->
          Sum.of(term);
    };
  }

  void state(PositiveRule rule, Assumptions assumptions) {
    for (Premise.NumericColumn column : assumptions.columns()) {
      for (Atom atom :
          rule.body().filter(it -> it.signature().equals(column.position().predicate()))) {
        Sum value = value(column.position().termIn(atom));
        column.least().forEach(least -> constraints.assume(value.minus(Sum.of(least))));
        column.greatest().forEach(greatest -> constraints.assume(Sum.of(greatest).minus(value)));
      }
    }
    // A disequality, like some axioms, needs a sign, which the earlier statements may give.
    rule.conditions().filter(it -> it.comparison() != Comparison.UNEQUAL).forEach(this::compare);
    rule.conditions().filter(it -> it.comparison() == Comparison.UNEQUAL).forEach(this::compare);
    rule.operations().filter(it -> !it.isLinear()).forEach(this::operation);
  }

  private void compare(Goal.Compare it) {
    Sum left = value(it.left());
    if (it.right() instanceof Operation interval && interval.operator() == Operator.INTERVAL) {
      between(value(interval.children().head()), left, value(interval.children().last()));
      return;
    }
    Sum difference = left.minus(value(it.right()));
    NumberKind kind = kinds.of(it.left()).or(kinds.of(it.right()));
    if (kind == NumberKind.ANY && it.comparison() != Comparison.EQUAL) {
      return;
    }
    IntPredicate possible = order -> it.comparison().holds(order) != it.negated();
    Sum gap =
        kind == NumberKind.INTEGER ? Sum.of(Sum.ONE) : boundedScale ? Sum.of(Sum.GAP) : Sum.ZERO;
    for (int sign : new int[] {1, -1}) {
      Sum side = difference.times(BigDecimal.valueOf(sign));
      if (!possible.test(-sign)
          || (it.comparison() == Comparison.UNEQUAL && constraints.meetsCondition(side))) {
        constraints.assume(possible.test(0) ? side : side.minus(gap));
      }
    }
  }

  private void operation(Operation term) {
    Sum result = value(term);
    Term right = term.children().last();
    Sum a = value(term.children().head());
    Sum b = value(right);
    switch (term.operator()) {
      case ABSOLUTE -> {
        between(result.negate(), a, result);
        List.of(a, a.negate())
            .filter(constraints::meetsCondition)
            .forEach(it -> constraints.assume(it.minus(result)));
      }
      case QUOTIENT -> {
        if (right instanceof Numeral divisor && divisor.value().signum() > 0) {
          remainder(a, a.minus(result.times(divisor.value())), b);
        }
        if (constraints.meetsCondition(a) && constraints.meetsCondition(b)) {
          between(Sum.ZERO, result, a);
        }
      }
      case REMAINDER -> {
        Sum magnitude =
            constraints.meetsCondition(b)
                ? b
                : value(Operation.of(Operator.ABSOLUTE, List.of(right)));
        remainder(a, result, magnitude);
        if (constraints.meetsCondition(a)) {
          constraints.assume(a.minus(result));
        }
      }
      case AND ->
          List.of(a, b)
              .filter(constraints::meetsCondition)
              .forEach(it -> between(Sum.ZERO, result, it));
      case MULTIPLY -> product(a, b, result, term.children().head().equals(right));
      default -> {
        // Without an axiom the result may be any number, which is true of every operator.
      }
    }
  }

  /** A remainder is below the divisor's magnitude, and has the sign of the dividend. */
  private void remainder(Sum dividend, Sum remainder, Sum magnitude) {
    Sum most = magnitude.plus(-1);
    between(constraints.meetsCondition(dividend) ? Sum.ZERO : most.negate(), remainder, most);
  }

  /**
   * States (a - i)(b - j) >= 0, multiplied out, for small i and j where both factors are at least 0
   * or are the same. These are the lower McCormick inequalities.
   */
  private void product(Sum a, Sum b, Sum product, boolean isSquare) {
    List<Long> bounds = List.of(0L, 1L, 2L);
    List<Long> lefts = bounds.filter(i -> constraints.meetsCondition(a.plus(-i)));
    List<Long> rights = bounds.filter(j -> constraints.meetsCondition(b.plus(-j)));
    for (long i : bounds) {
      for (long j : bounds) {
        if ((isSquare && i == j) || (lefts.contains(i) && rights.contains(j))) {
          constraints.assume(
              product
                  .minus(a.times(BigDecimal.valueOf(j)))
                  .minus(b.times(BigDecimal.valueOf(i)))
                  .plus(i * j));
        }
      }
    }
  }

  private void between(Sum low, Sum value, Sum high) {
    constraints.assume(value.minus(low));
    constraints.assume(high.minus(value));
  }
}
