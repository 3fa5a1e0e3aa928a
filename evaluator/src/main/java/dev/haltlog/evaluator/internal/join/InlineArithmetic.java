package dev.haltlog.evaluator.internal.join;

import dev.haltlog.analysis.internal.language.syntax.Operator;
import dev.haltlog.evaluator.internal.terms.TermStore;

/**
 * An operator on inline integers, for compiled joins. Each place in one has a single operator, so
 * the JVM inlines it.
 */
@FunctionalInterface
interface InlineArithmetic {
  /**
   * The result if it is an inline integer, and else a value that is none. A unary operator ignores
   * {@code b}.
   */
  int apply(int a, int b);

  static InlineArithmetic of(Operator operator) {
    return switch (operator) {
      case ADD -> (a, b) -> narrow((long) a + b);
      case SUBTRACT -> (a, b) -> narrow((long) a - b);
      case MULTIPLY -> (a, b) -> narrow((long) a * b);
      case QUOTIENT -> (a, b) -> b == 0 ? TermStore.MISSING : a / b;
      case REMAINDER -> (a, b) -> b == 0 ? TermStore.MISSING : a % b;
      case AND -> (a, b) -> a & b;
      case OR -> (a, b) -> a | b;
      case XOR -> (a, b) -> a ^ b;
      case NEGATE -> (a, b) -> -a;
      case COMPLEMENT -> (a, b) -> ~a;
      case ABSOLUTE -> (a, b) -> a < 0 ? -a : a;
      case POWER, DIVIDE, POOL, INTERVAL -> (a, b) -> TermStore.MISSING;
    };
  }

  private static int narrow(long result) {
    return (int) result == result ? (int) result : TermStore.MISSING;
  }
}
