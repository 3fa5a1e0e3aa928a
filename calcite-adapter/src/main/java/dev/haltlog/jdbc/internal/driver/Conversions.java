package dev.haltlog.jdbc.internal.driver;

import com.google.common.base.Ascii;
import com.google.common.primitives.Primitives;
import dev.haltlog.jdbc.internal.query.ResultCells;
import dev.haltlog.jdbc.internal.query.SqlExceptions;
import dev.haltlog.jdbc.internal.schema.DateTimes;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.Temporal;
import java.util.Calendar;
import java.util.GregorianCalendar;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import javax.sql.rowset.serial.SerialClob;
import org.jspecify.annotations.Nullable;

/**
 * Converts a value to the type that a getter or a setter asks for. Values are those of {@link
 * ResultCells} and {@link ParameterValues}. One that does not fit is an error, and is never cut
 * down, except that a whole number drops a fraction and a date drops a time of day.
 */
final class Conversions {
  private static final int MAX_WHOLE_DIGITS = 100_000;
  private static final int MAX_QUOTED_LENGTH = 60;
  private static final Set<String> TRUE = Set.of("true", "t", "yes", "y", "on", "1");
  private static final Set<String> FALSE = Set.of("false", "f", "no", "n", "off", "0");

  private Conversions() {}

  static String text(Object value) {
    if (value instanceof String text) {
      return text;
    }
    if (value instanceof BigDecimal number) {
      return number.toPlainString();
    }
    if (value instanceof LocalDateTime time) {
      return DateTimes.sqlText(time);
    }
    if (value instanceof LocalTime time) {
      return DateTimeFormatter.ISO_LOCAL_TIME.format(time);
    }
    if (value instanceof byte[] bytes) {
      return HexFormat.of().formatHex(bytes);
    }
    if (value instanceof List<?> items) {
      return joined(items, "[", "]");
    }
    if (value instanceof ResultCells.RowValue row) {
      return joined(row.fields(), "{", "}");
    }
    return value instanceof ResultCells.IntervalValue interval ? interval.text() : value.toString();
  }

  static boolean truth(Object value) throws SQLException {
    if (value instanceof Boolean truth) {
      return truth;
    }
    if (value instanceof Number) {
      return decimal(value).signum() != 0;
    }
    String word = text(value).strip().toLowerCase(Locale.ROOT);
    if (!TRUE.contains(word) && !FALSE.contains(word)) {
      throw notConvertible(value, "truth value");
    }
    return TRUE.contains(word);
  }

  static BigDecimal decimal(Object value) throws SQLException {
    if (value instanceof BigDecimal number) {
      return number;
    }
    if (value instanceof Boolean truth) {
      return truth ? BigDecimal.ONE : BigDecimal.ZERO;
    }
    if (value instanceof ResultCells.IntervalValue interval) {
      return decimal(interval.amount());
    }
    if (!(value instanceof Number || value instanceof String)) {
      throw notConvertible(value, "number");
    }
    BigDecimal number;
    try {
      number = new BigDecimal(value.toString().strip());
    } catch (NumberFormatException e) {
      throw notConvertible(value, "number");
    }
    // Writing out an exponent such as that of 1e999999999 would take all memory.
    if (Math.abs((long) number.scale()) > MAX_WHOLE_DIGITS) {
      throw outOfRange(value, "a decimal");
    }
    return number;
  }

  /** The whole part of a number, which must fit in a signed integer of this many bits. */
  static long whole(Object value, int bits) throws SQLException {
    if (value instanceof Long || value instanceof Integer) {
      long number = ((Number) value).longValue();
      if (fitsSigned(number, bits)) {
        return number;
      }
    }
    BigInteger number = decimal(value).toBigInteger();
    if (number.bitLength() >= bits) {
      throw outOfRange(value, "an integer of " + bits + " bits; use getBigDecimal");
    }
    return number.longValue();
  }

  /**
   * In two's complement, a number fits if all bits from the narrower sign bit upwards are equal.
   * The arithmetic shift keeps just those, and so gives all zeros or all ones.
   */
  private static boolean fitsSigned(long number, int bits) {
    long signBits = number >> (bits - 1);
    return signBits == 0 || signBits == -1;
  }

  static double asDouble(Object value) throws SQLException {
    if (value instanceof Double || value instanceof Float) {
      return ((Number) value).doubleValue();
    }
    double number = decimal(value).doubleValue();
    if (Double.isInfinite(number)) {
      throw outOfRange(value, "a double");
    }
    return number;
  }

  static float asFloat(Object value) throws SQLException {
    double number = asDouble(value);
    if (Double.isFinite(number) && Float.isInfinite((float) number)) {
      throw outOfRange(value, "a float");
    }
    return (float) number;
  }

  static byte[] bytes(Object value) throws SQLException {
    if (value instanceof byte[] bytes) {
      return bytes.clone();
    }
    throw notConvertible(value, "binary string");
  }

  /** The day as it is written, whatever time or offset follows it. */
  static LocalDate day(Object value) throws SQLException {
    return LocalDate.from(dated(value, "date"));
  }

  /**
   * A date counts as its midnight, and a time with an offset is given in UTC, as a column holds it.
   */
  static LocalDateTime dayAndTime(Object value) throws SQLException {
    return value instanceof LocalTime time
        ? LocalDate.EPOCH.atTime(time)
        : DateTimes.inUtc(dated(value, "timestamp"));
  }

  static LocalTime timeOfDay(Object value) throws SQLException {
    if (value instanceof String text && DateTimes.parse(text) == null) {
      try {
        return LocalTime.parse(text.strip());
      } catch (DateTimeException e) {
        throw notIso(value, "time");
      }
    }
    return dayAndTime(value).toLocalTime();
  }

  /** Text that names an offset is an instant, so the calendar's zone does not apply to it. */
  static Timestamp timestamp(Object value, @Nullable Calendar zone) throws SQLException {
    return value instanceof String text && DateTimes.parse(text) instanceof OffsetDateTime time
        ? Timestamp.from(time.toInstant())
        : LegacyDates.timestamp(dayAndTime(value), zone);
  }

  /** The object that JDBC assigns to the value's SQL type. */
  static @Nullable Object standard(@Nullable Object value, ResultColumn column)
      throws SQLException {
    if (value instanceof LocalDate day) {
      return LegacyDates.date(day, null);
    }
    if (value instanceof LocalTime time) {
      return LegacyDates.time(time, null);
    }
    if (value instanceof LocalDateTime time) {
      return LegacyDates.timestamp(time, null);
    }
    if (value instanceof List<?> items) {
      return new HaltlogArray(items, column.component());
    }
    if (value instanceof ResultCells.RowValue row) {
      return new HaltlogStruct(row, column);
    }
    return value instanceof ResultCells.IntervalValue interval ? interval.amount() : value;
  }

  /** The value as {@code getObject(column, type)} gives it. */
  static <T> T as(Class<T> type, Object value, ResultColumn column) throws SQLException {
    Class<T> boxed = Primitives.wrap(type);
    Object converted =
        switch (boxed.getName()) {
          case "java.lang.String" -> text(value);
          case "java.lang.Boolean" -> truth(value);
          case "java.lang.Byte" -> (byte) whole(value, Byte.SIZE);
          case "java.lang.Short" -> (short) whole(value, Short.SIZE);
          case "java.lang.Integer" -> (int) whole(value, Integer.SIZE);
          case "java.lang.Long" -> whole(value, Long.SIZE);
          case "java.lang.Float" -> asFloat(value);
          case "java.lang.Double" -> asDouble(value);
          case "java.lang.Character" -> character(value);
          case "java.math.BigDecimal" -> decimal(value);
          case "java.math.BigInteger" -> decimal(value).toBigInteger();
          case "java.sql.Date" -> LegacyDates.date(day(value), null);
          case "java.sql.Time" -> LegacyDates.time(timeOfDay(value), null);
          case "java.sql.Timestamp" -> timestamp(value, null);
          case "java.util.Date" ->
              value instanceof String ? timestamp(value, null) : standard(value, column);
          case "java.util.Calendar", "java.util.GregorianCalendar" -> calendar(value);
          case "java.time.LocalDate" -> day(value);
          case "java.time.LocalTime" -> timeOfDay(value);
          case "java.time.LocalDateTime" -> dayAndTime(value);
          case "java.time.OffsetDateTime" -> withOffset(value);
          case "java.time.ZonedDateTime" -> withOffset(value).toZonedDateTime();
          case "java.time.Instant" -> withOffset(value).toInstant();
          case "java.util.UUID" -> uuid(value);
          case "java.sql.Clob" -> new SerialClob(text(value).toCharArray());
          default ->
              boxed.isArray() && value instanceof List<?> items
                  ? array(boxed.getComponentType(), items, column.component())
                  : standard(value, column);
        };
    if (!boxed.isInstance(converted)) {
      throw SqlExceptions.unsupported(
          "a value of the type "
              + column.typeName()
              + " cannot be read as a "
              + type.getTypeName());
    }
    return boxed.cast(converted);
  }

  static SQLException notConvertible(Object value, String wanted) {
    return SqlExceptions.exception("22018", quoted(value) + " is no " + wanted, null);
  }

  private static Object array(Class<?> type, List<?> items, ResultColumn component)
      throws SQLException {
    Object array = Array.newInstance(type, items.size());
    for (int i = 0; i < items.size(); i++) {
      Object item = items.get(i);
      if (item != null) {
        Array.set(array, i, as(type, item, component));
      } else if (type.isPrimitive()) {
        throw SqlExceptions.exception("22002", "an array of " + type + " cannot hold NULL", null);
      }
    }
    return array;
  }

  private static char character(Object value) throws SQLException {
    String text = text(value);
    if (text.length() != 1) {
      throw notConvertible(value, "single character");
    }
    return text.charAt(0);
  }

  private static Calendar calendar(Object value) throws SQLException {
    Calendar calendar = new GregorianCalendar();
    calendar.setTime(timestamp(value, null));
    return calendar;
  }

  private static OffsetDateTime withOffset(Object value) throws SQLException {
    return dated(value, "timestamp") instanceof OffsetDateTime time
        ? time
        : dayAndTime(value).atOffset(ZoneOffset.UTC);
  }

  private static UUID uuid(Object value) throws SQLException {
    try {
      return UUID.fromString(text(value));
    } catch (IllegalArgumentException e) {
      throw notConvertible(value, "UUID");
    }
  }

  /** A LocalDate, a LocalDateTime or an OffsetDateTime. */
  private static Temporal dated(Object value, String wanted) throws SQLException {
    if (value instanceof LocalDate || value instanceof LocalDateTime) {
      return (Temporal) value;
    }
    Temporal parsed = DateTimes.parse(value.toString());
    if (parsed == null) {
      throw notIso(value, wanted);
    }
    return parsed;
  }

  private static String joined(List<?> items, String opening, String closing) {
    return items.stream()
        .map(item -> item == null ? "null" : text(item))
        .collect(Collectors.joining(", ", opening, closing));
  }

  private static SQLException notIso(Object value, String wanted) {
    return SqlExceptions.exception(
        "22007", quoted(value) + " is no " + wanted + " in ISO form", null);
  }

  private static SQLException outOfRange(Object value, String wanted) {
    return SqlExceptions.exception("22003", quoted(value) + " is too large for " + wanted, null);
  }

  private static String quoted(Object value) {
    String text = Ascii.truncate(text(value), MAX_QUOTED_LENGTH, "...");
    return value instanceof String ? "'" + text + "'" : text;
  }
}
