package dev.haltlog.jdbc.internal.runtime;

import com.google.common.math.IntMath;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;

/**
 * The two forms of a TIMESTAMP in a running plan. With up to three digits of a second, it is a Long
 * of milliseconds since 1970, as Calcite has it. A <em>fine</em> one, whose type has more digits,
 * is a LocalDateTime. Calcite's functions fail on that, so none can misread it.
 */
@SuppressWarnings("JavaLocalDateTimeGetNano") // The fraction of a second is the subject here.
public final class Timestamps {
  /** The digits of a second that Calcite's own timestamps have. */
  public static final int MILLISECOND_DIGITS = 3;

  /** The digits of a second that a model's timestamps may have. */
  public static final int NANOSECOND_DIGITS = 9;

  private static final int NANOS_PER_MILLI = 1_000_000;

  private Timestamps() {}

  public static boolean isFine(RelDataType type) {
    return type.getSqlTypeName() == SqlTypeName.TIMESTAMP
        && type.getPrecision() > MILLISECOND_DIGITS;
  }

  public static boolean isDateOrTimestamp(RelDataType type) {
    return SqlTypeUtil.isDate(type) || type.getSqlTypeName() == SqlTypeName.TIMESTAMP;
  }

  /** The TIMESTAMP to which a value of this type can be cast without losing a digit. */
  public static RelDataType typeFor(RelDataType type, RelDataTypeFactory types) {
    int digits =
        isFine(type) || SqlTypeUtil.isCharacter(type) ? NANOSECOND_DIGITS : MILLISECOND_DIGITS;
    return types.createTypeWithNullability(
        types.createSqlType(SqlTypeName.TIMESTAMP, digits), type.isNullable());
  }

  public static boolean isWholeMillisecond(LocalDateTime time) {
    return time.getNano() % NANOS_PER_MILLI == 0;
  }

  /** The milliseconds since 1970, without any finer digits. */
  public static long millis(LocalDateTime time) {
    return time.toInstant(ZoneOffset.UTC).toEpochMilli();
  }

  /** The milliseconds since 1970, with the finer digits as a fraction. */
  static BigDecimal exactMillis(LocalDateTime time) {
    return BigDecimal.valueOf(
            time.getNano() % NANOS_PER_MILLI, NANOSECOND_DIGITS - MILLISECOND_DIGITS)
        .add(BigDecimal.valueOf(millis(time)));
  }

  /**
   * The time that a value of either form stands for. A DATE, an Integer of days, is its midnight.
   */
  public static LocalDateTime time(Object value) {
    if (value instanceof Integer days) {
      return LocalDate.ofEpochDay(days).atStartOfDay();
    }
    return value instanceof Long millis
        ? LocalDateTime.ofInstant(Instant.ofEpochMilli(millis), ZoneOffset.UTC)
        : (LocalDateTime) value;
  }

  /** The time as a value of a DATE or TIMESTAMP type, without the digits that the type lacks. */
  public static Object ofType(LocalDateTime time, RelDataType type) {
    if (SqlTypeUtil.isDate(type)) {
      return (int) time.toLocalDate().toEpochDay();
    }
    int unit = IntMath.pow(10, NANOSECOND_DIGITS - type.getPrecision());
    LocalDateTime cut = time.withNano(time.getNano() / unit * unit);
    return isFine(type) ? cut : (Object) millis(cut);
  }
}
