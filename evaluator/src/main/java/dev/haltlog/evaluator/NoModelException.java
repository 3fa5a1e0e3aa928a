package dev.haltlog.evaluator;

import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.HaltlogException;

/** A constraint is violated, or an atom holds beside its classical negation. */
public final class NoModelException extends HaltlogException {
  NoModelException(Diagnostic reason) {
    super(reason.toString());
  }
}
