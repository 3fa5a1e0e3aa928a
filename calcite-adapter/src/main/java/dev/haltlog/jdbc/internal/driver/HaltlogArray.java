package dev.haltlog.jdbc.internal.driver;

import dev.haltlog.jdbc.internal.query.SqlExceptions;
import java.sql.Array;
import java.sql.JDBCType;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An SQL array, whose items are in memory. */
final class HaltlogArray implements Array {
  private final List<?> items;
  private final ResultColumn component;
  private boolean isFreed;

  HaltlogArray(List<?> items, ResultColumn component) {
    this.items = items;
    this.component = component;
  }

  @Override
  public String getBaseTypeName() throws SQLException {
    checkOpen();
    return component.typeName();
  }

  @Override
  public int getBaseType() throws SQLException {
    checkOpen();
    return component.type();
  }

  @Override
  public Object getArray() throws SQLException {
    return getArray(1, items.size());
  }

  @Override
  public Object getArray(Map<String, Class<?>> map) throws SQLException {
    return getArray(1, items.size(), map);
  }

  @Override
  public Object getArray(long index, int count, Map<String, Class<?>> map) throws SQLException {
    Arguments.checkNoTypeMap(map);
    return getArray(index, count);
  }

  @Override
  public Object getArray(long index, int count) throws SQLException {
    List<?> slice = slice(index, count);
    @Nullable Object[] array = new Object[slice.size()];
    for (int i = 0; i < array.length; i++) {
      array[i] = Conversions.standard(slice.get(i), component);
    }
    return array;
  }

  @Override
  public ResultSet getResultSet() throws SQLException {
    return getResultSet(1, items.size());
  }

  @Override
  public ResultSet getResultSet(Map<String, Class<?>> map) throws SQLException {
    return getResultSet(1, items.size(), map);
  }

  @Override
  public ResultSet getResultSet(long index, int count, Map<String, Class<?>> map)
      throws SQLException {
    Arguments.checkNoTypeMap(map);
    return getResultSet(index, count);
  }

  @Override
  public ResultSet getResultSet(long index, int count) throws SQLException {
    List<List<@Nullable Object>> rows = new ArrayList<>();
    for (Object item : slice(index, count)) {
      rows.add(Arrays.asList((int) index + rows.size(), item));
    }
    return HaltlogResultSet.of(
        List.of(ResultColumn.of("INDEX", JDBCType.INTEGER), component.labelled("VALUE")), rows);
  }

  @Override
  public void free() {
    isFreed = true;
  }

  @Override
  public String toString() {
    return Conversions.text(items);
  }

  /** Up to {@code count} items, from the one at {@code index}, which counts from 1. */
  private List<?> slice(long index, int count) throws SQLException {
    checkOpen();
    Arguments.checkNotNegative(count, "the count");
    if (index < 1 || index > items.size() + 1L) {
      throw SqlExceptions.exception(
          "2202E", "an array of " + items.size() + " has no item " + index, null);
    }
    return items.subList((int) index - 1, (int) Math.min(items.size(), index - 1 + count));
  }

  private void checkOpen() throws SQLException {
    if (isFreed) {
      throw SqlExceptions.exception("HY010", "the array has been freed", null);
    }
  }
}
