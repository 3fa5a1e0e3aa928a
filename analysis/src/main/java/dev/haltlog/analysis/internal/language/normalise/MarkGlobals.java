package dev.haltlog.analysis.internal.language.normalise;

import dev.haltlog.analysis.internal.language.core.Clause;
import dev.haltlog.analysis.internal.language.core.Goal;
import dev.haltlog.analysis.internal.language.core.Head;
import dev.haltlog.analysis.internal.language.core.StructureVisitor;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Variable;
import dev.haltlog.analysis.internal.language.syntax.Variables;
import io.vavr.collection.List;
import java.util.function.UnaryOperator;

/**
 * Records in each aggregate and conditional literal its <em>global</em> variables: those that also
 * occur outside all such goals of its clause. Its other variables are local to it.
 */
final class MarkGlobals {

  /** The number of the copy to which a head's local variables are renamed. */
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
    Renaming renaming = new Renaming(it -> globals.contains(it) ? it : it.copy(IN_HEAD));
    return head.mapElements(
        it ->
            new Head.Candidate(
                it.atom().map(renaming::in),
                it.tuple().map(renaming::in),
                it.condition().map(goal -> goal.accept(renaming))));
  }

  private static Goal mark(Goal goal, Variables globals) {
    return goal.accept(
        new StructureVisitor<Goal>() {
          @Override
          public Goal visit(Goal.Positive positive) {
            return positive;
          }

          @Override
          public Goal visit(Goal.Negation negation) {
            return negation;
          }

          @Override
          public Goal visit(Goal.Aggregate aggregate) {
            Variables shared =
                Variables.in(aggregate.elements().flatMap(Goal.Element::tuple))
                    .plus(variables(aggregate.inner()))
                    .filter(globals::contains);
            return new Goal.Aggregate(
                aggregate.negated(),
                aggregate.function(),
                aggregate.elements(),
                aggregate.guards(),
                shared,
                aggregate.span());
          }

          @Override
          public Goal visit(Goal.Conditional conditional) {
            Variables shared =
                Variables.of(variables(conditional.inner())).filter(globals::contains);
            return new Goal.Conditional(
                conditional.condition(), conditional.consequents(), shared, conditional.span());
          }

          @Override
          protected Goal visitBuiltIn(Goal.BuiltIn builtIn) {
            return builtIn;
          }
        });
  }

  private static List<Variable> variables(List<Goal> goals) {
    return goals.flatMap(Goal::variables);
  }

  /** Renames the variables in a goal of a condition. */
  private record Renaming(UnaryOperator<Variable> rename) implements Goal.Visitor<Goal> {
    Term in(Term term) {
      return term.substitute(rename::apply);
    }

    @Override
    public Goal visit(Goal.Positive goal) {
      return new Goal.Positive(goal.atom().map(this::in), goal.span());
    }

    @Override
    public Goal visit(Goal.Negation goal) {
      return new Goal.Negation(goal.atom().map(this::in), goal.twice(), goal.span());
    }

    @Override
    public Goal visit(Goal.Unify goal) {
      return new Goal.Unify(in(goal.left()), in(goal.right()));
    }

    @Override
    public Goal visit(Goal.Compute goal) {
      return new Goal.Compute(rename.apply(goal.result()), in(goal.expression()));
    }

    @Override
    public Goal visit(Goal.Range goal) {
      return new Goal.Range(rename.apply(goal.result()), in(goal.low()), in(goal.high()));
    }

    @Override
    public Goal visit(Goal.Compare goal) {
      return goal.map(this::in);
    }

    @Override
    public Goal visit(Goal.Solve goal) {
      throw new IllegalArgumentException("equations are solved only after this pass");
    }

    @Override
    public Goal visit(Goal.Aggregate goal) {
      throw new IllegalArgumentException("the parser nests no aggregate or condition");
    }

    @Override
    public Goal visit(Goal.Conditional goal) {
      throw new IllegalArgumentException("the parser nests no aggregate or condition");
    }
  }
}
