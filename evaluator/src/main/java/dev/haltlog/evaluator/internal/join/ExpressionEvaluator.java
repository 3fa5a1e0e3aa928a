package dev.haltlog.evaluator.internal.join;

import static dev.haltlog.evaluator.internal.join.LongArithmetic.DECLINED;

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
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates expressions over one interpreter's registers. It first tries {@link LongArithmetic}. If
 * that declines any part of an expression, {@link Arithmetic} evaluates all of it again.
 *
 * <p>It adds one thing to that definition: a minus sign also applies to a symbol or a compound
 * term.
 */
final class ExpressionEvaluator {

  /** Exact arithmetic takes about as long as this many tuples, and longer with many digits. */
  private static final int WORK_PER_EXACT_OPERATION = 8;

  /**
   * An {@link Expression} in a form that is evaluated without a virtual call: a register if the
   * operator is null, and else that operator over the operands.
   */
  static final class Formula {
    private static final Expression.Visitor<Formula> CONVERTER =
        new Expression.Visitor<>() {
          @Override
          public Formula visit(Expression.Register register) {
            return new Formula(null, register.number(), new Formula[0]);
          }

          @Override
          public Formula visit(Expression.Apply apply) {
            Formula[] operands = new Formula[apply.operands().size()];
            for (int index = 0; index < operands.length; index++) {
              operands[index] = apply.operands().get(index).accept(this);
            }
            return new Formula(apply.operator(), -1, operands);
          }
        };

    final @Nullable Operator operator;
    final int register;
    final Formula[] operands;

    private Formula(@Nullable Operator operator, int register, Formula[] operands) {
      this.operator = operator;
      this.register = register;
      this.operands = operands;
    }

    static Formula of(Expression expression) {
      return expression.accept(CONVERTER);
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
    long integer = fastPath(formula);
    if (integer != DECLINED) {
      return terms.of(integer);
    }
    if (operator == Operator.NEGATE) {
      int operand = value(formula.operands[0]);
      return Functors.isNamed(terms.functor(operand))
          ? terms.negate(operand)
          : terms.of(Arithmetic.apply(operator, number(operand)));
    }
    return terms.of(exact(formula));
  }

  /** Compares two values, which cannot have a fault. */
  boolean holds(int left, Comparison comparison, int right) {
    return TermOrder.holds(terms, left, comparison, right);
  }

  boolean holds(Formula left, Comparison comparison, Formula right) {
    long a = fastPath(left);
    long b = a == DECLINED ? DECLINED : fastPath(right);
    return b != DECLINED
        ? comparison.holds(Long.compare(a, b))
        : TermOrder.holds(terms, value(left), comparison, value(right));
  }

  /**
   * The formula's value, as a bound of an interval.
   *
   * @throws ArithmeticFault if it is no integer
   */
  long intervalBound(Formula formula) {
    int value = value(formula);
    if (terms.functor(value) != Functors.INTEGER) {
      throw Arithmetic.boundIsNoInteger();
    }
    return terms.integer(value);
  }

  /**
   * The solution of the step's equation, or {@link TermStore#MISSING}. To have none is no fault:
   * the value just does not match.
   */
  int invert(Step.Invert step) {
    int source = registers[step.source()];
    if (step.signOnly() && Functors.isNamed(terms.functor(source))) {
      return step.factor().signum() < 0 ? terms.negate(source) : source;
    }
    Numeral number = terms.number(source);
    if (number == null) {
      return TermStore.MISSING;
    }
    Numeral solution = Arithmetic.solve(step.factor(), step.offset(), number, step.integral());
    return solution == null ? TermStore.MISSING : terms.of(solution);
  }

  private long fastPath(Formula formula) {
    Operator operator = formula.operator;
    if (operator == null) {
      return terms.integer(registers[formula.register]);
    }
    long a = fastPath(formula.operands[0]);
    long b = formula.operands.length == 1 ? a : fastPath(formula.operands[1]);
    return LongArithmetic.apply(operator, a, b);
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
      throw Arithmetic.operandIsNoNumber(value == TermStore.NULL);
    }
    return number;
  }
}
