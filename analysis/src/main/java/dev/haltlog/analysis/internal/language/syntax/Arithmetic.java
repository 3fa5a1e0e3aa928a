package dev.haltlog.analysis.internal.language.syntax;

import io.vavr.collection.List;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The one definition of arithmetic: the value of each operator and of each sum, and the faults
 * where there is none.
 *
 * <p>All of it is exact, on {@link BigDecimal}. The evaluator has fast paths on {@code int} and
 * {@code long}, but these only ever give a result that is plainly exact, and leave every other case
 * and every fault to this class. {@code ArithmeticAgreementTest} holds them against it.
 */
public final class Arithmetic {
  private static final int INTEGER_BITS = 64;

  /**
   * The running total of a {@code #sum} or {@code #sum+}. Only the total of integers must fit 64
   * bits, and not each partial sum, or the order of the weights would matter.
   */
  public static final class Summation {
    private final AggregateFunction function;
    private BigDecimal sum = BigDecimal.ZERO;
    private boolean integersAlone = true;

    public Summation(AggregateFunction function) {
      this.function = function;
    }

    /** Adds the weight, unless the function leaves it out. */
    public void add(Numeral weight) {
      if (function.adds(weight)) {
        sum = sum.add(weight.value());
        integersAlone &= weight.isInteger();
      }
    }

    /**
     * The sum of the weights so far.
     *
     * @throws ArithmeticFault if they are all integers and their sum is none
     */
    public Numeral total() {
      Numeral total = new Numeral(sum);
      if (total.overflows() && integersAlone) {
        throw ArithmeticFault.overflow(function.toString());
      }
      return total;
    }
  }

  private Arithmetic() {}

  /**
   * Applies an arithmetic operator, exactly.
   *
   * @throws ArithmeticFault where there is no result
   */
  public static Numeral apply(Operator operator, Numeral... operands) {
    BigDecimal exact = exact(operator, operands);
    if (!Numeral.hasFewEnoughDigits(exact)) {
      throw ArithmeticFault.tooLong();
    }
    Numeral result = new Numeral(exact);
    if (result.overflows() && Arrays.stream(operands).allMatch(Numeral::isInteger)) {
      throw ArithmeticFault.overflow(describe(operator, operands));
    }
    return result;
  }

  /**
   * The x with {@code factor * x + offset = result}, or null if there is none. A solution beyond 64
   * bits is a decimal, so it counts unless x must be an integer.
   *
   * @param integral whether x must be an integer. If not, the factor must be 1 or -1.
   */
  public static @Nullable Numeral solve(
      BigDecimal factor, BigDecimal offset, Numeral result, boolean integral) {
    BigDecimal product = result.value().subtract(offset);
    if (integral && product.remainder(factor).signum() != 0) {
      return null;
    }
    // 1 and -1 are their own reciprocals.
    Numeral solution =
        new Numeral(integral ? product.divideToIntegralValue(factor) : product.multiply(factor));
    return solution.overflows() && integral ? null : solution;
  }

  /**
   * The fault of an operator that is applied to {@code #null}, or to another value that is no
   * number.
   */
  public static ArithmeticFault operandIsNoNumber(boolean isNull) {
    return ArithmeticFault.undefined(isNull ? "an operand is #null" : "an operand is no number");
  }

  /** The fault of a weight that is no number, which the sum leaves out. */
  public static ArithmeticFault weightIsNoNumber(AggregateFunction function) {
    return ArithmeticFault.undefined(function + " met a weight that is no number");
  }

  /** The fault of an interval with a bound that is no integer. */
  public static ArithmeticFault boundIsNoInteger() {
    return ArithmeticFault.undefined("an interval's bound is no integer");
  }

  private static BigDecimal exact(Operator operator, Numeral[] operands) {
    BigDecimal a = operands[0].value();
    BigDecimal b = operands[Math.min(1, operands.length - 1)].value();
    return switch (operator) {
      case ADD -> a.add(b);
      case SUBTRACT -> a.subtract(b);
      case MULTIPLY -> a.multiply(b);
      case NEGATE -> a.negate();
      case ABSOLUTE -> a.abs();
      case POWER -> power(operands[0], operands[1]);
      case DIVIDE -> a.divide(divisor(b), places(operands[2]), RoundingMode.HALF_UP);
      case QUOTIENT -> integral(operator, operands, (x, y) -> x.divide(divisor(b).toBigInteger()));
      case REMAINDER ->
          integral(operator, operands, (x, y) -> x.remainder(divisor(b).toBigInteger()));
      case AND -> integral(operator, operands, BigInteger::and);
      case OR -> integral(operator, operands, BigInteger::or);
      case XOR -> integral(operator, operands, BigInteger::xor);
      case COMPLEMENT -> integral(operator, operands, (x, y) -> x.not());
      case POOL, INTERVAL -> throw new IllegalArgumentException(operator + " is no arithmetic");
    };
  }

  private static BigDecimal integral(
      Operator operator, Numeral[] operands, BinaryOperator<BigInteger> function) {
    Numeral last = operands[operands.length - 1];
    if (!operands[0].isInteger() || !last.isInteger()) {
      throw ArithmeticFault.error(
          operator.symbol() + " is an integer operation, but got " + describe(operator, operands),
          "to divide decimals, write @divide(X,Y,Places)");
    }
    return new BigDecimal(
        function.apply(operands[0].value().toBigInteger(), last.value().toBigInteger()));
  }

  private static BigDecimal divisor(BigDecimal value) {
    if (value.signum() == 0) {
      throw ArithmeticFault.undefined("division by zero");
    }
    return value;
  }

  private static int places(Numeral places) {
    if (!places.isInteger()
        || places.value().signum() < 0
        || places.value().longValue() > Numeral.MAX_DIGITS) {
      throw ArithmeticFault.error(
          "@divide cannot round to " + places + " places",
          "Places is an integer from 0 to " + Numeral.MAX_DIGITS);
    }
    return places.value().intValue();
  }

  private static BigDecimal power(Numeral base, Numeral exponent) {
    BigDecimal value = base.value();
    if (!exponent.isInteger() || (!base.isInteger() && exponent.value().signum() < 0)) {
      throw ArithmeticFault.error(
          describe(Operator.POWER, base, exponent) + " has no exact value",
          "use a whole exponent of 0 or more, and @divide(X,Y,Places) for a reciprocal");
    }
    long times = exponent.value().longValue();
    if (times < 0) {
      divisor(value);
      return BigDecimal.ZERO; // As in clingo, even for the bases 1 and -1.
    }
    // Only 0, 1 and -1 can be raised so high without overflow.
    if (base.isInteger() && times > INTEGER_BITS) {
      if (value.abs().compareTo(BigDecimal.ONE) > 0) {
        throw ArithmeticFault.overflow(describe(Operator.POWER, base, exponent));
      }
      return times % 2 == 0 ? value.abs() : value;
    }
    if (times > Numeral.MAX_DIGITS / Math.max(value.precision() - 1, Math.max(value.scale(), 1))) {
      throw ArithmeticFault.tooLong();
    }
    return value.pow((int) times);
  }

  private static String describe(Operator operator, Numeral... operands) {
    return TermPrinter.print(operator, List.of(operands));
  }
}
