package dev.haltlog.jdbc.internal.driver;

import dev.haltlog.jdbc.internal.query.Answer;
import dev.haltlog.jdbc.internal.query.Control;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Fetches the rows of a running query, within the limits that were set on its statement. */
final class QueryRows implements HaltlogResultSet.RowSource {
  private final Answer answer;
  private final Control control;
  private final int maxFieldSize;
  private long rowsLeft;

  /** Kept, so that a caller who goes on does not take the rows before it for all of them. */
  private @Nullable SQLException failure;

  /** A limit of 0 is none. */
  QueryRows(Answer answer, Control control, long maxRows, int maxFieldSize) {
    this.answer = answer;
    this.control = control;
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
      control.restartClock();
      if (rowsLeft == 0 || !answer.hasNext()) {
        return null;
      }
      rowsLeft--;
      List<@Nullable Object> row = answer.next();
      if (maxFieldSize > 0) {
        row.replaceAll(this::shortened);
      }
      return row;
    } catch (RuntimeException | AssertionError | LinkageError | VirtualMachineError e) {
      failure = control.failure(e);
      throw failure;
    }
  }

  @Override
  public void close() {
    answer.close();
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
