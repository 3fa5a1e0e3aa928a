package dev.haltlog.analysis.internal.termination.standard;

import dev.haltlog.analysis.internal.language.core.Goal;
import dev.haltlog.analysis.internal.language.core.VariableFlow;
import dev.haltlog.analysis.internal.language.syntax.AggregateFunction;
import dev.haltlog.analysis.internal.language.syntax.AggregateGuard;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Comparison;
import dev.haltlog.analysis.internal.language.syntax.Numeral;
import dev.haltlog.analysis.internal.language.syntax.Operation;
import dev.haltlog.analysis.internal.language.syntax.Operator;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Variable;
import io.vavr.collection.List;

/**
 * What one goal of P contributes to its rule in st(P). A proof trusts all of it, so each part must
 * hold wherever the goal does. To contribute less only weakens the proof, except for {@code
 * aggregated}, which must be complete.
 *
 * @param atoms the positive body atoms
 * @param equalities the equalities of terms, which are substituted away
 * @param flows the ways in which finitely many values of some variables leave finitely many of
 *     others
 * @param conditions what the goal says of the values of numbers
 * @param aggregated the variables from which the goal computes a number in a way that no condition
 *     shows
 */
record GoalTranslation(
    List<Atom> atoms,
    List<Goal.Unify> equalities,
    List<VariableFlow> flows,
    List<Goal.Compare> conditions,
    List<Variable> aggregated) {
  static GoalTranslation of(Goal goal) {
    return goal.accept(
        new Goal.Visitor<GoalTranslation>() {
          @Override
          public GoalTranslation visit(Goal.Positive it) {
            return new GoalTranslation(
                List.of(it.atom()), List.empty(), List.empty(), List.empty(), List.empty());
          }

          @Override
          public GoalTranslation visit(Goal.Negation it) {
            return stating(List.empty(), List.empty());
          }

          @Override
          public GoalTranslation visit(Goal.Unify it) {
            return new GoalTranslation(
                List.empty(), List.of(it), it.flows(), List.empty(), List.empty());
          }

          @Override
          public GoalTranslation visit(Goal.Compute it) {
            return stating(it.flows(), List.of(equation(it.result(), it.expression())));
          }

          @Override
          public GoalTranslation visit(Goal.Solve it) {
            // To lie in an interval is to be an integer.
            Variable integer = it.linear().variable();
            return stating(
                it.flows(),
                List.of(equation(it.result(), it.expression()), within(integer, integer, integer)));
          }

          @Override
          public GoalTranslation visit(Goal.Range it) {
            return stating(it.flows(), List.of(within(it.result(), it.low(), it.high())));
          }

          @Override
          public GoalTranslation visit(Goal.Compare it) {
            return stating(it.flows(), List.of(it));
          }

          @Override
          public GoalTranslation visit(Goal.Aggregate it) {
            boolean mayBeDecimal =
                it.function() != AggregateFunction.COUNT && !it.flows().isEmpty();
            return new GoalTranslation(
                List.empty(),
                List.empty(),
                it.flows(),
                it.negated() ? List.empty() : conditionsOnValue(it),
                mayBeDecimal ? it.globals().toList() : List.empty());
          }

          @Override
          public GoalTranslation visit(Goal.Conditional it) {
            return stating(List.empty(), List.empty());
          }
        });
  }

  private static GoalTranslation stating(List<VariableFlow> flows, List<Goal.Compare> conditions) {
    return new GoalTranslation(List.empty(), List.empty(), flows, conditions, List.empty());
  }

  /** A count V is an integer of at least 0, written V = 0..V. A sum is a number: V = V+0. */
  private static List<Goal.Compare> conditionsOnValue(Goal.Aggregate aggregate) {
    Term zero = Numeral.of(0);
    List<Term> values =
        aggregate
            .guards()
            .filter(guard -> guard.comparison() == Comparison.EQUAL)
            .map(AggregateGuard::bound);
    return switch (aggregate.function()) {
      case COUNT -> values.map(value -> within(value, zero, value));
      case SUM, SUM_POSITIVE ->
          values.map(value -> equation(value, Operation.of(Operator.ADD, List.of(value, zero))));
      case MIN, MAX -> List.empty();
    };
  }

  private static Goal.Compare within(Term value, Term low, Term high) {
    return equation(value, Operation.of(Operator.INTERVAL, List.of(low, high)));
  }

  private static Goal.Compare equation(Term left, Term right) {
    return new Goal.Compare(false, left, Comparison.EQUAL, right);
  }
}
