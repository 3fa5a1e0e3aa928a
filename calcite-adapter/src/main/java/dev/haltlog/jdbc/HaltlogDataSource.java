package dev.haltlog.jdbc;

import dev.haltlog.evaluator.LiveModel;
import dev.haltlog.jdbc.internal.driver.Arguments;
import dev.haltlog.jdbc.internal.driver.ConnectionUrl;
import dev.haltlog.jdbc.internal.driver.Connections;
import dev.haltlog.jdbc.internal.query.SqlExceptions;
import dev.haltlog.jdbc.internal.schema.SqlDatabase;
import java.io.PrintWriter;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.Properties;
import java.util.logging.Logger;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/**
 * Connections that share one {@link LiveModel}, as a pool needs. A statement sees every change that
 * ended before it started, on any of them, and nothing of a change that is under way.
 */
public final class HaltlogDataSource implements DataSource {
  private String url = ConnectionUrl.PREFIX;
  private @Nullable SqlDatabase database;
  private @Nullable PrintWriter logWriter;
  private int loginTimeout;

  /** Creates a data source without a program, for a container that then calls {@link #setUrl}. */
  public HaltlogDataSource() {}

  /**
   * Creates a data source whose program is loaded and proved at the first connection.
   *
   * @param url a URL as {@link HaltlogDriver} takes it
   */
  public HaltlogDataSource(String url) {
    this.url = url;
  }

  /**
   * Creates a data source over a model that is open already.
   *
   * @param model the model, which the application may also read and change directly
   */
  public HaltlogDataSource(LiveModel model) {
    this.database = SqlDatabase.of(model);
  }

  /** {@return the URL that was given, or just {@code jdbc:haltlog:} if none was} */
  public synchronized String getUrl() {
    return url;
  }

  /**
   * Sets the program. Later connections share a new model; open ones keep the old one.
   *
   * @param url a URL as {@link HaltlogDriver} takes it
   */
  public synchronized void setUrl(String url) {
    this.url = url;
    this.database = null;
  }

  @Override
  public synchronized Connection getConnection() throws SQLException {
    if (database == null) {
      database =
          SqlDatabase.of(
              ConnectionUrl.parse(Arguments.given(url, "the URL"), new Properties()).open());
    }
    return Connections.open(url, database);
  }

  /**
   * Opens a connection as {@link #getConnection()} does, since Haltlog has no users.
   *
   * @param user ignored
   * @param password ignored
   * @return a new connection to the shared model
   * @throws SQLException if the URL, the program or its data is faulty, or the program is not
   *     proved to end
   */
  @Override
  public Connection getConnection(@Nullable String user, @Nullable String password)
      throws SQLException {
    return getConnection();
  }

  @Override
  public synchronized @Nullable PrintWriter getLogWriter() {
    return logWriter;
  }

  /**
   * Keeps the writer for {@link #getLogWriter}. Nothing is written to it.
   *
   * @param writer any writer, or null
   */
  @Override
  public synchronized void setLogWriter(@Nullable PrintWriter writer) {
    this.logWriter = writer;
  }

  @Override
  public synchronized int getLoginTimeout() {
    return loginTimeout;
  }

  /**
   * Keeps the value for {@link #getLoginTimeout}. It has no effect; the URL's {@code timeout}
   * bounds the proof and the evaluation.
   *
   * @param seconds any number
   */
  @Override
  public synchronized void setLoginTimeout(int seconds) {
    this.loginTimeout = seconds;
  }

  @Override
  public Logger getParentLogger() throws SQLFeatureNotSupportedException {
    throw SqlExceptions.unsupported("the driver does not log");
  }

  @Override
  public boolean isWrapperFor(@Nullable Class<?> type) {
    return type != null && type.isInstance(this);
  }

  @Override
  public <T> T unwrap(Class<T> type) throws SQLException {
    if (!isWrapperFor(Arguments.given(type, "the class"))) {
      throw new SQLException("this is no " + type.getName());
    }
    return type.cast(this);
  }
}
