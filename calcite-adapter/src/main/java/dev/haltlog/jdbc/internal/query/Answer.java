package dev.haltlog.jdbc.internal.query;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.NoSuchElementException;
import java.util.TimeZone;
import org.apache.calcite.avatica.Meta;
import org.apache.calcite.avatica.MetaImpl;
import org.apache.calcite.avatica.util.ArrayFactoryImpl;
import org.apache.calcite.linq4j.Enumerator;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a running query. The first is found at once, so most failures come before any row.
 */
public final class Answer implements Iterator<Object>, AutoCloseable {
  private final Meta.Signature signature;
  private final Enumerator<Object> rows;
  private final Control control;
  private long left = Long.MAX_VALUE;
  private boolean isFetched;
  private boolean hasRow;

  Answer(Meta.Signature signature, Enumerator<Object> rows, Control control) {
    this.signature = signature;
    this.rows = rows;
    this.control = control;
    fetch();
  }

  public Meta.Signature signature() {
    return signature;
  }

  /** Gives at most this many rows, or all for 0. */
  public org.apache.calcite.avatica.util.Cursor cursor(long most) {
    left = most > 0 ? most : Long.MAX_VALUE;
    return MetaImpl.createCursor(signature.cursorFactory, () -> this);
  }

  /** All rows, with each cell as JDBC would give it, and an array as a Java array. */
  List<List<@Nullable Object>> toList() throws SQLException {
    List<List<@Nullable Object>> all = new ArrayList<>();
    try (org.apache.calcite.avatica.util.Cursor cursor = cursor(0)) {
      List<org.apache.calcite.avatica.util.Cursor.Accessor> cells =
          cursor.createAccessors(
              signature.columns,
              java.util.Calendar.getInstance(Locale.ROOT),
              new ArrayFactoryImpl(TimeZone.getDefault()));
      while (cursor.next()) {
        List<@Nullable Object> row = new ArrayList<>();
        for (org.apache.calcite.avatica.util.Cursor.Accessor cell : cells) {
          Object value = cell.getObject();
          row.add(value instanceof java.sql.Array array ? array.getArray() : value);
        }
        all.add(row);
      }
    }
    return all;
  }

  @Override
  public boolean hasNext() {
    if (!isFetched && left > 0) {
      fetch();
    }
    return isFetched && hasRow;
  }

  @Override
  public Object next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    isFetched = false;
    left--;
    return rows.current();
  }

  @Override
  public void close() {
    rows.close();
  }

  /**
   * Some of Calcite's operators end early when they are cancelled, which must not pass for the end.
   */
  private void fetch() {
    hasRow = rows.moveNext();
    isFetched = true;
    control.checkNotStopped();
  }
}
