package dev.haltlog.analysis.internal.core;

import dev.haltlog.analysis.internal.syntax.Atom;
import dev.haltlog.analysis.internal.syntax.Span;
import io.vavr.collection.List;

/**
 * A place where a clause reads a predicate.
 *
 * @param goal the outermost goal around the atom
 */
public record Use(Atom atom, Goal goal, Span span) {
  /** The atoms in a goal, at any depth. */
  public static List<Use> in(Goal goal) {
    return in(goal, goal);
  }

  private static List<Use> in(Goal goal, Goal outermost) {
    if (goal instanceof Goal.Match match) {
      return List.of(new Use(match.atom(), outermost, match.span()));
    }
    if (goal instanceof Goal.Negation negation) {
      return List.of(new Use(negation.atom(), outermost, negation.span()));
    }
    return goal.inner().flatMap(inner -> in(inner, outermost));
  }

  /** Whether the atom is read as a plain positive literal. */
  public boolean isPositive() {
    return goal instanceof Goal.Match;
  }
}
