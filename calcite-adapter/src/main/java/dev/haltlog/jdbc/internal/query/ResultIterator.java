package dev.haltlog.jdbc.internal.query;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.apache.calcite.avatica.ColumnMetaData;
import org.apache.calcite.avatica.Meta;
import org.apache.calcite.linq4j.Enumerator;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a running query, with cells as {@link ResultCells} gives them. The constructor
 * fetches the first row, so that most failures are thrown by the execution and not by {@code next}.
 * The others are computed as the caller reads them, until {@link #close}.
 */
public final class ResultIterator implements Iterator<List<@Nullable Object>>, AutoCloseable {
  private final Meta.Signature signature;
  private final Enumerator<Object> rows;
  private final CancellationToken cancellation;
  private boolean isFetched;
  private boolean hasRow;

  ResultIterator(
      Meta.Signature signature, Enumerator<Object> rows, CancellationToken cancellation) {
    this.signature = signature;
    this.rows = rows;
    this.cancellation = cancellation;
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
      throw new NoSuchElementException();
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
   * Some of Calcite's operators report the end of their rows when they are cancelled. The check
   * keeps a cut result from passing for a complete one.
   */
  private void fetch() {
    hasRow = rows.moveNext();
    cancellation.checkNotStopped();
    isFetched = true;
  }
}
