package dev.haltlog.jdbc.internal.driver;

import com.google.common.io.ByteStreams;
import dev.haltlog.evaluator.Value;
import dev.haltlog.jdbc.internal.query.SqlExceptions;
import dev.haltlog.jdbc.internal.schema.DateTimes;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.sql.Array;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.Date;
import java.sql.JDBCType;
import java.sql.SQLException;
import java.sql.Time;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.time.temporal.Temporal;
import java.util.Calendar;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Makes the value of a parameter from the object that a setter was given. The value is a copy, so a
 * batch is not changed by what the caller later does to a Timestamp or an array. Dates and times
 * become java.time's types.
 */
final class ParameterValues {
  /** In place of a stream's length: read it to its end. */
  static final long WHOLE_STREAM = -1;

  private ParameterValues() {}

  static @Nullable Object of(@Nullable Object object) throws SQLException {
    if (object == null
        || object instanceof String
        || object instanceof Long
        || object instanceof Integer
        || object instanceof Boolean
        || object instanceof BigDecimal) {
      return object;
    }
    if (object instanceof java.util.Date instant) {
      return ofLegacy(instant, null);
    }
    if (object instanceof Calendar calendar) {
      return ofLegacy(calendar.getTime(), calendar);
    }
    if (object instanceof Temporal time) {
      return checkedYear(time instanceof ZonedDateTime zoned ? zoned.toOffsetDateTime() : time);
    }
    if (object instanceof BigInteger number) {
      return new BigDecimal(number);
    }
    if (object instanceof CharSequence || object instanceof Character) {
      return object.toString();
    }
    if (object instanceof Reader reader) {
      return read(reader, WHOLE_STREAM);
    }
    if (object instanceof Clob clob) {
      return read(clob.getCharacterStream(), WHOLE_STREAM);
    }
    if (object instanceof Array array) {
      return of(array.getArray());
    }
    if (object instanceof byte[] || object instanceof Blob || object instanceof InputStream) {
      throw binary();
    }
    try {
      Value value = Value.of(object);
      return object instanceof Value || object instanceof Number || object instanceof UUID
          ? object
          : listOf(object, value);
    } catch (IllegalArgumentException e) {
      throw SqlExceptions.exception("22023", String.valueOf(e.getMessage()), e);
    }
  }

  /** The value for {@code setObject} with a target type; a scale applies to decimals alone. */
  static @Nullable Object of(@Nullable Object object, int sqlType, @Nullable Integer scale)
      throws SQLException {
    JDBCType type = type(sqlType);
    Object value = of(object);
    if (value == null) {
      return null;
    }
    Object plain = value instanceof Value term ? term.asText() : value;
    return switch (type) {
      case CHAR, VARCHAR, LONGVARCHAR, NCHAR, NVARCHAR, LONGNVARCHAR, CLOB, NCLOB ->
          plain instanceof LocalDateTime time ? DateTimes.text(time) : Conversions.text(plain);
      case BIT, BOOLEAN -> Conversions.truth(plain);
      case TINYINT -> (int) whole(plain, Byte.SIZE);
      case SMALLINT -> (int) whole(plain, Short.SIZE);
      case INTEGER -> (int) whole(plain, Integer.SIZE);
      case BIGINT -> whole(plain, Long.SIZE);
      case REAL -> of(Conversions.asFloat(plain));
      case FLOAT, DOUBLE ->
          of(plain instanceof Float ? plain : (Object) Conversions.asDouble(plain));
      case DECIMAL, NUMERIC -> scaled(Conversions.decimal(plain), scale);
      case DATE -> checkedYear(Conversions.day(plain));
      case TIME -> Conversions.timeOfDay(plain);
      case TIMESTAMP -> checkedYear(Conversions.dayAndTime(plain));
      case TIMESTAMP_WITH_TIMEZONE ->
          plain instanceof Temporal ? plain : checkedYear(Conversions.dayAndTime(plain));
      case OTHER, JAVA_OBJECT, ARRAY, NULL -> value;
      default -> throw SqlExceptions.unsupported("there are no parameters of the type " + type);
    };
  }

  /** A Date, a Time or a Timestamp, read as the wall clock in the calendar's zone. */
  static @Nullable Object ofLegacy(java.util.@Nullable Date instant, @Nullable Calendar zone)
      throws SQLException {
    if (instant == null) {
      return null;
    }
    LocalDateTime time = LegacyDates.local(instant, zone);
    if (instant instanceof Time) {
      return time.toLocalTime();
    }
    return checkedYear(instant instanceof Date ? time.toLocalDate() : time);
  }

  /** The first {@code length} characters, which the stream must have. It is left open. */
  static @Nullable String read(@Nullable Reader reader, long length) throws SQLException {
    if (reader == null) {
      return null;
    }
    StringBuilder text = new StringBuilder();
    char[] buffer = new char[8192];
    long limit = length == WHOLE_STREAM ? Long.MAX_VALUE : length;
    try {
      while (text.length() < limit) {
        int count = reader.read(buffer, 0, (int) Math.min(buffer.length, limit - text.length()));
        if (count < 0) {
          break;
        }
        text.append(buffer, 0, count);
      }
    } catch (IOException e) {
      throw SqlExceptions.exception("22000", "the parameter's stream cannot be read: " + e, e);
    }
    if (text.length() < length) {
      throw SqlExceptions.exception(
          "22026", "the stream has " + text.length() + " characters, not " + length, null);
    }
    return text.toString();
  }

  /** A byte that is not ASCII fails the reading, and is not replaced. */
  static @Nullable Reader ascii(@Nullable InputStream stream, long length) {
    if (stream == null) {
      return null;
    }
    InputStream wanted = length < 0 ? stream : ByteStreams.limit(stream, length);
    return new InputStreamReader(wanted, StandardCharsets.US_ASCII.newDecoder());
  }

  static JDBCType type(int sqlType) throws SQLException {
    try {
      return JDBCType.valueOf(sqlType);
    } catch (IllegalArgumentException e) {
      throw SqlExceptions.exception("HY004", sqlType + " is no constant of Types", e);
    }
  }

  static SQLException binary() {
    return SqlExceptions.unsupported("a model holds no binary values; pass text, such as Base64");
  }

  /** A list's own copy, whose items are values already. */
  private static Object listOf(Object given, Value value) {
    return value.isList() ? value.asList() : given;
  }

  /** A parameter that is to be stored must not lose its fraction without a word. */
  private static long whole(Object value, int bits) throws SQLException {
    if (Conversions.decimal(value).stripTrailingZeros().scale() > 0) {
      throw Conversions.notConvertible(value, "integer");
    }
    return Conversions.whole(value, bits);
  }

  private static BigDecimal scaled(BigDecimal number, @Nullable Integer scale) throws SQLException {
    if (scale == null) {
      return number;
    }
    Arguments.checkNotNegative(scale, "the scale");
    return scale < number.scale() ? number.setScale(scale, RoundingMode.HALF_UP) : number;
  }

  /** ISO text of another year has a sign, and would not sort in the order of time. */
  private static Temporal checkedYear(Temporal time) throws SQLException {
    boolean hasDay =
        time instanceof LocalDate
            || time instanceof LocalDateTime
            || time instanceof OffsetDateTime
            || time instanceof Instant;
    if (hasDay && !time.toString().matches("(?!0000)\\d{4}-.*")) {
      throw SqlExceptions.exception("22008", time + " is outside the years 1 to 9999", null);
    }
    return time;
  }
}
