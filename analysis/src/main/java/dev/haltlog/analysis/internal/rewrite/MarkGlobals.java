package dev.haltlog.analysis.internal.rewrite;

import dev.haltlog.analysis.internal.core.Clause;
import dev.haltlog.analysis.internal.core.Goal;
import dev.haltlog.analysis.internal.syntax.Variable;
import dev.haltlog.analysis.internal.syntax.Variables;
import io.vavr.collection.List;

/**
 * Tells each aggregate and conditional literal which of its variables the rest of its clause owns.
 */
final class MarkGlobals {
  private MarkGlobals() {}

  static Clause in(Clause clause) {
    if (clause.body().forAll(goal -> goal instanceof Goal.Match)) {
      return clause;
    }
    Variables globals = Variables.in(clause.head().terms()).plus(variables(clause.body()));
    return new Clause(
        clause.head(),
        clause.body().map(goal -> mark(goal, globals)),
        clause.isFact(),
        clause.span());
  }

  private static Goal mark(Goal goal, Variables globals) {
    if (goal instanceof Goal.Aggregate it) {
      Variables shared =
          Variables.in(it.elements().flatMap(Goal.Element::tuple))
              .plus(variables(it.inner()))
              .filter(globals::contains);
      return new Goal.Aggregate(
          it.negated(), it.function(), it.elements(), it.guards(), shared, it.span());
    }
    if (goal instanceof Goal.ForAll it) {
      Variables shared = Variables.of(variables(it.inner())).filter(globals::contains);
      return new Goal.ForAll(it.condition(), it.consequents(), shared, it.span());
    }
    return goal;
  }

  private static List<Variable> variables(List<Goal> goals) {
    return goals.flatMap(Goal::variables);
  }
}
