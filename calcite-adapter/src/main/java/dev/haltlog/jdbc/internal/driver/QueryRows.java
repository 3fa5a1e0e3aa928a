package dev.haltlog.jdbc.internal.driver;

import dev.haltlog.jdbc.internal.query.CancellationToken;
import dev.haltlog.jdbc.internal.query.ResultIterator;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Fetches the rows of a running query, within the limits that were set on its statement. */
final class QueryRows implements HaltlogResultSet.RowSource {
  private final ResultIterator rows;
  private final CancellationToken cancellation;
  private final int maxFieldSize;
  private long rowsLeft;

  /**
   * The failure of a fetch. Every later fetch throws it again, so that a caller who goes on does
   * not take the rows so far for the whole result.
   */
  private @Nullable SQLException failure;

  /** For both limits, 0 means none. */
  QueryRows(ResultIterator rows, CancellationToken cancellation, long maxRows, int maxFieldSize) {
    this.rows = rows;
    this.cancellation = cancellation;
    this.rowsLeft = maxRows == 0 ? Long.MAX_VALUE : maxRows;
    this.maxFieldSize = maxFieldSize;
  }

  /** Calcite lets the failures of its generated code escape as they are. */
  @Override
  public @Nullable List<@Nullable Object> fetch() throws SQLException {
    if (failure != null) {
      throw failure;
    }
    try {
      cancellation.restartClock();
      if (rowsLeft == 0 || !rows.hasNext()) {
        return null;
      }
      rowsLeft--;
      List<@Nullable Object> row = rows.next();
      if (maxFieldSize > 0) {
        row.replaceAll(this::shortened);
      }
      return row;
    } catch (RuntimeException | AssertionError | LinkageError | VirtualMachineError e) {
      failure = cancellation.failure(e);
      throw failure;
    }
  }

  @Override
  public void close() {
    rows.close();
  }

  private @Nullable Object shortened(@Nullable Object value) {
    if (value instanceof String text && text.codePointCount(0, text.length()) > maxFieldSize) {
      return text.substring(0, text.offsetByCodePoints(0, maxFieldSize));
    }
    return value instanceof byte[] bytes && bytes.length > maxFieldSize
        ? Arrays.copyOf(bytes, maxFieldSize)
        : value;
  }
}
