package dev.haltlog.evaluator.internal.plan;

import dev.haltlog.analysis.internal.language.core.Goal;
import dev.haltlog.analysis.internal.language.core.VariableFlow;
import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Variable;
import dev.haltlog.analysis.internal.language.syntax.Variables;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.function.Predicate;

/**
 * Finds the equations that can be solved for the key of a look-up, such as {@code X = Y+D} for Y.
 *
 * <p>A look-up never meets the rows on which the equation's arithmetic has a fault. So a variable
 * qualifies only while a column or an interval that binds it holds nothing but moderate numbers.
 */
final class SolvableEquations {
  /** A quarter of the range of integers, which leaves room for the other operands. */
  private static final double MAX_PARTIAL_RESULT = 0x1p61;

  private SolvableEquations() {}

  /** The ways in which the equation can bind a variable, beyond those that it has by itself. */
  static List<VariableFlow> flows(Goal.Compute equation, List<Goal> body, Statistics statistics) {
    Variables operands = equation.expression().variables();
    if (equation.inverse().isDefined() || operands.contains(equation.result())) {
      return List.empty();
    }
    return operands
        .toList()
        .filter(
            unknown ->
                form(equation, unknown)
                    .exists(it -> isSafe(unknown, it.growth(), body, statistics)))
        .map(it -> new VariableFlow(equation.variables().minus(it.variables()), it.variables()));
  }

  /** The equation with both sides on the left, if it has one solution for the unknown. */
  static Option<LinearForm> form(Goal.Compute equation, Variable unknown) {
    Predicate<Term> isKnown = it -> !it.occurrences().contains(unknown);
    return LinearForm.of(equation.expression(), unknown, isKnown)
        .flatMap(left -> LinearForm.of(equation.result(), unknown, isKnown).map(left::minus))
        .filter(it -> it.factor().signum() != 0);
  }

  private static boolean isSafe(
      Variable unknown, double growth, List<Goal> body, Statistics statistics) {
    for (Goal goal : body) {
      if (goal instanceof Goal.Range it && it.result().equals(unknown)) {
        return true;
      }
      int column = goal instanceof Goal.Positive it ? it.atom().arguments().indexOf(unknown) : -1;
      if (column >= 0
          && goal instanceof Goal.Positive it
          && (statistics.isLarge(it.atom().signature())
              || statistics.forces(PlanTechnique.SOLVED_KEY))
          && statistics.magnitude(new ArgumentPosition(it.atom().signature(), column)) * growth
              < MAX_PARTIAL_RESULT) {
        return true;
      }
      // The unknown may itself be the result of an equation, as in a key I+1 of which I+1+D is
      // known.
      if (goal instanceof Goal.Compute it
          && it.result().equals(unknown)
          && it.inverse().isDefined()) {
        return true;
      }
    }
    return false;
  }
}
