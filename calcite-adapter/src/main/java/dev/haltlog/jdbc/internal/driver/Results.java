package dev.haltlog.jdbc.internal.driver;

import dev.haltlog.jdbc.internal.query.Answer;
import dev.haltlog.jdbc.internal.query.Control;
import dev.haltlog.jdbc.internal.query.Failures;
import java.math.BigDecimal;
import java.sql.SQLException;
import java.util.TimeZone;
import org.apache.calcite.avatica.AvaticaResultSet;
import org.apache.calcite.avatica.AvaticaResultSetMetaData;
import org.apache.calcite.avatica.AvaticaStatement;
import org.jspecify.annotations.Nullable;

/** The rows of a query, over the tables as they were when it started. */
final class Results extends AvaticaResultSet {
  private final Control control;

  Results(AvaticaStatement statement, Answer answer, Control control) throws SQLException {
    super(
        statement,
        null,
        answer.signature(),
        new AvaticaResultSetMetaData(statement, null, answer.signature()),
        TimeZone.getDefault(),
        null);
    this.control = control;
    execute2(answer.cursor(statement.getLargeMaxRows()), answer.signature().columns);
  }

  /** Calcite lets the failures of its generated code escape as they are. */
  @Override
  public boolean next() throws SQLException {
    try {
      control.restartClock();
      return super.next();
    } catch (RuntimeException | AssertionError | LinkageError | VirtualMachineError e) {
      throw control.failure(e);
    }
  }

  @Override
  public int getInt(int column) throws SQLException {
    return (int) within(column, Integer.MIN_VALUE, Integer.MAX_VALUE);
  }

  @Override
  public int getInt(String label) throws SQLException {
    return getInt(findColumn(label));
  }

  @Override
  public short getShort(int column) throws SQLException {
    return (short) within(column, Short.MIN_VALUE, Short.MAX_VALUE);
  }

  @Override
  public short getShort(String label) throws SQLException {
    return getShort(findColumn(label));
  }

  @Override
  public byte getByte(int column) throws SQLException {
    return (byte) within(column, Byte.MIN_VALUE, Byte.MAX_VALUE);
  }

  @Override
  public byte getByte(String label) throws SQLException {
    return getByte(findColumn(label));
  }

  /** A sum is a DECIMAL, which may be beyond 64 bits. */
  @Override
  public long getLong(int column) throws SQLException {
    Object value = getObject(column);
    if (value instanceof BigDecimal number && number.toBigInteger().bitLength() >= Long.SIZE) {
      throw tooLarge(number);
    }
    return value instanceof Long whole ? whole : super.getLong(column);
  }

  @Override
  public long getLong(String label) throws SQLException {
    return getLong(findColumn(label));
  }

  @Override
  public <T> @Nullable T getObject(int column, Class<T> type) throws SQLException {
    Object value = getObject(column);
    if (value == null || type.isInstance(value)) {
      return type.cast(value);
    }
    return type.cast(
        switch (type.getName()) {
          case "java.lang.String" -> getString(column);
          case "java.lang.Long" -> getLong(column);
          case "java.lang.Integer" -> getInt(column);
          case "java.lang.Short" -> getShort(column);
          case "java.lang.Double" -> getDouble(column);
          case "java.lang.Float" -> getFloat(column);
          case "java.lang.Boolean" -> getBoolean(column);
          case "java.math.BigDecimal" -> getBigDecimal(column);
          case "java.math.BigInteger" -> getBigDecimal(column).toBigInteger();
          case "java.time.LocalDate" -> getDate(column).toLocalDate();
          case "java.time.LocalDateTime" -> getTimestamp(column).toLocalDateTime();
          default ->
              throw Failures.exception(
                  "0A000", "a cell cannot be read as a " + type.getName(), null);
        });
  }

  @Override
  public <T> @Nullable T getObject(String label, Class<T> type) throws SQLException {
    return getObject(findColumn(label), type);
  }

  /** Avatica would cut a number down without a word. */
  private long within(int column, long least, long greatest) throws SQLException {
    long value = getLong(column);
    if (value < least || value > greatest) {
      throw tooLarge(value);
    }
    return value;
  }

  private static SQLException tooLarge(Number value) {
    return Failures.exception(
        "22003", value + " is too large for this getter; use getBigDecimal", null);
  }
}
