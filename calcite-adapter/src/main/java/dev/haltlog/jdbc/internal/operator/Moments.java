package dev.haltlog.jdbc.internal.operator;

import dev.haltlog.jdbc.internal.runtime.SqlValues;
import java.math.BigDecimal;
import java.math.MathContext;
import org.apache.calcite.rel.type.RelDataType;
import org.jspecify.annotations.Nullable;

/**
 * Variances, covariances and the correlation. The sums are exact, so the usual loss of digits in
 * the difference of two large squares does not occur.
 */
final class Moments implements Accumulator.Mergeable {
  private static final int GUARD_DIGITS = 40;

  private final String function;
  private final int yColumn;
  private final int xColumn;
  private final RelDataType type;
  private long count;
  private BigDecimal x = BigDecimal.ZERO;
  private BigDecimal y = BigDecimal.ZERO;
  private BigDecimal xx = BigDecimal.ZERO;
  private BigDecimal xy = BigDecimal.ZERO;
  private BigDecimal yy = BigDecimal.ZERO;

  /** A function of one argument has it as both columns. */
  Moments(String function, int yColumn, int xColumn, RelDataType type) {
    this.function = function;
    this.yColumn = yColumn;
    this.xColumn = xColumn;
    this.type = type;
  }

  @Override
  public void add(Object[] row) {
    if (row[xColumn] != null && row[yColumn] != null) {
      BigDecimal nextX = SqlValues.decimal(row[xColumn]);
      BigDecimal nextY = SqlValues.decimal(row[yColumn]);
      count++;
      x = x.add(nextX);
      y = y.add(nextY);
      xx = xx.add(nextX.multiply(nextX));
      xy = xy.add(nextX.multiply(nextY));
      yy = yy.add(nextY.multiply(nextY));
    }
  }

  @Override
  public void merge(Accumulator later) {
    Moments other = (Moments) later;
    count += other.count;
    x = x.add(other.x);
    y = y.add(other.y);
    xx = xx.add(other.xx);
    xy = xy.add(other.xy);
    yy = yy.add(other.yy);
  }

  @Override
  public @Nullable Object result() {
    BigDecimal n = BigDecimal.valueOf(count);
    BigDecimal spreadX = n.multiply(xx).subtract(x.multiply(x));
    BigDecimal spreadY = n.multiply(yy).subtract(y.multiply(y));
    BigDecimal dividend =
        switch (function) {
          case "REGR_SXX" -> spreadX;
          case "REGR_SYY" -> spreadY;
          default -> n.multiply(xy).subtract(x.multiply(y));
        };
    MathContext digits = new MathContext(dividend.precision() + GUARD_DIGITS);
    BigDecimal divisor =
        switch (function) {
          case "REGR_SXX", "REGR_SYY" -> n;
          case "CORR" -> spreadX.multiply(spreadY).sqrt(digits);
          case "VAR_POP", "STDDEV_POP", "COVAR_POP" -> n.multiply(n);
          default -> n.multiply(n.subtract(BigDecimal.ONE));
        };
    if (divisor.signum() == 0) {
      return null;
    }
    BigDecimal quotient = dividend.divide(divisor, digits);
    return SqlValues.ofType(function.startsWith("STDDEV") ? quotient.sqrt(digits) : quotient, type);
  }
}
