package dev.haltlog.evaluator.internal.join;

import dev.haltlog.analysis.internal.syntax.ArithmeticFault;

/** Receives the undefined arithmetic of one rule. */
public interface Warnings {
  /** Whether a warning would be news. Confirming one takes work, so it is not done twice. */
  boolean isWanted();

  void add(ArithmeticFault fault);
}
