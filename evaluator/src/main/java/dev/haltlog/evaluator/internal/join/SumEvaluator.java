package dev.haltlog.evaluator.internal.join;

import dev.haltlog.analysis.internal.language.syntax.Arithmetic;
import dev.haltlog.analysis.internal.language.syntax.Numeral;
import dev.haltlog.analysis.internal.language.syntax.Operator;
import dev.haltlog.evaluator.internal.control.LimitPoller;
import dev.haltlog.evaluator.internal.join.ExpressionEvaluator.Formula;
import dev.haltlog.evaluator.internal.plan.LinearSum;
import dev.haltlog.evaluator.internal.terms.TermStore;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;

/** Evaluates one {@link LinearSum} over an interpreter's registers, exactly. */
final class SumEvaluator {
  /** Exact arithmetic takes about as long as this many tuples. */
  private static final int WORK_PER_EXACT_SUM = 8;

  private final LinearSum.Addend[] addends;
  private final Formula[] formulas;
  private final long[] factors;
  private final BigDecimal divisor;
  private final long integerDivisor;
  private final int[] values;
  private final ExpressionEvaluator evaluator;
  private final TermStore terms;
  private final LimitPoller poller;
  private double magnitude;
  private boolean isExact;

  SumEvaluator(LinearSum sum, Interpreter interpreter) {
    this.addends = sum.addends().toJavaArray(LinearSum.Addend[]::new);
    this.formulas = sum.addends().map(it -> Formula.of(it.value())).toJavaArray(Formula[]::new);
    this.factors = new long[addends.length];
    Arrays.setAll(factors, index -> asLong(addends[index].factor()));
    this.divisor = sum.divisor();
    this.integerDivisor = asLong(divisor);
    this.values = new int[addends.length];
    this.evaluator = interpreter.evaluator();
    this.terms = interpreter.database().terms();
    this.poller = interpreter.poller();
  }

  /**
   * The sum, or {@link TermStore#MISSING} if it is no number.
   *
   * @param rounding for a quotient with endless digits
   * @throws ArithmeticFault if the rule's own arithmetic would have it, whatever the unknown is
   */
  int value(RoundingMode rounding) {
    long sum = 0;
    magnitude = 0;
    isExact = true;
    for (int index = 0; index < values.length; index++) {
      values[index] = evaluator.value(formulas[index]);
      long integer = terms.integer(values[index]);
      long product = LongArithmetic.apply(Operator.MULTIPLY, factors[index], integer);
      sum = LongArithmetic.apply(Operator.ADD, sum, product);
      magnitude = Math.max(magnitude, Math.abs((double) integer));
    }
    return LongArithmetic.apply(Operator.REMAINDER, sum, integerDivisor) == 0
        ? terms.of(sum / integerDivisor)
        : exactValue(rounding);
  }

  /** The greatest absolute value of an addend of the last sum, without its factor. */
  double magnitude() {
    return magnitude;
  }

  /** Whether the last sum needed no rounding. */
  boolean isExact() {
    return isExact;
  }

  private int exactValue(RoundingMode rounding) {
    poller.countWork(WORK_PER_EXACT_SUM);
    BigDecimal sum = BigDecimal.ZERO;
    boolean isNumber = true;
    magnitude = 0;
    for (int index = 0; index < values.length; index++) {
      Numeral number = terms.number(values[index]);
      if (number != null) {
        sum = sum.add(addends[index].factor().multiply(number.value()));
        magnitude = Math.max(magnitude, Math.abs(number.value().doubleValue()));
      } else if (addends[index].isOperand()) {
        throw Arithmetic.operandIsNoNumber(values[index] == TermStore.NULL);
      } else {
        isNumber = false;
      }
    }
    if (integerDivisor != 1) {
      // A quotient that ends has at most this many digits.
      int digits = sum.precision() + 4 * divisor.precision() + 1;
      BigDecimal quotient = sum.divide(divisor, new MathContext(digits, rounding));
      isExact = quotient.multiply(divisor).compareTo(sum) == 0;
      sum = quotient;
    }
    return isNumber && Numeral.hasFewEnoughDigits(sum.stripTrailingZeros())
        ? terms.of(new Numeral(sum))
        : TermStore.MISSING;
  }

  private static long asLong(BigDecimal number) {
    return new Numeral(number).isInteger() ? number.longValueExact() : LongArithmetic.DECLINED;
  }
}
