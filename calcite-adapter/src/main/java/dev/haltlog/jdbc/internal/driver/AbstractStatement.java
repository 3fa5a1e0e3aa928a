package dev.haltlog.jdbc.internal.driver;

import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.evaluator.LiveModel;
import dev.haltlog.evaluator.Program;
import dev.haltlog.jdbc.internal.query.CancellationToken;
import dev.haltlog.jdbc.internal.query.DmlBatch;
import dev.haltlog.jdbc.internal.query.ParsedStatement;
import dev.haltlog.jdbc.internal.query.ResultIterator;
import dev.haltlog.jdbc.internal.query.SqlExceptions;
import java.sql.BatchUpdateException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.sql.SQLWarning;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What plain and prepared statements share: their settings, their execution, and its result. A
 * statement has at most one result, rows or an update count, which the next execution discards.
 * Only {@link #cancel} and {@link #close} may come from another thread.
 */
abstract class AbstractStatement extends JdbcObject implements Statement {
  /** The result that the called method of JDBC allows: executeQuery, executeUpdate or execute. */
  enum ExpectedResult {
    ROWS,
    COUNT,
    EITHER
  }

  private static final long NO_COUNT = -1;

  final HaltlogConnection connection;
  private final List<DmlBatch.Call> batch = new ArrayList<>();

  private volatile CancellationToken cancellation = new CancellationToken();
  private volatile @Nullable HaltlogResultSet resultSet;
  private long updateCount = NO_COUNT;
  private @Nullable SQLWarning warnings;

  private long maxRows;
  private int maxFieldSize;
  private int timeoutSeconds;
  private int fetchSize;
  private int fetchDirection = ResultSet.FETCH_FORWARD;
  private boolean isPoolable = this instanceof PreparedStatement;
  private boolean closesOnCompletion;
  private volatile boolean isClosed;

  AbstractStatement(HaltlogConnection connection) {
    this.connection = connection;
  }

  /** Ends the last run's result, and returns whether this one gives rows. */
  final boolean run(DmlBatch.Call call, ExpectedResult expect) throws SQLException {
    reset();
    ParsedStatement parsed = call.parsed();
    if (expect == (parsed.isQuery() ? ExpectedResult.COUNT : ExpectedResult.ROWS)) {
      throw parsed.isQuery()
          ? SqlExceptions.exception("07003", "a query gives rows; run it with executeQuery", null)
          : SqlExceptions.exception(
              "07005", "a change gives no rows; run it with executeUpdate", null);
    }
    if (!parsed.isQuery()) {
      updateCount = change(List.of(call))[0];
      return false;
    }
    checkBound(call);
    ResultIterator rows =
        runCancellably(() -> parsed.executeQuery(call.parameters(), cancellation));
    resultSet =
        new HaltlogResultSet(
            ResultColumn.of(rows.signature()),
            new QueryRows(rows, cancellation, maxRows, maxFieldSize),
            this);
    return true;
  }

  final ResultSet query(DmlBatch.Call call) throws SQLException {
    run(call, ExpectedResult.ROWS);
    return Objects.requireNonNull(resultSet);
  }

  final long update(DmlBatch.Call call) throws SQLException {
    run(call, ExpectedResult.COUNT);
    return updateCount;
  }

  /** Forgets the last run, as every execution does first, even one that then fails. */
  final void reset() throws SQLException {
    checkOpen();
    discardResult();
    warnings = null;
  }

  final void addToBatch(DmlBatch.Call call) {
    batch.add(call);
  }

  /**
   * Does the work under the time limit, and takes the warnings of the evaluation that it causes.
   */
  final <T> T runCancellably(CancellationToken.Work<T> work) throws SQLException {
    cancellation = new CancellationToken(timeoutSeconds, connection.statementTimeLimit());
    LiveModel live = connection.database().live();
    int earlier = live == null ? 0 : live.warnings().size();
    T result = cancellation.run(work);
    if (live != null) {
      warnings = SqlWarnings.append(warnings, live.warnings().stream().skip(earlier).toList());
    }
    return result;
  }

  final int fetchSize() {
    return fetchSize;
  }

  /** The open result set, if there is one. */
  final @Nullable ResultSet openResultSet() {
    HaltlogResultSet rows = resultSet;
    return rows == null || rows.isClosed() ? null : rows;
  }

  /** A result set that a new execution has replaced does not complete the statement. */
  @SuppressWarnings("ReferenceEquality")
  final void resultSetClosed(HaltlogResultSet closed) {
    if (closesOnCompletion && closed == resultSet) {
      close();
    }
  }

  final void checkOpen() throws SQLException {
    if (isClosed) {
      throw SqlExceptions.exception("HY010", "the statement is closed", null);
    }
  }

  /** No column is ever generated, so asking for the keys is harmless: there are none. */
  static void checkKeysConstant(int generatedKeys) throws SQLException {
    Arguments.checkAmong(
        generatedKeys, "constant for generated keys", RETURN_GENERATED_KEYS, NO_GENERATED_KEYS);
  }

  static SQLException noGeneratedKeys() {
    return SqlExceptions.unsupported("no column has generated keys");
  }

  static int narrow(long count) {
    return (int) Math.min(Integer.MAX_VALUE, count);
  }

  /** Since nothing of a failed batch stays, every statement counts as failed. */
  @Override
  public long[] executeLargeBatch() throws SQLException {
    reset();
    List<DmlBatch.Call> calls = List.copyOf(batch);
    batch.clear();
    try {
      if (calls.stream().anyMatch(it -> it.parsed().isQuery())) {
        throw SqlExceptions.exception("07003", "a batch cannot hold a query", null);
      }
      return calls.isEmpty() ? new long[0] : change(calls);
    } catch (SQLTimeoutException e) {
      throw e;
    } catch (SQLException e) {
      long[] counts = new long[calls.size()];
      Arrays.fill(counts, EXECUTE_FAILED);
      BatchUpdateException failure =
          new BatchUpdateException(e.getMessage(), e.getSQLState(), 0, counts, e.getCause());
      failure.setNextException(e);
      throw failure;
    }
  }

  @Override
  public int[] executeBatch() throws SQLException {
    return Arrays.stream(executeLargeBatch()).mapToInt(AbstractStatement::narrow).toArray();
  }

  @Override
  public void clearBatch() throws SQLException {
    checkOpen();
    batch.clear();
  }

  @Override
  public @Nullable ResultSet getResultSet() throws SQLException {
    checkOpen();
    return resultSet;
  }

  @Override
  public int getUpdateCount() throws SQLException {
    return narrow(getLargeUpdateCount());
  }

  @Override
  public long getLargeUpdateCount() throws SQLException {
    checkOpen();
    return updateCount;
  }

  @Override
  public boolean getMoreResults() throws SQLException {
    return getMoreResults(CLOSE_CURRENT_RESULT);
  }

  @Override
  public boolean getMoreResults(int current) throws SQLException {
    checkOpen();
    if (current == KEEP_CURRENT_RESULT) {
      throw SqlExceptions.unsupported("a statement has one open result at a time");
    }
    Arguments.checkAmong(
        current, "constant for getMoreResults", CLOSE_CURRENT_RESULT, CLOSE_ALL_RESULTS);
    discardResult();
    return false;
  }

  @Override
  public ResultSet getGeneratedKeys() throws SQLException {
    checkOpen();
    return new HaltlogResultSet(List.of(), () -> null, this);
  }

  @Override
  public void cancel() throws SQLException {
    checkOpen();
    cancellation.cancel();
  }

  @Override
  public void close() {
    if (!isClosed) {
      isClosed = true;
      cancellation.cancel();
      discardResult();
      connection.statementClosed(this);
    }
  }

  @Override
  public boolean isClosed() {
    return isClosed;
  }

  @Override
  public void closeOnCompletion() throws SQLException {
    checkOpen();
    closesOnCompletion = true;
  }

  @Override
  public boolean isCloseOnCompletion() throws SQLException {
    checkOpen();
    return closesOnCompletion;
  }

  @Override
  public @Nullable SQLWarning getWarnings() throws SQLException {
    checkOpen();
    return warnings;
  }

  @Override
  public void clearWarnings() throws SQLException {
    checkOpen();
    warnings = null;
  }

  @Override
  public Connection getConnection() throws SQLException {
    checkOpen();
    return connection;
  }

  @Override
  public int getMaxRows() throws SQLException {
    return narrow(getLargeMaxRows());
  }

  @Override
  public void setMaxRows(int rows) throws SQLException {
    setLargeMaxRows(rows);
  }

  @Override
  public long getLargeMaxRows() throws SQLException {
    checkOpen();
    return maxRows;
  }

  @Override
  public void setLargeMaxRows(long rows) throws SQLException {
    checkOpen();
    Arguments.checkNotNegative(rows, "the limit on rows");
    maxRows = rows;
  }

  @Override
  public int getMaxFieldSize() throws SQLException {
    checkOpen();
    return maxFieldSize;
  }

  @Override
  public void setMaxFieldSize(int size) throws SQLException {
    checkOpen();
    Arguments.checkNotNegative(size, "the limit on fields");
    maxFieldSize = size;
  }

  @Override
  public int getQueryTimeout() throws SQLException {
    checkOpen();
    return timeoutSeconds;
  }

  @Override
  public void setQueryTimeout(int seconds) throws SQLException {
    checkOpen();
    Arguments.checkNotNegative(seconds, "the time limit");
    timeoutSeconds = seconds;
  }

  @Override
  public int getFetchSize() throws SQLException {
    checkOpen();
    return fetchSize;
  }

  /** A hint that changes nothing, since rows come from memory. */
  @Override
  public void setFetchSize(int rows) throws SQLException {
    checkOpen();
    Arguments.checkNotNegative(rows, "the fetch size");
    fetchSize = rows;
  }

  @Override
  public int getFetchDirection() throws SQLException {
    checkOpen();
    return fetchDirection;
  }

  @Override
  public void setFetchDirection(int direction) throws SQLException {
    checkOpen();
    Arguments.checkAmong(
        direction,
        "fetch direction",
        ResultSet.FETCH_FORWARD,
        ResultSet.FETCH_REVERSE,
        ResultSet.FETCH_UNKNOWN);
    fetchDirection = direction;
  }

  @Override
  public boolean isPoolable() throws SQLException {
    checkOpen();
    return isPoolable;
  }

  @Override
  public void setPoolable(boolean poolable) throws SQLException {
    checkOpen();
    isPoolable = poolable;
  }

  @Override
  public int getResultSetType() throws SQLException {
    checkOpen();
    return ResultSet.TYPE_FORWARD_ONLY;
  }

  @Override
  public int getResultSetConcurrency() throws SQLException {
    checkOpen();
    return ResultSet.CONCUR_READ_ONLY;
  }

  @Override
  public int getResultSetHoldability() throws SQLException {
    checkOpen();
    return ResultSet.HOLD_CURSORS_OVER_COMMIT;
  }

  @Override
  public void setCursorName(String name) throws SQLException {
    throw SqlExceptions.unsupported("cursors have no names");
  }

  private void discardResult() {
    HaltlogResultSet rows = resultSet;
    resultSet = null;
    updateCount = NO_COUNT;
    if (rows != null) {
      rows.close();
    }
  }

  /**
   * Applies INSERTs and DELETEs, and returns their update counts. The first value in a column gives
   * it a type, which can raise new warnings about the program.
   */
  private long[] change(List<DmlBatch.Call> calls) throws SQLException {
    for (DmlBatch.Call call : calls) {
      checkBound(call);
    }
    LiveModel live = Objects.requireNonNull(connection.database().live());
    Program before = live.program();
    DmlBatch.Outcome outcome = runCancellably(() -> connection.change(calls, cancellation));
    if (outcome.filledColumn()) {
      Set<String> known =
          before.warnings().stream().map(Diagnostic::toString).collect(Collectors.toSet());
      warnings =
          SqlWarnings.append(
              warnings,
              live.program().warnings().stream()
                  .filter(it -> !known.contains(it.toString()))
                  .toList());
    }
    return outcome.counts().stream().mapToLong(it -> it).toArray();
  }

  private static void checkBound(DmlBatch.Call call) throws SQLException {
    if (call.parameters().size() < call.parsed().parameterCount()) {
      throw SqlExceptions.exception(
          "07001", "parameter " + (call.parameters().size() + 1) + " has no value", null);
    }
  }
}
