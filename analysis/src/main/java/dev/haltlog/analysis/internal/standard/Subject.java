package dev.haltlog.analysis.internal.standard;

import dev.haltlog.analysis.Signature;

/**
 * A program, with the predicates that receive data from outside its text.
 *
 * @param loaded each of these is an input predicate, even if it has rules
 */
public record Subject(StandardProgram program, java.util.Set<Signature> loaded) {
  /** Whether a proof for any input must let the predicate hold anything. */
  public boolean isInput(Signature predicate) {
    return loaded.contains(predicate) || !program.isDerived(predicate);
  }

  /** Whether some input fact is given. */
  public boolean hasInput() {
    return !loaded.isEmpty()
        || program.program().facts().exists(fact -> isInput(fact.signature()))
        || program.rules().exists(rule -> isInput(rule.head().signature()));
  }
}
