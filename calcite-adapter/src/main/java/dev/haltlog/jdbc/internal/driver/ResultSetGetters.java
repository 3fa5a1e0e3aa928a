package dev.haltlog.jdbc.internal.driver;

import dev.haltlog.jdbc.internal.query.SqlExceptions;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.sql.Array;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.Date;
import java.sql.NClob;
import java.sql.Ref;
import java.sql.RowId;
import java.sql.SQLException;
import java.sql.SQLXML;
import java.sql.Time;
import java.sql.Timestamp;
import java.util.Calendar;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The getters of a result set. Each takes a cell of the current row through {@link Conversions}.
 */
abstract class ResultSetGetters extends ReadOnlyResultSet {
  /** The value in the current row; {@code column} counts from 1. */
  abstract @Nullable Object cell(int column) throws SQLException;

  abstract ResultColumn column(int column) throws SQLException;

  @Override
  public @Nullable String getString(int column) throws SQLException {
    Object value = cell(column);
    return value == null ? null : Conversions.text(value);
  }

  @Override
  public boolean getBoolean(int column) throws SQLException {
    Object value = cell(column);
    return value != null && Conversions.truth(value);
  }

  @Override
  public byte getByte(int column) throws SQLException {
    Object value = cell(column);
    return value == null ? 0 : (byte) Conversions.whole(value, Byte.SIZE);
  }

  @Override
  public short getShort(int column) throws SQLException {
    Object value = cell(column);
    return value == null ? 0 : (short) Conversions.whole(value, Short.SIZE);
  }

  @Override
  public int getInt(int column) throws SQLException {
    Object value = cell(column);
    return value == null ? 0 : (int) Conversions.whole(value, Integer.SIZE);
  }

  @Override
  public long getLong(int column) throws SQLException {
    Object value = cell(column);
    return value == null ? 0 : Conversions.whole(value, Long.SIZE);
  }

  @Override
  public float getFloat(int column) throws SQLException {
    Object value = cell(column);
    return value == null ? 0 : Conversions.asFloat(value);
  }

  @Override
  public double getDouble(int column) throws SQLException {
    Object value = cell(column);
    return value == null ? 0 : Conversions.asDouble(value);
  }

  @Override
  public @Nullable BigDecimal getBigDecimal(int column) throws SQLException {
    Object value = cell(column);
    return value == null ? null : Conversions.decimal(value);
  }

  @Override
  public byte @Nullable [] getBytes(int column) throws SQLException {
    Object value = cell(column);
    return value == null ? null : Conversions.bytes(value);
  }

  @Override
  public @Nullable Reader getCharacterStream(int column) throws SQLException {
    Object value = cell(column);
    return value == null ? null : new StringReader(Conversions.text(value));
  }

  @Override
  public @Nullable InputStream getAsciiStream(int column) throws SQLException {
    Object value = cell(column);
    return value == null ? null : new ByteArrayInputStream(ascii(Conversions.text(value)));
  }

  @Override
  public @Nullable InputStream getBinaryStream(int column) throws SQLException {
    Object value = cell(column);
    return value == null ? null : new ByteArrayInputStream(Conversions.bytes(value));
  }

  @Override
  public @Nullable String getNString(int column) throws SQLException {
    return getString(column);
  }

  @Override
  public @Nullable Reader getNCharacterStream(int column) throws SQLException {
    return getCharacterStream(column);
  }

  @Override
  @Deprecated
  public @Nullable BigDecimal getBigDecimal(int column, int scale) throws SQLException {
    Arguments.checkNotNegative(scale, "the scale");
    BigDecimal number = getBigDecimal(column);
    return number == null ? null : number.setScale(scale, RoundingMode.HALF_UP);
  }

  @Override
  public @Nullable Date getDate(int column) throws SQLException {
    return getDate(column, null);
  }

  @Override
  public @Nullable Date getDate(int column, @Nullable Calendar zone) throws SQLException {
    Object value = cell(column);
    return value == null ? null : LegacyDates.date(Conversions.day(value), zone);
  }

  @Override
  public @Nullable Time getTime(int column) throws SQLException {
    return getTime(column, null);
  }

  @Override
  public @Nullable Time getTime(int column, @Nullable Calendar zone) throws SQLException {
    Object value = cell(column);
    return value == null ? null : LegacyDates.time(Conversions.timeOfDay(value), zone);
  }

  @Override
  public @Nullable Timestamp getTimestamp(int column) throws SQLException {
    return getTimestamp(column, null);
  }

  @Override
  public @Nullable Timestamp getTimestamp(int column, @Nullable Calendar zone) throws SQLException {
    Object value = cell(column);
    return value == null ? null : Conversions.timestamp(value, zone);
  }

  @Override
  public @Nullable Object getObject(int column) throws SQLException {
    return Conversions.standard(cell(column), column(column));
  }

  @Override
  public @Nullable Object getObject(int column, Map<String, Class<?>> map) throws SQLException {
    Arguments.checkNoTypeMap(map);
    return getObject(column);
  }

  @Override
  public <T> @Nullable T getObject(int column, Class<T> type) throws SQLException {
    Object value = cell(column);
    Arguments.given(type, "the class");
    return value == null ? null : Conversions.as(type, value, column(column));
  }

  @Override
  public @Nullable Array getArray(int column) throws SQLException {
    return getObject(column, Array.class);
  }

  @Override
  public @Nullable Clob getClob(int column) throws SQLException {
    return getObject(column, Clob.class);
  }

  @Override
  public Blob getBlob(int column) throws SQLException {
    throw SqlExceptions.unsupported("no value can be read as a Blob");
  }

  @Override
  public NClob getNClob(int column) throws SQLException {
    throw SqlExceptions.unsupported("no value can be read as a NClob");
  }

  @Override
  public Ref getRef(int column) throws SQLException {
    throw SqlExceptions.unsupported("no value can be read as a Ref");
  }

  @Override
  public RowId getRowId(int column) throws SQLException {
    throw SqlExceptions.unsupported("no value can be read as a RowId");
  }

  @Override
  public SQLXML getSQLXML(int column) throws SQLException {
    throw SqlExceptions.unsupported("no value can be read as a SQLXML");
  }

  @Override
  public URL getURL(int column) throws SQLException {
    throw SqlExceptions.unsupported("no value can be read as a URL");
  }

  @Override
  @Deprecated
  public InputStream getUnicodeStream(int column) throws SQLException {
    throw SqlExceptions.unsupported("use getCharacterStream");
  }

  @Override
  public @Nullable String getString(String label) throws SQLException {
    return getString(findColumn(label));
  }

  @Override
  public boolean getBoolean(String label) throws SQLException {
    return getBoolean(findColumn(label));
  }

  @Override
  public byte getByte(String label) throws SQLException {
    return getByte(findColumn(label));
  }

  @Override
  public short getShort(String label) throws SQLException {
    return getShort(findColumn(label));
  }

  @Override
  public int getInt(String label) throws SQLException {
    return getInt(findColumn(label));
  }

  @Override
  public long getLong(String label) throws SQLException {
    return getLong(findColumn(label));
  }

  @Override
  public float getFloat(String label) throws SQLException {
    return getFloat(findColumn(label));
  }

  @Override
  public double getDouble(String label) throws SQLException {
    return getDouble(findColumn(label));
  }

  @Override
  public @Nullable BigDecimal getBigDecimal(String label) throws SQLException {
    return getBigDecimal(findColumn(label));
  }

  @Override
  public byte @Nullable [] getBytes(String label) throws SQLException {
    return getBytes(findColumn(label));
  }

  @Override
  public @Nullable Reader getCharacterStream(String label) throws SQLException {
    return getCharacterStream(findColumn(label));
  }

  @Override
  public @Nullable InputStream getAsciiStream(String label) throws SQLException {
    return getAsciiStream(findColumn(label));
  }

  @Override
  public @Nullable InputStream getBinaryStream(String label) throws SQLException {
    return getBinaryStream(findColumn(label));
  }

  @Override
  public @Nullable String getNString(String label) throws SQLException {
    return getNString(findColumn(label));
  }

  @Override
  public @Nullable Reader getNCharacterStream(String label) throws SQLException {
    return getNCharacterStream(findColumn(label));
  }

  @Override
  @Deprecated
  public @Nullable BigDecimal getBigDecimal(String label, int scale) throws SQLException {
    return getBigDecimal(findColumn(label), scale);
  }

  @Override
  public @Nullable Date getDate(String label) throws SQLException {
    return getDate(findColumn(label));
  }

  @Override
  public @Nullable Date getDate(String label, @Nullable Calendar zone) throws SQLException {
    return getDate(findColumn(label), zone);
  }

  @Override
  public @Nullable Time getTime(String label) throws SQLException {
    return getTime(findColumn(label));
  }

  @Override
  public @Nullable Time getTime(String label, @Nullable Calendar zone) throws SQLException {
    return getTime(findColumn(label), zone);
  }

  @Override
  public @Nullable Timestamp getTimestamp(String label) throws SQLException {
    return getTimestamp(findColumn(label));
  }

  @Override
  public @Nullable Timestamp getTimestamp(String label, @Nullable Calendar zone)
      throws SQLException {
    return getTimestamp(findColumn(label), zone);
  }

  @Override
  public @Nullable Object getObject(String label) throws SQLException {
    return getObject(findColumn(label));
  }

  @Override
  public @Nullable Object getObject(String label, Map<String, Class<?>> map) throws SQLException {
    return getObject(findColumn(label), map);
  }

  @Override
  public <T> @Nullable T getObject(String label, Class<T> type) throws SQLException {
    return getObject(findColumn(label), type);
  }

  @Override
  public @Nullable Array getArray(String label) throws SQLException {
    return getArray(findColumn(label));
  }

  @Override
  public @Nullable Clob getClob(String label) throws SQLException {
    return getClob(findColumn(label));
  }

  @Override
  public Blob getBlob(String label) throws SQLException {
    return getBlob(findColumn(label));
  }

  @Override
  public NClob getNClob(String label) throws SQLException {
    return getNClob(findColumn(label));
  }

  @Override
  public Ref getRef(String label) throws SQLException {
    return getRef(findColumn(label));
  }

  @Override
  public RowId getRowId(String label) throws SQLException {
    return getRowId(findColumn(label));
  }

  @Override
  public SQLXML getSQLXML(String label) throws SQLException {
    return getSQLXML(findColumn(label));
  }

  @Override
  public URL getURL(String label) throws SQLException {
    return getURL(findColumn(label));
  }

  @Override
  @Deprecated
  public InputStream getUnicodeStream(String label) throws SQLException {
    return getUnicodeStream(findColumn(label));
  }

  private static byte[] ascii(String text) throws SQLException {
    if (!StandardCharsets.US_ASCII.newEncoder().canEncode(text)) {
      throw Conversions.notConvertible(text, "ASCII text");
    }
    return text.getBytes(StandardCharsets.US_ASCII);
  }
}
