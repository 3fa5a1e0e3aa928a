package dev.haltlog.jdbc.internal.runtime;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/**
 * Order, equality and arithmetic conversions for values as Calcite's generated code holds them. A
 * DATE is an Integer of days since 1970, an ARRAY a List, and a ROW an array or a List. For a
 * TIMESTAMP, see {@link Timestamps}.
 */
public final class SqlValues {
  private SqlValues() {}

  /** Compares two values of one type. NULL is the greatest. */
  @SuppressWarnings("unchecked") // The validator lets only comparable types meet.
  public static int compare(@Nullable Object left, @Nullable Object right) {
    if (left == null || right == null) {
      return Boolean.compare(left == null, right == null);
    }
    if (left instanceof Long one && right instanceof Long other) {
      return Long.compare(one, other);
    }
    if (left instanceof Double || left instanceof Float) {
      // Adding zero turns -0.0 into 0.0.
      return Double.compare(
          ((Number) left).doubleValue() + 0.0, ((Number) right).doubleValue() + 0.0);
    }
    if ((left instanceof Number || right instanceof Number)
        && left.getClass() != right.getClass()) {
      return decimal(left).compareTo(decimal(right));
    }
    if (left instanceof Object[] || left instanceof List) {
      return Arrays.compare(items(left), items(right), SqlValues::compare);
    }
    return ((Comparable<Object>) left).compareTo(right);
  }

  /** Whether a comparison holds between two values for which {@link #compare} gave this order. */
  public static boolean holds(SqlKind comparison, int order) {
    return switch (comparison) {
      case LESS_THAN -> order < 0;
      case LESS_THAN_OR_EQUAL -> order <= 0;
      case GREATER_THAN -> order > 0;
      case GREATER_THAN_OR_EQUAL -> order >= 0;
      case EQUALS, IS_NOT_DISTINCT_FROM -> order == 0;
      default -> order != 0;
    };
  }

  /** Stands for the value in a hash table: two keys are equal if the values are not distinct. */
  public static @Nullable Object key(@Nullable Object value) {
    // The commonest values come first, since a failing test for an interface such as List is slow.
    if (value instanceof Long || value instanceof String || value instanceof Integer) {
      return value;
    }
    if (value instanceof BigDecimal number) {
      return number.stripTrailingZeros();
    }
    if (value instanceof Double number) {
      return number + 0.0;
    }
    return value instanceof Object[] || value instanceof List ? new RowKey(items(value)) : value;
  }

  /** Stands for a row in a hash table whose rows all have the same width. */
  public static @Nullable Object rowKey(@Nullable Object[] row) {
    return row.length == 1 ? key(row[0]) : new RowKey(row);
  }

  /** The {@link #rowKey(Object[])} of these cells of a row. */
  public static @Nullable Object rowKey(@Nullable Object[] row, List<Integer> columns) {
    return columns.size() == 1 ? key(row[columns.get(0)]) : new RowKey(select(row, columns));
  }

  /** The {@link #key} of each cell of a row. */
  public static List<@Nullable Object> keys(@Nullable Object[] row) {
    @Nullable Object[] keys = new Object[row.length];
    for (int i = 0; i < keys.length; i++) {
      keys[i] = key(row[i]);
    }
    return Arrays.asList(keys);
  }

  /** Whether equal values of the two types have equal keys. */
  public static boolean hashAlike(RelDataType one, RelDataType other) {
    return (one.getSqlTypeName() == other.getSqlTypeName()
            && Timestamps.isFine(one) == Timestamps.isFine(other))
        || (SqlTypeUtil.isCharacter(one) && SqlTypeUtil.isCharacter(other));
  }

  /** These cells of a row. */
  public static @Nullable Object[] select(@Nullable Object[] row, List<Integer> columns) {
    @Nullable Object[] cells = new Object[columns.size()];
    for (int i = 0; i < cells.length; i++) {
      cells[i] = row[columns.get(i)];
    }
    return cells;
  }

  public static boolean hasNull(@Nullable Object[] row) {
    for (Object cell : row) {
      if (cell == null) {
        return true;
      }
    }
    return false;
  }

  /**
   * Any number as a decimal. A floating-point number counts as the decimal that it prints as, and a
   * fine timestamp as its milliseconds.
   */
  public static BigDecimal decimal(Object number) {
    if (number instanceof BigDecimal exact) {
      return exact;
    }
    if (number instanceof LocalDateTime time) {
      return Timestamps.exactMillis(time);
    }
    if (number instanceof Long || number instanceof Integer) {
      return BigDecimal.valueOf(((Number) number).longValue());
    }
    if (!Double.isFinite(((Number) number).doubleValue())) {
      throw DataError.outOfRange(number.toString());
    }
    return new BigDecimal(number.toString());
  }

  /** The number as a value of a numeric or interval type, rounded half up. */
  public static Object ofType(BigDecimal number, RelDataType type) {
    SqlTypeName name = type.getSqlTypeName();
    if (SqlTypeUtil.isApproximateNumeric(type)) {
      return name == SqlTypeName.REAL
          ? (Object) number.floatValue()
          : (Object) number.doubleValue();
    }
    int scale = name == SqlTypeName.DECIMAL ? type.getScale() : 0;
    int wholeDigits = name == SqlTypeName.DECIMAL ? type.getPrecision() - scale : 19;
    long magnitude = (long) number.precision() - number.scale();
    try {
      // Rounding comes second, since it would take minutes for 1e999999999 or its inverse.
      BigDecimal rounded =
          magnitude > wholeDigits && number.signum() != 0
              ? number
              : (magnitude < -scale - 1 ? BigDecimal.ZERO : number)
                  .setScale(scale, RoundingMode.HALF_UP);
      if (rounded.signum() != 0 && (long) rounded.precision() - rounded.scale() > wholeDigits) {
        throw new ArithmeticException();
      }
      return switch (name) {
        case DECIMAL -> rounded;
        case TINYINT -> (Object) rounded.byteValueExact();
        case SMALLINT -> (Object) rounded.shortValueExact();
        case INTEGER, INTERVAL_YEAR, INTERVAL_YEAR_MONTH, INTERVAL_MONTH ->
            (Object) rounded.intValueExact();
        default -> (Object) rounded.longValueExact();
      };
    } catch (ArithmeticException tooLarge) {
      throw new DataError("22003", "Value " + number + " is out of range for " + type);
    }
  }

  /** The cells of a ROW, or the items of an ARRAY. */
  public static @Nullable Object[] items(Object value) {
    return value instanceof Object[] array ? array : ((List<?>) value).toArray();
  }
}
