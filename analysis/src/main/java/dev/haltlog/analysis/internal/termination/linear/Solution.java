package dev.haltlog.analysis.internal.termination.linear;

import io.vavr.control.Option;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;

/** A rational point, as whole numbers over one denominator. */
public final class Solution {
  private static final double TOLERANCE = 1e-7;

  private final Function<Object, BigInteger> numerators;
  private final BigInteger denominator;

  Solution(Function<Object, BigInteger> numerators, BigInteger denominator) {
    this.numerators = numerators;
    this.denominator = denominator;
  }

  /**
   * The point with small denominators that the floating-point one most likely stands for.
   *
   * @param representative the coordinate that an unknown has its value from; without one it is 0
   */
  static Solution near(Map<Object, Double> point, Function<Object, Option<Object>> representative) {
    BigInteger common = BigInteger.ONE;
    for (double value : point.values()) {
      BigInteger own = BigInteger.valueOf(denominator(value));
      common = common.multiply(own).divide(common.gcd(own));
    }
    Map<Object, BigInteger> numerators = new HashMap<>();
    for (Map.Entry<Object, Double> entry : point.entrySet()) {
      long own = denominator(entry.getValue());
      BigInteger numerator = new BigDecimal(Math.rint(entry.getValue() * own)).toBigInteger();
      numerators.put(entry.getKey(), numerator.multiply(common.divide(BigInteger.valueOf(own))));
    }
    return of(numerators, common, representative);
  }

  /** The point with these coordinates over the denominator. See {@link #near}. */
  static Solution of(
      Map<Object, BigInteger> numerators,
      BigInteger common,
      Function<Object, Option<Object>> representative) {
    return new Solution(
        it ->
            representative
                .apply(it)
                .flatMap(own -> Option.of(numerators.get(own)))
                .getOrElse(BigInteger.ZERO),
        common);
  }

  /** The unknown's value, scaled to a whole number. */
  public BigInteger get(Object unknown) {
    return numerators.apply(unknown);
  }

  /** Whether the form is at least 0 here. */
  public boolean satisfies(Linear<Object> form) {
    BigDecimal scaledUp =
        form.constant().multiply(new BigDecimal(denominator.subtract(BigInteger.ONE)));
    return form.valueAt(unknown -> new BigDecimal(get(unknown))).add(scaledUp).signum() >= 0;
  }

  /**
   * The denominator of the first convergent of the value's continued fraction that is within the
   * tolerance.
   */
  private static long denominator(double value) {
    long previous = 0;
    long current = 1;
    double rest = Math.abs(value) % 1;
    double allowed = TOLERANCE + Math.abs(value) * 1e-12;
    while (Math.abs(value * current - Math.rint(value * current)) > allowed * current) {
      long next = ((long) (1 / rest)) * current + previous;
      previous = current;
      current = next;
      rest = 1 / rest % 1;
    }
    return current;
  }
}
