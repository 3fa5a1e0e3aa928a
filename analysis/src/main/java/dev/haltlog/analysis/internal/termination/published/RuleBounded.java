package dev.haltlog.analysis.internal.termination.published;

import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Variable;
import dev.haltlog.analysis.internal.termination.budget.Budget;
import dev.haltlog.analysis.internal.termination.certificate.Certificate;
import dev.haltlog.analysis.internal.termination.firing.Component;
import dev.haltlog.analysis.internal.termination.linear.DisjunctiveSolver;
import dev.haltlog.analysis.internal.termination.linear.Inequality;
import dev.haltlog.analysis.internal.termination.linear.Linear;
import dev.haltlog.analysis.internal.termination.linear.LinearProgram;
import dev.haltlog.analysis.internal.termination.standard.PositiveRule;
import io.vavr.collection.List;
import io.vavr.control.Option;

/**
 * The paper's <em>rule-bounded</em> criterion: positive weights under which the head of each
 * relevant rule is no larger than some atom of its srbody.
 */
public final class RuleBounded {
  private RuleBounded() {}

  public static Option<Certificate> prove(Component component, Budget budget) {
    LinearProgram program = new LinearProgram();
    component.positions().forEach(program::positive);
    component
        .rules()
        .forEach(rule -> budget.spend(rule.cost() * (1 + component.srbody(rule).size() / 8)));
    List<List<List<Linear<Object>>>> choices =
        component
            .relevant()
            .map(rule -> component.srbody(rule).map(atom -> inequality(rule, atom).conditions()));
    return DisjunctiveSolver.solve(program, choices, budget)
        .map(
            solution ->
                new Certificate.Weights(
                    component.positions().toLinkedMap(it -> it, solution::get)));
  }

  /** The body atom's weighted size less the head's is at least 0. */
  static Inequality<Variable> inequality(PositiveRule rule, Atom atom) {
    return Sizes.weighted(atom).minus(Sizes.weighted(rule.head()));
  }
}
