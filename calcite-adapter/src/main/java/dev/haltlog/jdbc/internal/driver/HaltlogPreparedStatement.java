package dev.haltlog.jdbc.internal.driver;

import dev.haltlog.jdbc.internal.query.DmlBatch;
import dev.haltlog.jdbc.internal.query.ParsedStatement;
import dev.haltlog.jdbc.internal.query.SqlExceptions;
import java.io.InputStream;
import java.io.Reader;
import java.math.BigDecimal;
import java.net.URL;
import java.sql.Array;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.Date;
import java.sql.JDBCType;
import java.sql.NClob;
import java.sql.ParameterMetaData;
import java.sql.PreparedStatement;
import java.sql.Ref;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.RowId;
import java.sql.SQLException;
import java.sql.SQLType;
import java.sql.SQLXML;
import java.sql.Time;
import java.sql.Timestamp;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Calendar;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A prepared statement. It is parsed when it is made, and planned when it first runs. */
final class HaltlogPreparedStatement extends AbstractStatement implements PreparedStatement {
  private static final Object UNSET = new Object();

  private final ParsedStatement parsed;
  private final @Nullable Object[] values;

  HaltlogPreparedStatement(HaltlogConnection connection, ParsedStatement parsed) {
    super(connection);
    this.parsed = parsed;
    this.values = new Object[parsed.parameterCount()];
    Arrays.fill(values, UNSET);
  }

  @Override
  public boolean execute() throws SQLException {
    return run(call(), ExpectedResult.EITHER);
  }

  @Override
  public ResultSet executeQuery() throws SQLException {
    return query(call());
  }

  @Override
  public int executeUpdate() throws SQLException {
    return narrow(executeLargeUpdate());
  }

  @Override
  public long executeLargeUpdate() throws SQLException {
    return update(call());
  }

  @Override
  public void addBatch() throws SQLException {
    checkOpen();
    addToBatch(call());
  }

  /** Before the first execution, this evaluates the query's tables, to find their types. */
  @Override
  public @Nullable ResultSetMetaData getMetaData() throws SQLException {
    checkOpen();
    ResultSet open = openResultSet();
    if (open != null) {
      return open.getMetaData();
    }
    return parsed.isQuery()
        ? new HaltlogResultSetMetaData(ResultColumn.of(runCancellably(parsed::describe)))
        : null;
  }

  @Override
  public ParameterMetaData getParameterMetaData() throws SQLException {
    checkOpen();
    return new HaltlogParameterMetaData(values.length);
  }

  @Override
  public void clearParameters() throws SQLException {
    checkOpen();
    Arrays.fill(values, UNSET);
  }

  @Override
  public void setNull(int index, int sqlType) throws SQLException {
    bind(index, null);
  }

  @Override
  public void setNull(int index, int sqlType, String typeName) throws SQLException {
    bind(index, null);
  }

  @Override
  public void setBoolean(int index, boolean value) throws SQLException {
    bind(index, value);
  }

  @Override
  public void setInt(int index, int value) throws SQLException {
    bind(index, value);
  }

  @Override
  public void setLong(int index, long value) throws SQLException {
    bind(index, value);
  }

  @Override
  public void setString(int index, @Nullable String value) throws SQLException {
    bind(index, value);
  }

  @Override
  public void setNString(int index, @Nullable String value) throws SQLException {
    bind(index, value);
  }

  @Override
  public void setBigDecimal(int index, @Nullable BigDecimal value) throws SQLException {
    bind(index, value);
  }

  @Override
  public void setByte(int index, byte value) throws SQLException {
    bind(index, (int) value);
  }

  @Override
  public void setShort(int index, short value) throws SQLException {
    bind(index, (int) value);
  }

  @Override
  public void setFloat(int index, float value) throws SQLException {
    bind(index, ParameterValues.of(value));
  }

  @Override
  public void setDouble(int index, double value) throws SQLException {
    bind(index, ParameterValues.of(value));
  }

  @Override
  public void setObject(int index, @Nullable Object value) throws SQLException {
    bind(index, ParameterValues.of(value));
  }

  @Override
  public void setArray(int index, @Nullable Array value) throws SQLException {
    bind(index, ParameterValues.of(value));
  }

  @Override
  public void setClob(int index, @Nullable Clob value) throws SQLException {
    bind(index, ParameterValues.of(value));
  }

  @Override
  public void setNClob(int index, @Nullable NClob value) throws SQLException {
    bind(index, ParameterValues.of(value));
  }

  @Override
  public void setDate(int index, @Nullable Date value) throws SQLException {
    setDate(index, value, null);
  }

  @Override
  public void setDate(int index, @Nullable Date value, @Nullable Calendar zone)
      throws SQLException {
    bind(index, ParameterValues.ofLegacy(value, zone));
  }

  @Override
  public void setTime(int index, @Nullable Time value) throws SQLException {
    setTime(index, value, null);
  }

  @Override
  public void setTime(int index, @Nullable Time value, @Nullable Calendar zone)
      throws SQLException {
    bind(index, ParameterValues.ofLegacy(value, zone));
  }

  @Override
  public void setTimestamp(int index, @Nullable Timestamp value) throws SQLException {
    setTimestamp(index, value, null);
  }

  @Override
  public void setTimestamp(int index, @Nullable Timestamp value, @Nullable Calendar zone)
      throws SQLException {
    bind(index, ParameterValues.ofLegacy(value, zone));
  }

  @Override
  public void setNCharacterStream(int index, @Nullable Reader reader) throws SQLException {
    setCharacterStream(index, reader);
  }

  @Override
  public void setNCharacterStream(int index, @Nullable Reader reader, long length)
      throws SQLException {
    setCharacterStream(index, reader, length);
  }

  @Override
  public void setClob(int index, @Nullable Reader reader) throws SQLException {
    setCharacterStream(index, reader);
  }

  @Override
  public void setClob(int index, @Nullable Reader reader, long length) throws SQLException {
    setCharacterStream(index, reader, length);
  }

  @Override
  public void setNClob(int index, @Nullable Reader reader) throws SQLException {
    setCharacterStream(index, reader);
  }

  @Override
  public void setNClob(int index, @Nullable Reader reader, long length) throws SQLException {
    setCharacterStream(index, reader, length);
  }

  @Override
  public void setBytes(int index, byte @Nullable [] value) throws SQLException {
    bindOnlyNull(index, value);
  }

  @Override
  public void setBlob(int index, @Nullable Blob value) throws SQLException {
    bindOnlyNull(index, value);
  }

  @Override
  public void setBlob(int index, @Nullable InputStream value) throws SQLException {
    bindOnlyNull(index, value);
  }

  @Override
  public void setBlob(int index, @Nullable InputStream value, long length) throws SQLException {
    bindOnlyNull(index, value);
  }

  @Override
  public void setBinaryStream(int index, @Nullable InputStream value) throws SQLException {
    bindOnlyNull(index, value);
  }

  @Override
  public void setBinaryStream(int index, @Nullable InputStream value, int length)
      throws SQLException {
    bindOnlyNull(index, value);
  }

  @Override
  public void setBinaryStream(int index, @Nullable InputStream value, long length)
      throws SQLException {
    bindOnlyNull(index, value);
  }

  @Override
  public void setRef(int index, Ref value) throws SQLException {
    throw SqlExceptions.unsupported("there are no parameters of the type Ref");
  }

  @Override
  public void setRowId(int index, RowId value) throws SQLException {
    throw SqlExceptions.unsupported("there are no parameters of the type RowId");
  }

  @Override
  public void setSQLXML(int index, SQLXML value) throws SQLException {
    throw SqlExceptions.unsupported("there are no parameters of the type SQLXML");
  }

  @Override
  public void setURL(int index, @Nullable URL value) throws SQLException {
    bind(index, value == null ? null : value.toString());
  }

  @Override
  public void setObject(int index, @Nullable Object value, int sqlType) throws SQLException {
    bind(index, value == null ? null : ParameterValues.of(value, sqlType, null));
  }

  @Override
  public void setObject(int index, @Nullable Object value, int sqlType, int scaleOrLength)
      throws SQLException {
    if (value instanceof Reader reader) {
      setCharacterStream(index, reader, scaleOrLength);
    } else {
      bind(index, value == null ? null : ParameterValues.of(value, sqlType, scaleOrLength));
    }
  }

  @Override
  public void setObject(int index, @Nullable Object value, SQLType type) throws SQLException {
    setObject(index, value, number(type));
  }

  @Override
  public void setObject(int index, @Nullable Object value, SQLType type, int scaleOrLength)
      throws SQLException {
    setObject(index, value, number(type), scaleOrLength);
  }

  @Override
  public void setCharacterStream(int index, @Nullable Reader reader) throws SQLException {
    bind(index, ParameterValues.read(reader, ParameterValues.WHOLE_STREAM));
  }

  @Override
  public void setCharacterStream(int index, @Nullable Reader reader, int length)
      throws SQLException {
    setCharacterStream(index, reader, (long) length);
  }

  @Override
  public void setCharacterStream(int index, @Nullable Reader reader, long length)
      throws SQLException {
    if (reader != null) {
      Arguments.checkNotNegative(length, "the length");
    }
    bind(index, ParameterValues.read(reader, length));
  }

  @Override
  public void setAsciiStream(int index, @Nullable InputStream stream) throws SQLException {
    setCharacterStream(index, ParameterValues.ascii(stream, ParameterValues.WHOLE_STREAM));
  }

  @Override
  public void setAsciiStream(int index, @Nullable InputStream stream, int length)
      throws SQLException {
    setAsciiStream(index, stream, (long) length);
  }

  @Override
  public void setAsciiStream(int index, @Nullable InputStream stream, long length)
      throws SQLException {
    setCharacterStream(index, ParameterValues.ascii(stream, length), length);
  }

  @Override
  @Deprecated
  public void setUnicodeStream(int index, InputStream stream, int length) throws SQLException {
    throw SqlExceptions.unsupported("use setCharacterStream");
  }

  /** As JDBC says, this has no effect on a statement that is prepared already. */
  @Override
  public void setEscapeProcessing(boolean enable) throws SQLException {
    checkOpen();
  }

  @Override
  public ResultSet executeQuery(String sql) throws SQLException {
    throw hasItsOwnText();
  }

  @Override
  public void addBatch(String sql) throws SQLException {
    throw hasItsOwnText();
  }

  @Override
  public boolean execute(String sql) throws SQLException {
    throw hasItsOwnText();
  }

  @Override
  public boolean execute(String sql, int generatedKeys) throws SQLException {
    throw hasItsOwnText();
  }

  @Override
  public boolean execute(String sql, int[] keyColumns) throws SQLException {
    throw hasItsOwnText();
  }

  @Override
  public boolean execute(String sql, String[] keyColumns) throws SQLException {
    throw hasItsOwnText();
  }

  @Override
  public int executeUpdate(String sql) throws SQLException {
    throw hasItsOwnText();
  }

  @Override
  public int executeUpdate(String sql, int generatedKeys) throws SQLException {
    throw hasItsOwnText();
  }

  @Override
  public int executeUpdate(String sql, int[] keyColumns) throws SQLException {
    throw hasItsOwnText();
  }

  @Override
  public int executeUpdate(String sql, String[] keyColumns) throws SQLException {
    throw hasItsOwnText();
  }

  @Override
  public long executeLargeUpdate(String sql) throws SQLException {
    throw hasItsOwnText();
  }

  @Override
  public long executeLargeUpdate(String sql, int generatedKeys) throws SQLException {
    throw hasItsOwnText();
  }

  @Override
  public long executeLargeUpdate(String sql, int[] keyColumns) throws SQLException {
    throw hasItsOwnText();
  }

  @Override
  public long executeLargeUpdate(String sql, String[] keyColumns) throws SQLException {
    throw hasItsOwnText();
  }

  private void bind(int index, @Nullable Object value) throws SQLException {
    checkOpen();
    values[Arguments.place(index, values.length, "parameter")] = value;
  }

  private void bindOnlyNull(int index, @Nullable Object binary) throws SQLException {
    if (binary != null) {
      throw ParameterValues.binary();
    }
    bind(index, null);
  }

  /** The statement, with the values up to the first parameter that has none. */
  private DmlBatch.Call call() {
    List<@Nullable Object> bound = new ArrayList<>(values.length);
    for (int place = 0; place < values.length && values[place] != UNSET; place++) {
      bound.add(values[place]);
    }
    return new DmlBatch.Call(parsed, bound);
  }

  private static int number(SQLType type) throws SQLException {
    if (Arguments.given(type, "the type") instanceof JDBCType standard) {
      return standard.getVendorTypeNumber();
    }
    throw SqlExceptions.unsupported("the type " + type.getName() + " belongs to another driver");
  }

  private static SQLException hasItsOwnText() {
    return SqlExceptions.exception("HY010", "a prepared statement takes no other SQL text", null);
  }
}
