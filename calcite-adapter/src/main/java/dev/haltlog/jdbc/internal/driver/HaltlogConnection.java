package dev.haltlog.jdbc.internal.driver;

import com.google.common.cache.CacheBuilder;
import dev.haltlog.evaluator.LiveModel;
import dev.haltlog.jdbc.internal.query.CancellationToken;
import dev.haltlog.jdbc.internal.query.DmlBatch;
import dev.haltlog.jdbc.internal.query.ParsedStatement;
import dev.haltlog.jdbc.internal.query.SqlExceptions;
import dev.haltlog.jdbc.internal.schema.SqlDatabase;
import java.sql.Array;
import java.sql.Blob;
import java.sql.CallableStatement;
import java.sql.Clob;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.JDBCType;
import java.sql.NClob;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLClientInfoException;
import java.sql.SQLException;
import java.sql.SQLNonTransientConnectionException;
import java.sql.SQLWarning;
import java.sql.SQLXML;
import java.sql.Savepoint;
import java.sql.Statement;
import java.sql.Struct;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.concurrent.Executor;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A connection, open from its creation until {@link #close}, which also closes its statements. It
 * holds no rows and no pending changes: each statement and each batch commits by itself.
 */
final class HaltlogConnection extends JdbcObject implements Connection {
  private static final int MAX_CACHED_STATEMENTS = 128;
  private static final int MAX_CACHED_LENGTH = 20_000;

  /** Statements that match are not cached, so that no two share the plan of a recursive query. */
  private static final Pattern RECURSIVE = Pattern.compile("(?i)\\brecursive\\b");

  private final String url;
  private final SqlDatabase database;
  private final @Nullable Duration statementTimeLimit;
  private final Set<AbstractStatement> statements = ConcurrentHashMap.newKeySet();

  /**
   * The parsed statements by their text, with their plans, since a pool's users prepare the same
   * statement again and again.
   */
  private final Map<String, ParsedStatement> parsedStatements =
      CacheBuilder.newBuilder()
          .concurrencyLevel(1)
          .maximumSize(MAX_CACHED_STATEMENTS)
          .<String, ParsedStatement>build()
          .asMap();

  private final Properties clientInfo = new Properties();
  private String schema = SqlDatabase.SCHEMA;
  private boolean isAutoCommit = true;
  private boolean isReadOnly;
  private int isolation = TRANSACTION_NONE;
  private int networkTimeout;
  private boolean hasChangedSinceCommit;
  private boolean showsProgramWarnings = true;

  /**
   * The connection's own warnings, as a set of messages, so that a long-lived connection does not
   * pile up the same one.
   */
  private final Set<String> ownWarnings = new CopyOnWriteArraySet<>();

  private volatile boolean isClosed;

  HaltlogConnection(String url, SqlDatabase database, @Nullable Duration statementTimeLimit) {
    this.url = url;
    this.database = database;
    this.statementTimeLimit = statementTimeLimit;
  }

  @Nullable Duration statementTimeLimit() {
    return statementTimeLimit;
  }

  String url() {
    return url;
  }

  SqlDatabase database() {
    return database;
  }

  ParsedStatement parse(String sql) throws SQLException {
    ParsedStatement parsed = parsedStatements.get(Arguments.given(sql, "the SQL text"));
    if (parsed == null) {
      try {
        parsed = ParsedStatement.parse(Escapes.holdsNoStatement(sql) ? "" : sql, database, schema);
      } catch (RuntimeException | AssertionError | StackOverflowError e) {
        throw SqlExceptions.of(e);
      }
      if (sql.length() <= MAX_CACHED_LENGTH && !RECURSIVE.matcher(sql).find()) {
        parsedStatements.put(sql, parsed);
      }
    }
    return parsed;
  }

  DmlBatch.Outcome change(List<DmlBatch.Call> calls, CancellationToken cancellation)
      throws SQLException {
    if (isReadOnly) {
      throw SqlExceptions.exception("25006", "the connection is read-only", null);
    }
    DmlBatch.Outcome outcome =
        DmlBatch.run(calls, Objects.requireNonNull(database.live()), cancellation);
    hasChangedSinceCommit |= outcome.counts().stream().anyMatch(it -> it > 0);
    return outcome;
  }

  void statementClosed(AbstractStatement statement) {
    statements.remove(statement);
  }

  void checkOpen() throws SQLException {
    if (isClosed) {
      throw new SQLNonTransientConnectionException("the connection is closed", "08003");
    }
  }

  @Override
  public Statement createStatement() throws SQLException {
    checkOpen();
    return opened(new HaltlogStatement(this));
  }

  @Override
  public Statement createStatement(int type, int concurrency) throws SQLException {
    return createStatement(type, concurrency, getHoldability());
  }

  @Override
  public Statement createStatement(int type, int concurrency, int holdability) throws SQLException {
    checkResultSetKind(type, concurrency, holdability);
    return createStatement();
  }

  @Override
  public PreparedStatement prepareStatement(String sql) throws SQLException {
    return opened(new HaltlogPreparedStatement(this, parse(nativeSQL(sql))));
  }

  @Override
  public PreparedStatement prepareStatement(String sql, int type, int concurrency)
      throws SQLException {
    return prepareStatement(sql, type, concurrency, getHoldability());
  }

  @Override
  public PreparedStatement prepareStatement(String sql, int type, int concurrency, int holdability)
      throws SQLException {
    checkResultSetKind(type, concurrency, holdability);
    return prepareStatement(sql);
  }

  @Override
  public PreparedStatement prepareStatement(String sql, int generatedKeys) throws SQLException {
    AbstractStatement.checkKeysConstant(generatedKeys);
    return prepareStatement(sql);
  }

  @Override
  public PreparedStatement prepareStatement(String sql, int[] keyColumns) throws SQLException {
    throw AbstractStatement.noGeneratedKeys();
  }

  @Override
  public PreparedStatement prepareStatement(String sql, String[] keyColumns) throws SQLException {
    throw AbstractStatement.noGeneratedKeys();
  }

  @Override
  public CallableStatement prepareCall(String sql) throws SQLException {
    throw missing("stored procedures");
  }

  @Override
  public CallableStatement prepareCall(String sql, int type, int concurrency) throws SQLException {
    throw missing("stored procedures");
  }

  @Override
  public CallableStatement prepareCall(String sql, int type, int concurrency, int holdability)
      throws SQLException {
    throw missing("stored procedures");
  }

  @Override
  public String nativeSQL(String sql) throws SQLException {
    checkOpen();
    return Escapes.translate(Arguments.given(sql, "the SQL text"));
  }

  @Override
  public DatabaseMetaData getMetaData() throws SQLException {
    checkOpen();
    return new HaltlogMetaData(this);
  }

  @Override
  public boolean getAutoCommit() throws SQLException {
    checkOpen();
    return isAutoCommit;
  }

  /**
   * Frameworks routinely turn auto-commit off, so that is accepted, though each statement still
   * commits. {@link #rollback} then fails if there is something to undo.
   */
  @Override
  public void setAutoCommit(boolean autoCommit) throws SQLException {
    checkOpen();
    if (autoCommit != isAutoCommit) {
      isAutoCommit = autoCommit;
      hasChangedSinceCommit = false;
    }
  }

  @Override
  public void commit() throws SQLException {
    checkOpen();
    hasChangedSinceCommit = false;
  }

  /** Pools and frameworks roll back as a matter of course, which is fine if nothing has changed. */
  @Override
  public void rollback() throws SQLException {
    checkOpen();
    if (hasChangedSinceCommit) {
      hasChangedSinceCommit = false;
      throw SqlExceptions.unsupported(
          "the changes stay: each statement commits by itself. Use a batch to make several, all or"
              + " none");
    }
  }

  @Override
  public void rollback(Savepoint savepoint) throws SQLException {
    throw missing("savepoints");
  }

  @Override
  public Savepoint setSavepoint() throws SQLException {
    throw missing("savepoints");
  }

  @Override
  public Savepoint setSavepoint(String name) throws SQLException {
    throw missing("savepoints");
  }

  @Override
  public void releaseSavepoint(Savepoint savepoint) throws SQLException {
    throw missing("savepoints");
  }

  @Override
  public int getTransactionIsolation() throws SQLException {
    checkOpen();
    return isolation;
  }

  /**
   * A statement sees only changes that have ended, which is all that the two lowest levels promise.
   */
  @Override
  public void setTransactionIsolation(int level) throws SQLException {
    checkOpen();
    if (level == TRANSACTION_REPEATABLE_READ || level == TRANSACTION_SERIALIZABLE) {
      throw SqlExceptions.unsupported(
          "there are no transactions: each statement sees the changes that ended before it");
    }
    Arguments.checkAmong(
        level,
        "isolation level",
        TRANSACTION_NONE,
        TRANSACTION_READ_UNCOMMITTED,
        TRANSACTION_READ_COMMITTED);
    isolation = level;
  }

  @Override
  public boolean isReadOnly() throws SQLException {
    checkOpen();
    return isReadOnly || database.live() == null;
  }

  @Override
  public void setReadOnly(boolean readOnly) throws SQLException {
    checkOpen();
    isReadOnly = readOnly;
  }

  @Override
  public @Nullable String getCatalog() throws SQLException {
    checkOpen();
    return null;
  }

  /** JDBC asks a driver without catalogs to ignore this. */
  @Override
  public void setCatalog(String catalog) throws SQLException {
    checkOpen();
  }

  @Override
  public String getSchema() throws SQLException {
    checkOpen();
    return schema;
  }

  @Override
  public void setSchema(@Nullable String name) throws SQLException {
    checkOpen();
    String wanted = Objects.requireNonNullElse(name, SqlDatabase.SCHEMA);
    schema =
        database.schemas().keySet().stream()
            .filter(wanted::equalsIgnoreCase)
            .findFirst()
            .orElseThrow(
                () -> SqlExceptions.exception("3F000", "there is no schema " + wanted, null));
    parsedStatements.clear();
  }

  @Override
  public int getHoldability() throws SQLException {
    checkOpen();
    return ResultSet.HOLD_CURSORS_OVER_COMMIT;
  }

  @Override
  public void setHoldability(int holdability) throws SQLException {
    checkOpen();
    if (holdability == ResultSet.CLOSE_CURSORS_AT_COMMIT) {
      throw SqlExceptions.unsupported("result sets stay open over a commit");
    }
    Arguments.checkAmong(holdability, "holdability", ResultSet.HOLD_CURSORS_OVER_COMMIT);
  }

  @Override
  public Map<String, Class<?>> getTypeMap() throws SQLException {
    checkOpen();
    return new HashMap<>();
  }

  @Override
  public void setTypeMap(Map<String, Class<?>> map) throws SQLException {
    checkOpen();
    Arguments.checkNoTypeMap(map);
  }

  @Override
  public @Nullable SQLWarning getWarnings() throws SQLException {
    checkOpen();
    LiveModel live = database.live();
    SQLWarning chain =
        showsProgramWarnings && live != null
            ? SqlWarnings.append(null, live.program().warnings())
            : null;
    for (String message : ownWarnings) {
      chain = SqlWarnings.append(chain, new SQLWarning(message, "01S02"));
    }
    return chain;
  }

  @Override
  public void clearWarnings() throws SQLException {
    checkOpen();
    showsProgramWarnings = false;
    ownWarnings.clear();
  }

  @Override
  public Array createArrayOf(String typeName, @Nullable Object[] elements) throws SQLException {
    checkOpen();
    JDBCType type = typeNamed(Arguments.given(typeName, "the type's name"));
    List<@Nullable Object> items = new ArrayList<>();
    for (Object element : Arguments.given(elements, "the array")) {
      items.add(ParameterValues.of(element, type.getVendorTypeNumber(), null));
    }
    return new HaltlogArray(items, ResultColumn.of("", type));
  }

  @Override
  public Clob createClob() throws SQLException {
    throw missing("large objects; use setString or setCharacterStream");
  }

  @Override
  public NClob createNClob() throws SQLException {
    throw missing("large objects; use setString or setCharacterStream");
  }

  @Override
  public Blob createBlob() throws SQLException {
    throw ParameterValues.binary();
  }

  @Override
  public SQLXML createSQLXML() throws SQLException {
    throw missing("XML values");
  }

  @Override
  public Struct createStruct(String typeName, Object[] attributes) throws SQLException {
    throw missing("user-defined types");
  }

  @Override
  public @Nullable String getClientInfo(String name) throws SQLException {
    checkOpen();
    return clientInfo.getProperty(Arguments.given(name, "the name"));
  }

  @Override
  public Properties getClientInfo() throws SQLException {
    checkOpen();
    return (Properties) clientInfo.clone();
  }

  /** The value is kept for {@link #getClientInfo}, and has no other effect. */
  @Override
  public void setClientInfo(@Nullable String name, @Nullable String value)
      throws SQLClientInfoException {
    Object key = clientInfoArgument(name);
    if (value == null) {
      clientInfo.remove(key);
    } else {
      clientInfo.setProperty(key.toString(), value);
    }
  }

  @Override
  public void setClientInfo(@Nullable Properties properties) throws SQLClientInfoException {
    Properties given = clientInfoArgument(properties);
    clientInfo.clear();
    given
        .stringPropertyNames()
        .forEach(name -> clientInfo.setProperty(name, given.getProperty(name)));
  }

  @Override
  public int getNetworkTimeout() throws SQLException {
    checkOpen();
    return networkTimeout;
  }

  /** There is no network, so no wait for one can pass the limit. */
  @Override
  public void setNetworkTimeout(Executor executor, int milliseconds) throws SQLException {
    checkOpen();
    Arguments.checkNotNegative(milliseconds, "the time limit");
    networkTimeout = milliseconds;
  }

  @Override
  public boolean isValid(int seconds) throws SQLException {
    Arguments.checkNotNegative(seconds, "the time limit");
    return !isClosed;
  }

  @Override
  public void abort(Executor executor) throws SQLException {
    Arguments.given(executor, "the executor");
    close();
  }

  @Override
  public void close() {
    isClosed = true;
    statements.forEach(AbstractStatement::close);
    parsedStatements.clear();
  }

  @Override
  public boolean isClosed() {
    return isClosed;
  }

  @Override
  public boolean isWrapperFor(@Nullable Class<?> type) throws SQLException {
    return super.isWrapperFor(type) || (type != null && type.isInstance(database.live()));
  }

  /** A connection also unwraps to its {@link LiveModel}. */
  @Override
  public <T> T unwrap(Class<T> type) throws SQLException {
    return isWrapperFor(type) && !type.isInstance(this)
        ? type.cast(Objects.requireNonNull(database.live()))
        : super.unwrap(type);
  }

  private <T extends AbstractStatement> T opened(T statement) {
    statements.add(statement);
    return statement;
  }

  /** As JDBC allows, a statement that asks to scroll or to update gets neither, with a warning. */
  private void checkResultSetKind(int type, int concurrency, int holdability) throws SQLException {
    checkOpen();
    Arguments.checkAmong(
        type,
        "type of result set",
        ResultSet.TYPE_FORWARD_ONLY,
        ResultSet.TYPE_SCROLL_INSENSITIVE,
        ResultSet.TYPE_SCROLL_SENSITIVE);
    Arguments.checkAmong(
        concurrency, "concurrency", ResultSet.CONCUR_READ_ONLY, ResultSet.CONCUR_UPDATABLE);
    Arguments.checkAmong(
        holdability,
        "holdability",
        ResultSet.HOLD_CURSORS_OVER_COMMIT,
        ResultSet.CLOSE_CURSORS_AT_COMMIT);
    if (type != ResultSet.TYPE_FORWARD_ONLY
        || concurrency != ResultSet.CONCUR_READ_ONLY
        || holdability != ResultSet.HOLD_CURSORS_OVER_COMMIT) {
      ownWarnings.add(
          "every result set is forward-only and read-only, and stays open over a commit");
    }
  }

  /** The setters of client information may throw only their own kind of exception. */
  private <T> T clientInfoArgument(@Nullable T argument) throws SQLClientInfoException {
    try {
      checkOpen();
      return Arguments.given(argument, "the client information");
    } catch (SQLException e) {
      throw new SQLClientInfoException(e.getMessage(), e.getSQLState(), Map.of(), e);
    }
  }

  private static JDBCType typeNamed(String name) throws SQLException {
    String capitals = name.toUpperCase(Locale.ROOT);
    return switch (capitals) {
      case "INT" -> JDBCType.INTEGER;
      case "TEXT" -> JDBCType.VARCHAR;
      default ->
          Stream.of(JDBCType.values())
              .filter(it -> it.name().equals(capitals))
              .findFirst()
              .orElseThrow(() -> SqlExceptions.unsupported("there is no type " + name));
    };
  }

  private static SQLException missing(String features) {
    return SqlExceptions.unsupported("there are no " + features);
  }
}
