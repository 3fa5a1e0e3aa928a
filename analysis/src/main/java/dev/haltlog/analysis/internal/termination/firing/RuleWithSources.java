package dev.haltlog.analysis.internal.termination.firing;

import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Variables;
import dev.haltlog.analysis.internal.termination.standard.PositiveRule;
import io.vavr.collection.List;

/**
 * A rule in which a search must bound the head.
 *
 * @param sources the body atoms from which the head may inherit a bound
 * @param finite the variables that are known to take finitely many values
 */
public record RuleWithSources(PositiveRule rule, List<Atom> sources, Variables finite) {
  /** Whether the term takes finitely many values. */
  public boolean isFinite(Term term) {
    return finite.containsAll(term.variables());
  }
}
