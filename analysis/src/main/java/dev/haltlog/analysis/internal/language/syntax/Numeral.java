package dev.haltlog.analysis.internal.language.syntax;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * An exact number, kept without trailing zeros after the point, so that 7.0 is 7. A whole number
 * within 64 bits is an integer, and any other number a decimal.
 *
 * @param notation serves warnings alone, and is no part of the number's identity
 */
public record Numeral(BigDecimal value, Notation notation) implements Term {
  /**
   * How the program wrote the number. The parser works out constant arithmetic, whose result takes
   * whichever of its operands' notations is declared last here.
   */
  public enum Notation {
    PLAIN,
    /** With a point or an exponent. */
    DECIMAL,
    /** As an integer division of numbers that were written as decimals, such as 7.0/2.0. */
    TRUNCATED
  }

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

  public Numeral(BigDecimal value) {
    this(value, Notation.PLAIN);
  }

  public static Numeral of(long value) {
    return new Numeral(BigDecimal.valueOf(value));
  }

  /** The number that {@link BigDecimal} reads in the text, or null if it has too many digits. */
  public static @Nullable Numeral parse(String text, Notation notation) {
    if (text.length() > MAX_DIGITS) {
      return null;
    }
    try {
      BigDecimal value = new BigDecimal(text);
      return hasFewEnoughDigits(value) ? new Numeral(value, notation) : null;
    } catch (NumberFormatException exponentBeyondAnInt) {
      return null;
    }
  }

  /** Whether {@code value} is short enough to be made a numeral. */
  public static boolean hasFewEnoughDigits(BigDecimal value) {
    return Math.max(value.precision(), value.scale()) - Math.min(0L, value.scale()) <= MAX_DIGITS;
  }

  public boolean isInteger() {
    return value.scale() == 0 && !overflows();
  }

  /**
   * Whether this is a whole number beyond 64 bits. Arithmetic on integers fails with such a result.
   */
  public boolean overflows() {
    return value.scale() == 0 && (value.compareTo(LEAST) < 0 || value.compareTo(GREATEST) > 0);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Numeral that && value.compareTo(that.value) == 0;
  }

  @Override
  public int hashCode() {
    return value.hashCode();
  }

  /** A whole number beyond 64 bits gets an exponent, since its bare digits would not read back. */
  @Override
  public String toString() {
    if (!overflows()) {
      return value.toPlainString();
    }
    int exponent = value.precision() - 1;
    return value.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
  }

  @Override
  public <R> R accept(Term.Visitor<R> visitor) {
    return visitor.visit(this);
  }
}
