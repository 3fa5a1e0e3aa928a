package dev.haltlog.evaluator.internal.join;

import dev.haltlog.analysis.internal.language.syntax.ArithmeticFault;

/** Receives the undefined arithmetic of one rule. */
public interface FaultListener {
  /** Whether a warning would be news. Confirming one takes work, so it is not done twice. */
  boolean isWanted();

  /** Whether an overflow too only drops the instance. */
  default boolean dropsEveryFault() {
    return false;
  }

  void add(ArithmeticFault fault);
}
