package dev.haltlog.evaluator.internal.join;

import dev.haltlog.analysis.internal.language.syntax.Arithmetic;
import dev.haltlog.analysis.internal.language.syntax.ArithmeticFault;
import dev.haltlog.analysis.internal.language.syntax.Comparison;
import dev.haltlog.analysis.internal.language.syntax.Numeral;
import dev.haltlog.analysis.internal.language.syntax.Operator;
import dev.haltlog.evaluator.internal.control.LimitPoller;
import dev.haltlog.evaluator.internal.plan.Expression;
import dev.haltlog.evaluator.internal.plan.Step;
import dev.haltlog.evaluator.internal.terms.Functors;
import dev.haltlog.evaluator.internal.terms.TermOrder;
import dev.haltlog.evaluator.internal.terms.TermStore;
import java.math.BigDecimal;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Arithmetic on stored values. Integers take a quick path in {@code long}s. Anything else makes
 * that path give {@link #SLOW}, and is then worked out exactly, with the language's faults.
 */
final class ExpressionEvaluator {
  static final long SLOW = TermStore.NOT_INTEGER;

  /** Exact arithmetic takes about as long as this many tuples, and longer with many digits. */
  private static final int WORK_PER_EXACT_OPERATION = 8;

  /** An expression, ready to evaluate. */
  static final class Formula {
    final @Nullable Operator operator;
    final int register;
    final Formula[] operands;

    Formula(Expression expression) {
      if (expression instanceof Expression.Apply apply) {
        operator = apply.operator();
        register = -1;
        operands = apply.operands().map(Formula::new).toJavaArray(Formula[]::new);
      } else {
        operator = null;
        register = ((Expression.Register) expression).number();
        operands = new Formula[0];
      }
    }
  }

  private final TermStore terms;
  private final int[] registers;
  private final LimitPoller poller;

  ExpressionEvaluator(TermStore terms, int[] registers, LimitPoller poller) {
    this.terms = terms;
    this.registers = registers;
    this.poller = poller;
  }

  /**
   * The formula's value.
   *
   * @throws ArithmeticFault if it has none
   */
  int value(Formula formula) {
    Operator operator = formula.operator;
    if (operator == null) {
      return registers[formula.register];
    }
    long quick = quick(formula);
    if (quick != SLOW) {
      return terms.of(quick);
    }
    if (operator == Operator.NEGATE) {
      int operand = value(formula.operands[0]);
      return Functors.isNamed(terms.functor(operand))
          ? terms.negate(operand)
          : terms.of(Arithmetic.apply(operator, number(operand)));
    }
    return terms.of(exact(formula));
  }

  boolean holds(Formula left, Comparison comparison, Formula right) {
    long a = quick(left);
    long b = a == SLOW ? SLOW : quick(right);
    return b != SLOW
        ? comparison.holds(Long.compare(a, b))
        : TermOrder.holds(terms, value(left), comparison, value(right));
  }

  /** An interval's bound. */
  long integer(Formula formula) {
    int value = value(formula);
    if (terms.functor(value) != Functors.INTEGER) {
      throw ArithmeticFault.undefined("an interval's bound is no integer");
    }
    return terms.integer(value);
  }

  /** The solution, or {@link TermStore#MISSING}. A value that has none is simply no match. */
  int invert(Step.Invert step) {
    int source = registers[step.source()];
    if (step.signOnly() && Functors.isNamed(terms.functor(source))) {
      return step.factor().signum() < 0 ? terms.negate(source) : source;
    }
    Numeral number = terms.number(source);
    if (number == null) {
      return TermStore.MISSING;
    }
    BigDecimal product = number.value().subtract(step.offset());
    if (step.integral() && product.remainder(step.factor()).signum() != 0) {
      return TermStore.MISSING;
    }
    Numeral solution =
        new Numeral(
            step.integral()
                ? product.divideToIntegralValue(step.factor())
                : product.multiply(step.factor()));
    return solution.overflows() && (step.integral() || number.isInteger())
        ? TermStore.MISSING
        : terms.of(solution);
  }

  private long quick(Formula formula) {
    Operator operator = formula.operator;
    if (operator == null) {
      return terms.integer(registers[formula.register]);
    }
    long a = quick(formula.operands[0]);
    long b = formula.operands.length == 1 ? a : quick(formula.operands[1]);
    if (a == SLOW || b == SLOW) {
      return SLOW;
    }
    return switch (operator) {
      case ADD -> add(a, b);
      case SUBTRACT -> add(a, -b);
      case MULTIPLY -> Math.multiplyHigh(a, b) == (a * b) >> 63 ? a * b : SLOW;
      case QUOTIENT -> b == 0 ? SLOW : a / b;
      case REMAINDER -> b == 0 ? SLOW : a % b;
      case AND -> a & b;
      case OR -> a | b;
      case XOR -> a ^ b;
      case NEGATE -> -a;
      case COMPLEMENT -> ~a;
      case ABSOLUTE -> Math.abs(a);
      case POWER, DIVIDE, POOL, INTERVAL -> SLOW;
    };
  }

  static long add(long a, long b) {
    long sum = a + b;
    return ((a ^ sum) & (b ^ sum)) < 0 ? SLOW : sum;
  }

  private Numeral exact(Formula formula) {
    Operator operator = formula.operator;
    if (operator == null) {
      return number(registers[formula.register]);
    }
    Numeral[] operands = new Numeral[formula.operands.length];
    Arrays.setAll(operands, index -> exact(formula.operands[index]));
    Numeral result = Arithmetic.apply(operator, operands);
    poller.countWork(WORK_PER_EXACT_OPERATION + result.value().scale());
    return result;
  }

  private Numeral number(int value) {
    Numeral number = terms.number(value);
    if (number == null) {
      throw ArithmeticFault.undefined(
          value == TermStore.NULL ? "an operand is #null" : "an operand is no number");
    }
    return number;
  }
}
