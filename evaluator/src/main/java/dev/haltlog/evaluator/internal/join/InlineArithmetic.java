package dev.haltlog.evaluator.internal.join;

import dev.haltlog.analysis.internal.language.syntax.Arithmetic;
import dev.haltlog.analysis.internal.language.syntax.Operator;
import dev.haltlog.evaluator.internal.terms.TermStore;

/**
 * The compiled joins' fast path of {@link Arithmetic}, on the integers that are their own value
 * (see {@link TermStore#isInline}). Each call in generated code has a single operator, so the JVM
 * inlines it.
 *
 * <p>No such operand is {@link Integer#MIN_VALUE}, so a negation, an absolute value or a quotient
 * cannot overflow an {@code int}. Sums and products are exact in a {@code long}.
 */
@FunctionalInterface
interface InlineArithmetic {
  /**
   * The exact result, or a value that is not inline, in which case the caller must fall back on the
   * interpreter. A unary operator ignores {@code b}.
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
