package dev.haltlog.jdbc.internal.driver;

import dev.haltlog.jdbc.internal.query.SqlExceptions;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Statement;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A forward-only cursor over the rows of a query, of a metadata listing or of an array. It starts
 * before the first row, and holds at most the current row and the one after it.
 */
final class HaltlogResultSet extends ResultSetGetters {
  /** Gives the rows, one after another. */
  interface RowSource {
    /** The next row, or null after the last. */
    @Nullable List<@Nullable Object> fetch() throws SQLException;

    /** Called once, when the result set is closed. */
    default void close() {}
  }

  private final List<ResultColumn> columns;
  private final RowSource source;
  private final @Nullable AbstractStatement statement;
  private final Map<String, Integer> indexByLabel = new HashMap<>();

  private @Nullable List<@Nullable Object> current;

  /** The row after the current one, if a caller has asked whether there is one. */
  private @Nullable List<@Nullable Object> following;

  private boolean isExhausted;
  private long rowsRead;
  private boolean wasNull;
  private int fetchSize;
  private volatile boolean isClosed;

  HaltlogResultSet(
      List<ResultColumn> columns, RowSource source, @Nullable AbstractStatement statement) {
    this.columns = columns;
    this.source = source;
    this.statement = statement;
    this.fetchSize = statement == null ? 0 : statement.fetchSize();
  }

  /** Rows that are in memory, and come from no statement. */
  static HaltlogResultSet of(List<ResultColumn> columns, List<List<@Nullable Object>> rows) {
    Iterator<List<@Nullable Object>> rest = rows.iterator();
    return new HaltlogResultSet(columns, () -> rest.hasNext() ? rest.next() : null, null);
  }

  @Override
  public boolean next() throws SQLException {
    checkOpen();
    current = null;
    current = following();
    following = null;
    rowsRead += current == null ? 0 : 1;
    return current != null;
  }

  @Override
  public boolean wasNull() throws SQLException {
    checkOpen();
    return wasNull;
  }

  /** A label in the same case wins, then one in any case, and then the name of a table's column. */
  @Override
  public int findColumn(String label) throws SQLException {
    checkOpen();
    Integer index = indexByLabel.get(Arguments.given(label, "the label"));
    if (index == null) {
      index = search(label);
      indexByLabel.put(label, index);
    }
    return index;
  }

  @Override
  public ResultSetMetaData getMetaData() throws SQLException {
    checkOpen();
    return new HaltlogResultSetMetaData(columns);
  }

  @Override
  public @Nullable Statement getStatement() throws SQLException {
    checkOpen();
    return statement;
  }

  @Override
  public int getRow() throws SQLException {
    checkOpen();
    return current == null ? 0 : (int) Conversions.whole(rowsRead, Integer.SIZE);
  }

  @Override
  public boolean isBeforeFirst() throws SQLException {
    checkOpen();
    return rowsRead == 0 && following() != null;
  }

  @Override
  public boolean isFirst() throws SQLException {
    checkOpen();
    return current != null && rowsRead == 1;
  }

  @Override
  public boolean isLast() throws SQLException {
    checkOpen();
    return current != null && following() == null;
  }

  @Override
  public boolean isAfterLast() throws SQLException {
    checkOpen();
    return current == null && rowsRead > 0;
  }

  @Override
  public int getFetchSize() throws SQLException {
    checkOpen();
    return fetchSize;
  }

  @Override
  public void setFetchSize(int rows) throws SQLException {
    checkOpen();
    Arguments.checkNotNegative(rows, "the fetch size");
    fetchSize = rows;
  }

  /** A query's warnings are its statement's. */
  @Override
  public @Nullable SQLWarning getWarnings() throws SQLException {
    checkOpen();
    return null;
  }

  @Override
  public void clearWarnings() throws SQLException {
    checkOpen();
  }

  @Override
  public boolean isClosed() {
    return isClosed;
  }

  @Override
  public void close() {
    if (!isClosed) {
      isClosed = true;
      source.close();
      if (statement != null) {
        statement.resultSetClosed(this);
      }
    }
  }

  @Override
  void checkOpen() throws SQLException {
    if (isClosed) {
      throw SqlExceptions.exception("24000", "the result set is closed", null);
    }
  }

  @Override
  @Nullable Object cell(int column) throws SQLException {
    checkOpen();
    int place = Arguments.place(column, columns.size(), "column");
    if (current == null) {
      throw SqlExceptions.exception(
          "24000",
          rowsRead == 0 && !isExhausted
              ? "call next before reading a row"
              : "there are no more rows",
          null);
    }
    Object value = current.get(place);
    wasNull = value == null;
    return value;
  }

  @Override
  ResultColumn column(int column) throws SQLException {
    return columns.get(Arguments.place(column, columns.size(), "column"));
  }

  private @Nullable List<@Nullable Object> following() throws SQLException {
    if (following == null && !isExhausted) {
      following = source.fetch();
      isExhausted = following == null;
    }
    return following;
  }

  private int search(String label) throws SQLException {
    List<Predicate<ResultColumn>> matches =
        List.of(
            it -> it.label().equals(label),
            it -> it.label().equalsIgnoreCase(label),
            it -> it.name().equalsIgnoreCase(label));
    for (Predicate<ResultColumn> match : matches) {
      for (int place = 0; place < columns.size(); place++) {
        if (match.test(columns.get(place))) {
          return place + 1;
        }
      }
    }
    String labels = columns.stream().map(ResultColumn::label).collect(Collectors.joining(", "));
    throw SqlExceptions.exception(
        "42S22", "column '" + label + "' not found; there are " + labels, null);
  }
}
