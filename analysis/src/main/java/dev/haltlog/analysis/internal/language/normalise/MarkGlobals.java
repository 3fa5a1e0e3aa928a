package dev.haltlog.analysis.internal.language.normalise;

import dev.haltlog.analysis.internal.language.core.Clause;
import dev.haltlog.analysis.internal.language.core.Goal;
import dev.haltlog.analysis.internal.language.core.Head;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Variable;
import dev.haltlog.analysis.internal.language.syntax.Variables;
import io.vavr.collection.List;
import java.util.function.UnaryOperator;

/**
 * Tells each aggregate and conditional literal which of its variables the rest of its clause owns.
 */
final class MarkGlobals {
  private static final int IN_HEAD = -1;

  private MarkGlobals() {}

  static Clause in(Clause clause) {
    if (clause.head() instanceof Head.Atomic
        && clause.body().forAll(goal -> goal instanceof Goal.Positive)) {
      return clause;
    }
    Variables globals = Variables.in(clause.head().terms()).plus(variables(clause.body()));
    return new Clause(
        withOwnLocals(clause.head(), globals),
        clause.body().map(goal -> mark(goal, globals)),
        clause.isFact(),
        clause.span());
  }

  /**
   * Renames the local variables of a head's atoms. Later passes put an atom's condition beside the
   * body, where it must not capture a local variable of an aggregate.
   */
  private static Head withOwnLocals(Head head, Variables globals) {
    UnaryOperator<Term> rename =
        term -> term.substitute(it -> globals.contains(it) ? it : it.copy(IN_HEAD));
    List<Head.Candidate> candidates =
        head.candidates()
            .map(
                it ->
                    new Head.Candidate(
                        it.atom().map(rename),
                        it.tuple().map(rename),
                        it.condition().map(goal -> renamed(goal, rename))));
    if (head instanceof Head.Choice choice) {
      return new Head.Choice(choice.function(), candidates, choice.guards());
    }
    return head instanceof Head.Disjunction ? new Head.Disjunction(candidates) : head;
  }

  /**
   * A condition has no aggregate and no conditional literal, and its equations are not solved yet.
   */
  private static Goal renamed(Goal goal, UnaryOperator<Term> rename) {
    if (goal instanceof Goal.Positive it) {
      return new Goal.Positive(it.atom().map(rename), it.span());
    }
    if (goal instanceof Goal.Negation it) {
      return new Goal.Negation(it.atom().map(rename), it.twice(), it.span());
    }
    if (goal instanceof Goal.Unify it) {
      return new Goal.Unify(rename.apply(it.left()), rename.apply(it.right()));
    }
    if (goal instanceof Goal.Compute it) {
      return new Goal.Compute((Variable) rename.apply(it.result()), rename.apply(it.expression()));
    }
    if (goal instanceof Goal.Range it) {
      return new Goal.Range(
          (Variable) rename.apply(it.result()), rename.apply(it.low()), rename.apply(it.high()));
    }
    return ((Goal.Compare) goal).map(rename);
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
    if (goal instanceof Goal.Conditional it) {
      Variables shared = Variables.of(variables(it.inner())).filter(globals::contains);
      return new Goal.Conditional(it.condition(), it.consequents(), shared, it.span());
    }
    return goal;
  }

  private static List<Variable> variables(List<Goal> goals) {
    return goals.flatMap(Goal::variables);
  }
}
