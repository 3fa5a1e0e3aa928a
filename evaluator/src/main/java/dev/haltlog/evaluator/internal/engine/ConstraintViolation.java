package dev.haltlog.evaluator.internal.engine;

import dev.haltlog.analysis.Diagnostic;

/** The facts and rules break a constraint, so the program has no model. */
public final class ConstraintViolation extends RuntimeException {
  private final transient Diagnostic diagnostic;

  ConstraintViolation(Diagnostic diagnostic) {
    super(diagnostic.message(), null, false, false);
    this.diagnostic = diagnostic;
  }

  public Diagnostic diagnostic() {
    return diagnostic;
  }
}
