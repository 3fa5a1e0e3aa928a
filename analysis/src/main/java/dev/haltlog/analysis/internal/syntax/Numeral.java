package dev.haltlog.analysis.internal.syntax;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** An exact number, kept without trailing zeros after the point, so that 7.0 is 7. */
public record Numeral(BigDecimal value) implements Term {
  /** Repeated multiplication would otherwise spend all time and memory in one operation. */
  public static final int MAX_DIGITS = 10_000;

  private static final BigDecimal LEAST = BigDecimal.valueOf(Long.MIN_VALUE);
  private static final BigDecimal GREATEST = BigDecimal.valueOf(Long.MAX_VALUE);

  public Numeral {
    if (value.scale() > 0) {
      value = value.stripTrailingZeros();
    }
    if (value.scale() < 0) {
      value = value.setScale(0);
    }
  }

  public static Numeral of(long value) {
    return new Numeral(BigDecimal.valueOf(value));
  }

  /** Whether {@code value} is short enough to be made a numeral. */
  public static boolean hasFewEnoughDigits(BigDecimal value) {
    return Math.max(value.precision(), value.scale()) - Math.min(0L, value.scale()) <= MAX_DIGITS;
  }

  public boolean isInteger() {
    return value.scale() == 0;
  }

  /** Whether this is an integer beyond 64 bits, which the language does not have. */
  public boolean overflows() {
    return isInteger() && (value.compareTo(LEAST) < 0 || value.compareTo(GREATEST) > 0);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Numeral that && value.compareTo(that.value) == 0;
  }

  @Override
  public int hashCode() {
    return value.hashCode();
  }

  @Override
  public String toString() {
    return value.toPlainString();
  }
}
