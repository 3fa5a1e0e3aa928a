package dev.haltlog.analysis.internal.termination.divergence;

import dev.haltlog.analysis.internal.language.core.Goal;
import dev.haltlog.analysis.internal.language.core.LinearTerm;
import dev.haltlog.analysis.internal.language.syntax.Matching;
import dev.haltlog.analysis.internal.language.syntax.Numeral;
import dev.haltlog.analysis.internal.language.syntax.Operation;
import dev.haltlog.analysis.internal.language.syntax.Operator;
import dev.haltlog.analysis.internal.language.syntax.Ordering;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Variable;
import dev.haltlog.analysis.internal.language.syntax.Variables;
import dev.haltlog.analysis.internal.termination.budget.Budget;
import io.vavr.collection.Iterator;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import java.math.BigDecimal;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;

/**
 * Solves the goals of a ground firing other than its positive atoms. It is optimistic and
 * incomplete: it lets every negation pass, and tries only a few values of an interval. That is safe
 * because the checker replays each witness.
 */
final class ConditionSolver {
  private ConditionSolver() {}

  /** Whether a trial can fire a rule with this goal at all. */
  static boolean isSupported(Goal goal) {
    return !(goal instanceof Goal.Aggregate || goal instanceof Goal.Conditional);
  }

  /** The solutions, found only as they are asked for. */
  static Iterator<Map<Variable, Term>> solve(
      List<Goal> goals, Map<Variable, Term> bindings, Budget budget) {
    budget.spend(1 + goals.size());
    if (goals.isEmpty()) {
      return Iterator.of(bindings);
    }
    budget.spend(bindings.size() / 16);
    Variables bound = Variables.of(bindings.keySet());
    return goals
        .find(goal -> bound.containsAll(goal.variables()))
        .orElse(
            () -> goals.find(goal -> goal.flows().exists(flow -> bound.containsAll(flow.needs()))))
        .iterator()
        .flatMap(
            goal ->
                solve(charged(goal, bindings, budget), bindings)
                    .iterator()
                    .flatMap(more -> solve(goals.remove(goal), more, budget)));
  }

  /** Spends the cost of the goal's long expressions and long numbers, and returns the goal. */
  private static Goal charged(Goal goal, Map<Variable, Term> bindings, Budget budget) {
    long nodes =
        goal.accept(
            new Goal.Visitor<Long>() {
              @Override
              public Long visit(Goal.Positive it) {
                return 0L;
              }

              @Override
              public Long visit(Goal.Negation it) {
                return 0L;
              }

              @Override
              public Long visit(Goal.Unify it) {
                return 0L;
              }

              @Override
              public Long visit(Goal.Compute it) {
                return (long) it.expression().nodes();
              }

              @Override
              public Long visit(Goal.Solve it) {
                return 0L;
              }

              @Override
              public Long visit(Goal.Range it) {
                return 0L;
              }

              @Override
              public Long visit(Goal.Compare it) {
                return (long) it.left().nodes() + it.right().nodes();
              }

              @Override
              public Long visit(Goal.Aggregate it) {
                return 0L;
              }

              @Override
              public Long visit(Goal.Conditional it) {
                return 0L;
              }
            });
    budget.spend(nodes / 16 * 4);
    for (Variable variable : goal.variables()) {
      if (bindings.getOrElse(variable, variable) instanceof Numeral number) {
        budget.spendOnArithmetic(8 * nodes, number.value().unscaledValue().bitLength());
      }
    }
    return goal;
  }

  private static List<Map<Variable, Term>> solve(Goal goal, Map<Variable, Term> bindings) {
    UnaryOperator<Term> bind = term -> Matching.apply(bindings, term);
    BiFunction<Term, Term, List<Map<Variable, Term>>> match =
        (pattern, value) ->
            value.isValue() ? Matching.of(pattern, value, bindings).toList() : List.empty();
    return goal.accept(
        new Goal.Visitor<List<Map<Variable, Term>>>() {
          @Override
          public List<Map<Variable, Term>> visit(Goal.Positive it) {
            return List.of(bindings);
          }

          @Override
          public List<Map<Variable, Term>> visit(Goal.Negation it) {
            return List.of(bindings);
          }

          @Override
          public List<Map<Variable, Term>> visit(Goal.Unify it) {
            return bind.apply(it.left()).isValue()
                ? match.apply(it.right(), bind.apply(it.left()))
                : match.apply(it.left(), bind.apply(it.right()));
          }

          @Override
          public List<Map<Variable, Term>> visit(Goal.Compute it) {
            return bind.apply(it.expression()).variables().isEmpty()
                ? match.apply(it.result(), bind.apply(it.expression()))
                : it.inverse()
                    .toList()
                    .flatMap(linear -> invert(linear, bind.apply(it.result()), bindings));
          }

          @Override
          public List<Map<Variable, Term>> visit(Goal.Solve it) {
            return invert(it.linear(), bind.apply(it.result()), bindings);
          }

          @Override
          public List<Map<Variable, Term>> visit(Goal.Range it) {
            if (!(bind.apply(it.low()) instanceof Numeral low
                && bind.apply(it.high()) instanceof Numeral high)) {
              return List.empty();
            }
            return List.of(
                    bind.apply(it.result()),
                    high,
                    low,
                    Operation.of(Operator.ADD, List.of(low, Numeral.of(1))))
                .filter(
                    value ->
                        value instanceof Numeral number
                            && low.value().compareTo(number.value()) <= 0
                            && number.value().compareTo(high.value()) <= 0)
                .distinct()
                .flatMap(value -> match.apply(it.result(), value));
          }

          @Override
          public List<Map<Variable, Term>> visit(Goal.Compare it) {
            Term left = bind.apply(it.left());
            Term right = bind.apply(it.right());
            boolean holds =
                left.isValue()
                    && right.isValue()
                    && Ordering.decide(left, it.comparison(), right).contains(!it.negated());
            return holds ? List.of(bindings) : List.empty();
          }

          @Override
          public List<Map<Variable, Term>> visit(Goal.Aggregate it) {
            return List.empty();
          }

          @Override
          public List<Map<Variable, Term>> visit(Goal.Conditional it) {
            return List.empty();
          }
        });
  }

  private static List<Map<Variable, Term>> invert(
      LinearTerm linear, Term result, Map<Variable, Term> bindings) {
    if (!(result instanceof Numeral number)) {
      return List.empty();
    }
    BigDecimal[] split =
        number.value().subtract(linear.offset()).divideAndRemainder(linear.factor());
    return split[1].signum() == 0
        ? Matching.of(linear.variable(), new Numeral(split[0]), bindings).toList()
        : List.empty();
  }
}
