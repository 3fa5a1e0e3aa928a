package dev.haltlog.analysis.internal.termination.checker;

import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Variables;
import dev.haltlog.analysis.internal.termination.standard.PositiveRule;
import io.vavr.collection.List;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * The checker's own view of a component: rules that are proved together. A body atom is
 * <em>recursive</em> if one of these rules can derive it. Any other body atom matches only facts
 * and atoms of earlier components, which are finitely many.
 */
record CheckedComponent(
    List<PositiveRule> rules,
    Function<Atom, List<PositiveRule>> producers,
    Predicate<Atom> isRecursive) {
  List<Atom> recursiveAtoms(PositiveRule rule) {
    return rule.body().filter(isRecursive);
  }

  /** The variables of a rule that are finite whatever the component derives. */
  Variables given(PositiveRule rule) {
    return rule.determinedBy(rule.body().filter(isRecursive.negate()));
  }

  /**
   * Whether some head variable is not {@link #given}. A rule that is not relevant derives finitely
   * many atoms.
   */
  boolean isRelevant(PositiveRule rule) {
    return !given(rule).containsAll(rule.head().variables());
  }
}
