package dev.haltlog.analysis.internal.language.core;

import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Span;
import io.vavr.collection.List;

/**
 * A place where a clause reads a predicate.
 *
 * @param goal the outermost goal around the atom
 */
public record AtomOccurrence(Atom atom, Goal goal, Span span) {
  /** The atoms in a goal, at any depth. */
  public static List<AtomOccurrence> in(Goal goal) {
    return in(goal, goal);
  }

  private static List<AtomOccurrence> in(Goal goal, Goal outermost) {
    return goal.accept(
        new StructureVisitor<List<AtomOccurrence>>() {
          @Override
          public List<AtomOccurrence> visit(Goal.Positive positive) {
            return List.of(new AtomOccurrence(positive.atom(), outermost, positive.span()));
          }

          @Override
          public List<AtomOccurrence> visit(Goal.Negation negation) {
            return List.of(new AtomOccurrence(negation.atom(), outermost, negation.span()));
          }

          @Override
          public List<AtomOccurrence> visit(Goal.Aggregate aggregate) {
            return aggregate.inner().flatMap(inner -> in(inner, outermost));
          }

          @Override
          public List<AtomOccurrence> visit(Goal.Conditional conditional) {
            return conditional.inner().flatMap(inner -> in(inner, outermost));
          }

          @Override
          protected List<AtomOccurrence> visitBuiltIn(Goal.BuiltIn builtIn) {
            return List.empty();
          }
        });
  }

  /** Whether the atom is read as a plain positive literal. */
  public boolean isPositive() {
    return goal instanceof Goal.Positive;
  }
}
