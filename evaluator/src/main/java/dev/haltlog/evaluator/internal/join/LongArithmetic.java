package dev.haltlog.evaluator.internal.join;

import dev.haltlog.analysis.internal.language.syntax.Arithmetic;
import dev.haltlog.analysis.internal.language.syntax.Operator;
import dev.haltlog.evaluator.internal.terms.TermStore;

/**
 * The interpreter's fast path of {@link Arithmetic}, on 64-bit integers. It gives the exact result
 * or {@link #DECLINED}, and never decides that there is a fault.
 */
final class LongArithmetic {
  /**
   * Stands for an operand or a result that is left to {@link Arithmetic}. It is also the least
   * {@code long}, so that one is always declined, and it is the only one whose negation, absolute
   * value or quotient can overflow.
   */
  static final long DECLINED = TermStore.NOT_INTEGER;

  private LongArithmetic() {}

  /** A unary operator takes its operand as both {@code a} and {@code b}. */
  static long apply(Operator operator, long a, long b) {
    if (a == DECLINED || b == DECLINED) {
      return DECLINED;
    }
    return switch (operator) {
      case ADD -> add(a, b);
      case SUBTRACT -> add(a, -b);
      case MULTIPLY -> multiply(a, b);
      case QUOTIENT -> b == 0 ? DECLINED : a / b;
      case REMAINDER -> b == 0 ? DECLINED : a % b;
      case AND -> a & b;
      case OR -> a | b;
      case XOR -> a ^ b;
      case NEGATE -> -a;
      case COMPLEMENT -> ~a;
      case ABSOLUTE -> Math.abs(a);
      case POWER, DIVIDE, POOL, INTERVAL -> DECLINED;
    };
  }

  /** A sum has overflowed exactly if its sign differs from that of both operands. */
  private static long add(long a, long b) {
    long sum = a + b;
    return ((a ^ sum) & (b ^ sum)) < 0 ? DECLINED : sum;
  }

  /**
   * A product fits exactly if the upper 64 of its 128 bits only repeat the sign of the lower 64.
   */
  private static long multiply(long a, long b) {
    long product = a * b;
    return Math.multiplyHigh(a, b) == product >> 63 ? product : DECLINED;
  }
}
