package dev.haltlog.jdbc.internal.function;

import dev.haltlog.jdbc.internal.runtime.DataError;
import dev.haltlog.jdbc.internal.runtime.SqlValues;
import java.math.BigDecimal;
import java.math.RoundingMode;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;

/** Arithmetic that Calcite does with 16 digits only, or for which it gives NaN or an infinity. */
public final class NumberFunctions {
  private NumberFunctions() {}

  public static Object divide(Object dividend, Object divisor, RelDataType type) {
    if (SqlTypeUtil.isDecimal(type)) {
      return SqlValues.decimal(dividend)
          .divide(nonZero(divisor), type.getScale(), RoundingMode.HALF_UP);
    }
    double quotient = ((Number) dividend).doubleValue() / nonZero(divisor).doubleValue();
    return type.getSqlTypeName() == SqlTypeName.REAL
        ? (Object) (float) quotient
        : (Object) quotient;
  }

  public static Object remainder(Object dividend, Object divisor, RelDataType type) {
    return SqlValues.ofType(SqlValues.decimal(dividend).remainder(nonZero(divisor)), type);
  }

  /** Rounds to this many places after the point, or before it if they are negative. */
  public static Object round(Object number, long places, RoundingMode mode, RelDataType type) {
    BigDecimal exact = SqlValues.decimal(number);
    // Beyond these bounds the result stays the same, and only the cost grows.
    long scale = Math.min(exact.scale(), Math.max(places, exact.scale() - exact.precision() - 1L));
    return SqlValues.ofType(exact.setScale((int) scale, mode), type);
  }

  /** Arithmetic whose result is an interval, on the amounts of intervals and on numbers. */
  public static Object onIntervals(SqlKind operator, Object[] operands, RelDataType type) {
    BigDecimal left = SqlValues.decimal(operands[0]);
    BigDecimal right = SqlValues.decimal(operands[operands.length - 1]);
    BigDecimal amount =
        switch (operator) {
          case PLUS -> left.add(right);
          case MINUS -> left.subtract(right);
          case TIMES -> left.multiply(right);
          case DIVIDE -> left.divide(nonZero(right), 0, RoundingMode.DOWN);
          default -> left.negate();
        };
    return SqlValues.ofType(amount.setScale(0, RoundingMode.DOWN), type);
  }

  public static Object finite(String function, Object result) {
    if (!Double.isFinite(((Number) result).doubleValue())) {
      throw new DataError("22003", "the result of " + function + " is not a finite number");
    }
    return result;
  }

  private static BigDecimal nonZero(Object divisor) {
    BigDecimal exact = SqlValues.decimal(divisor);
    if (exact.signum() == 0) {
      throw new DataError("22012", "Division by zero");
    }
    return exact;
  }
}
