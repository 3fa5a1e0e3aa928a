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
    if (goal instanceof Goal.Positive match) {
      return List.of(new AtomOccurrence(match.atom(), outermost, match.span()));
    }
    if (goal instanceof Goal.Negation negation) {
      return List.of(new AtomOccurrence(negation.atom(), outermost, negation.span()));
    }
    return goal.inner().flatMap(inner -> in(inner, outermost));
  }

  /** Whether the atom is read as a plain positive literal. */
  public boolean isPositive() {
    return goal instanceof Goal.Positive;
  }
}
