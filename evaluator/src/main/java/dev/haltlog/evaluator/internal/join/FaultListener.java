package dev.haltlog.evaluator.internal.join;

import dev.haltlog.analysis.internal.language.syntax.ArithmeticFault;

/**
 * Receives the faults of one rule that only drop an instance of it, such as a division by zero. Any
 * thread may call it.
 */
public interface FaultListener {
  /** False once the rule has its warning. Confirming a fault takes work, which is then saved. */
  boolean wantsWarning();

  /** Whether every fault, even an overflow, should just drop the instance without a warning. */
  default boolean dropsEveryFault() {
    return false;
  }

  void add(ArithmeticFault fault);
}
