package dev.haltlog.jdbc.internal.query;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.calcite.avatica.ColumnMetaData;
import org.apache.calcite.avatica.Meta;
import org.apache.calcite.linq4j.Enumerator;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a running query, with cells as {@link ResultCells} gives them. The first is found at
 * once, so most failures come before any row.
 */
public final class Answer implements Iterator<List<@Nullable Object>>, AutoCloseable {
  private final Meta.Signature signature;
  private final Enumerator<Object> rows;
  private final Control control;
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

  List<List<@Nullable Object>> toList() {
    List<List<@Nullable Object>> all = new ArrayList<>();
    try {
      forEachRemaining(all::add);
    } finally {
      close();
    }
    return all;
  }

  @Override
  public boolean hasNext() {
    if (!isFetched) {
      fetch();
    }
    return hasRow;
  }

  @Override
  public List<@Nullable Object> next() {
    if (!hasNext()) {
      throw new java.util.NoSuchElementException();
    }
    isFetched = false;
    Object row = rows.current();
    List<@Nullable Object> values = new ArrayList<>(signature.columns.size());
    for (ColumnMetaData column : signature.columns) {
      values.add(ResultCells.value(cell(row, column), column));
    }
    return values;
  }

  @Override
  public void close() {
    rows.close();
  }

  private @Nullable Object cell(Object row, ColumnMetaData column) {
    return signature.cursorFactory.style == Meta.Style.OBJECT
        ? row
        : ResultCells.field(row, column, signature.columns.size());
  }

  /**
   * Some of Calcite's operators end early when they are cancelled, which must not pass for the end.
   */
  private void fetch() {
    hasRow = rows.moveNext();
    control.checkNotStopped();
    isFetched = true;
  }
}
