package dev.haltlog.analysis.internal.termination.published;

import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import dev.haltlog.analysis.internal.language.syntax.Unifier;
import dev.haltlog.analysis.internal.language.syntax.Variable;
import dev.haltlog.analysis.internal.termination.budget.Budget;
import dev.haltlog.analysis.internal.termination.linear.Inequality;
import dev.haltlog.analysis.internal.termination.linear.Linear;
import dev.haltlog.analysis.internal.termination.linear.LinearProgram;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.math.BigInteger;
import java.util.function.UnaryOperator;

/**
 * A cyclic path of the firing graph of a linear program, with the paper's test on it.
 *
 * @param rules r1 to rn, where rn fires r1 again. Each use of a rule is renamed apart by its index.
 */
record Cycle(List<LinearRule> rules) {
  /** The paper's <em>eq(π)</em>, as forms that equal 0. The closing edge has no part in it. */
  List<Linear<Variable>> equations() {
    List<Linear<Variable>> equations = List.empty();
    int use = 0;
    for (Tuple2<LinearRule, LinearRule> edge : rules.zip(rules.tail())) {
      Unifier unifier =
          Unifier.of(edge._1().rule().head().copy(use), edge._2().body().copy(use + 1)).get();
      use++;
      // A huge unifier is left out. With fewer equations, the inequality is only harder to show.
      if (unifier.isSmall()) {
        equations =
            equations.appendAll(
                unifier.bindings().map(it -> Linear.of(it._1()).minus(Sizes.of(it._2()))));
      }
    }
    return equations;
  }

  /** The weighted size of r1's body atom less that of rn's head is at least 0. */
  Inequality<Variable> inequality() {
    return Sizes.weighted(rules.head().body().copy(0))
        .minus(Sizes.weighted(rules.last().rule().head().copy(rules.size() - 1)));
  }

  /**
   * Positive weights under which the inequality holds wherever eq(π) does, if eq(π) has a solution.
   * Sizes range over the rationals here, which keeps both questions linear programs.
   */
  Option<List<BigInteger>> weights(Budget budget) {
    rules.forEach(it -> budget.spend(4 * it.rule().cost()));
    List<Linear<Variable>> equations = equations();
    Inequality<Variable> inequality = inequality();
    while (true) {
      equations = equations.filter(form -> !form.equals(Linear.<Variable>constant(0)));
      budget.spend(1 + equations.size() + rules.head().rule().cost());
      Option<UnaryOperator<Linear<Variable>>> elimination =
          equations.iterator().flatMap(Cycle::elimination).headOption();
      if (elimination.isEmpty()) {
        break;
      }
      equations = equations.map(elimination.get());
      inequality = inequality.map(elimination.get());
    }
    if (!isSatisfiable(equations, budget)) {
      return Option.none();
    }
    // By Farkas' lemma, the inequality follows if it does once multiples of the equations are
    // added.
    LinearProgram program = new LinearProgram();
    for (Linear<Variable> equation : equations) {
      program.signed(equation);
      inequality = inequality.plus(equation, equation);
    }
    List<ArgumentPosition> positions = ArgumentPosition.of(rules.head().body().signature());
    positions.forEach(program::positive);
    inequality.conditions().forEach(program::require);
    return program.solve(budget).map(solution -> positions.map(solution::get));
  }

  /** A substitution for a variable that the equation gives as a form that is never negative. */
  private static Option<UnaryOperator<Linear<Variable>>> elimination(Linear<Variable> equation) {
    for (Variable variable : equation.unknowns()) {
      Linear<Variable> value =
          Linear.of(variable).minus(equation.times(equation.coefficient(variable)));
      if (value.coefficient(variable).signum() == 0 && value.isNeverNegative()) {
        return Option.some(
            form ->
                form.coefficient(variable).signum() == 0
                    ? form
                    : form.substitute(it -> it.equals(variable) ? value : Linear.of(it)));
      }
    }
    return Option.none();
  }

  private static boolean isSatisfiable(List<Linear<Variable>> equations, Budget budget) {
    LinearProgram program = new LinearProgram();
    for (Linear<Variable> equation : equations) {
      Linear<Object> form = equation.substitute(Linear::of);
      program.require(form);
      program.require(form.negate());
    }
    return program.solve(budget).isDefined();
  }
}
