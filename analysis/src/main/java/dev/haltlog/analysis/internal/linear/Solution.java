package dev.haltlog.analysis.internal.linear;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.HashMap;

/** A rational point, as whole numbers over one denominator. */
public final class Solution {
  private static final double TOLERANCE = 1e-7;

  private final java.util.Map<Object, BigInteger> numerators;
  private final BigInteger denominator;
  private final java.util.Set<Object> positive;

  /** An unknown without a numerator is 1 if it is in {@code positive}, and else 0. */
  Solution(
      java.util.Map<Object, BigInteger> numerators,
      BigInteger denominator,
      java.util.Set<Object> positive) {
    this.numerators = numerators;
    this.denominator = denominator;
    this.positive = positive;
  }

  /** The point with small denominators that the floating-point one most likely stands for. */
  static Solution near(java.util.Map<Object, Double> point, java.util.Set<Object> positive) {
    BigInteger common = BigInteger.ONE;
    for (double value : point.values()) {
      BigInteger own = BigInteger.valueOf(denominator(value));
      common = common.multiply(own).divide(common.gcd(own));
    }
    java.util.Map<Object, BigInteger> numerators = new HashMap<>();
    for (java.util.Map.Entry<Object, Double> entry : point.entrySet()) {
      long own = denominator(entry.getValue());
      BigInteger numerator = new BigDecimal(Math.rint(entry.getValue() * own)).toBigInteger();
      numerators.put(entry.getKey(), numerator.multiply(common.divide(BigInteger.valueOf(own))));
    }
    return new Solution(numerators, common, positive);
  }

  /** The unknown's value, scaled to a whole number. */
  public BigInteger get(Object unknown) {
    return numerators.getOrDefault(
        unknown, positive.contains(unknown) ? denominator : BigInteger.ZERO);
  }

  /** Whether the form is at least 0 here. */
  public boolean satisfies(Linear<Object> form) {
    BigDecimal scaledUp =
        form.constant().multiply(new BigDecimal(denominator.subtract(BigInteger.ONE)));
    return form.valueAt(unknown -> new BigDecimal(get(unknown))).add(scaledUp).signum() >= 0;
  }

  /** That of the first convergent of the continued fraction that is close enough. */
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
