package dev.haltlog.jdbc.internal.driver;

import dev.haltlog.evaluator.LiveModel;
import dev.haltlog.jdbc.internal.query.Batch;
import dev.haltlog.jdbc.internal.query.Command;
import dev.haltlog.jdbc.internal.query.Control;
import dev.haltlog.jdbc.internal.query.Failures;
import dev.haltlog.jdbc.internal.schema.Store;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.SQLNonTransientConnectionException;
import java.sql.SQLWarning;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.regex.Pattern;
import org.apache.calcite.avatica.AvaticaConnection;
import org.apache.calcite.avatica.AvaticaFactory;
import org.apache.calcite.avatica.AvaticaStatement;
import org.apache.calcite.avatica.InternalProperty;
import org.apache.calcite.avatica.UnregisteredDriver;
import org.apache.calcite.avatica.util.Casing;
import org.jspecify.annotations.Nullable;

/** A connection. Each statement and each batch commits by itself. */
final class HaltlogConnection extends AvaticaConnection {
  private static final int MOST_COMMANDS = 128;
  private static final int LONGEST_KEPT = 20_000;

  /** The working table of a recursive query belongs to its plan, so statements cannot share it. */
  private static final Pattern RECURSIVE = Pattern.compile("(?i)\\brecursive\\b");

  private final Store store;

  /** Kept with their plans, since a pool's users prepare the same statement again and again. */
  private final Map<String, Command> commands =
      com.google.common.cache.CacheBuilder.newBuilder()
          .concurrencyLevel(1)
          .maximumSize(MOST_COMMANDS)
          .<String, Command>build()
          .asMap();

  private String schema = Store.SCHEMA;
  private boolean hasChangedSinceCommit;
  private boolean warningsCleared;

  HaltlogConnection(UnregisteredDriver driver, AvaticaFactory factory, String url, Store store) {
    super(driver, factory, url, new Properties());
    this.store = store;
    properties.put(InternalProperty.CASE_SENSITIVE, false);
    properties.put(InternalProperty.UNQUOTED_CASING, Casing.UNCHANGED);
  }

  Store store() {
    return store;
  }

  Command command(String sql) throws SQLException {
    Command command = commands.get(sql);
    if (command == null) {
      command = Command.parse(sql, store, schema);
      if (sql.length() <= LONGEST_KEPT && !RECURSIVE.matcher(sql).find()) {
        commands.put(sql, command);
      }
    }
    return command;
  }

  Batch.Outcome change(List<Batch.Call> calls, Control control) throws SQLException {
    if (isReadOnly()) {
      throw Failures.exception("25006", "the connection is read-only", null);
    }
    Batch.Outcome outcome = Batch.run(calls, Objects.requireNonNull(store.live()), control);
    hasChangedSinceCommit |= !getAutoCommit() && outcome.counts().stream().anyMatch(it -> it > 0);
    return outcome;
  }

  @Override
  public PreparedStatement prepareStatement(String sql, int type, int concurrency, int holdability)
      throws SQLException {
    checkOpen();
    return new ReadyStatement(this, command(sql));
  }

  @Override
  public PreparedStatement prepareStatement(String sql, int generatedKeys) throws SQLException {
    return prepareStatement(sql);
  }

  @Override
  public String nativeSQL(String sql) {
    return sql;
  }

  @Override
  public String getSchema() throws SQLException {
    checkOpen();
    return schema;
  }

  @Override
  public void setSchema(@Nullable String name) throws SQLException {
    checkOpen();
    String wanted = Objects.requireNonNullElse(name, Store.SCHEMA);
    schema =
        store.schemas().keySet().stream()
            .filter(wanted::equalsIgnoreCase)
            .findFirst()
            .orElseThrow(() -> Failures.exception("3F000", "there is no schema " + wanted, null));
    commands.clear();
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
      throw Failures.exception(
          "0A000",
          "the changes stay: each statement commits by itself. Use a batch to make several, all or"
              + " none",
          null);
    }
  }

  @Override
  public @Nullable SQLWarning getWarnings() throws SQLException {
    checkOpen();
    LiveModel live = store.live();
    return warningsCleared || live == null ? null : Runner.chain(live.program().warnings());
  }

  @Override
  public void clearWarnings() throws SQLException {
    checkOpen();
    warningsCleared = true;
  }

  @Override
  public void abort(java.util.concurrent.Executor executor) throws SQLException {
    close();
  }

  @Override
  public void close() throws SQLException {
    for (AvaticaStatement statement : List.copyOf(statementMap.values())) {
      statement.close();
    }
    commands.clear();
    super.close();
  }

  @Override
  protected void checkOpen() throws SQLException {
    if (isClosed()) {
      throw new SQLNonTransientConnectionException("the connection is closed", "08003");
    }
  }

  @Override
  public boolean isWrapperFor(Class<?> type) throws SQLException {
    return type.isInstance(store.live()) || super.isWrapperFor(type);
  }

  @Override
  public <T> T unwrap(Class<T> type) throws SQLException {
    return !type.isInstance(this) && type.isInstance(store.live())
        ? type.cast(store.live())
        : super.unwrap(type);
  }
}
