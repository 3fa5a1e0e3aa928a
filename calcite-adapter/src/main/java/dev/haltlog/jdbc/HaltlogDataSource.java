package dev.haltlog.jdbc;

import dev.haltlog.evaluator.LiveModel;
import dev.haltlog.jdbc.internal.driver.Arguments;
import dev.haltlog.jdbc.internal.driver.ConnectionUrl;
import dev.haltlog.jdbc.internal.driver.Connections;
import dev.haltlog.jdbc.internal.query.Failures;
import dev.haltlog.jdbc.internal.schema.Store;
import java.io.PrintWriter;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/**
 * Connections that share one {@link LiveModel}, as a pool needs. A statement sees every change that
 * ended before it started, on any of them, and nothing of a change that is under way.
 */
public final class HaltlogDataSource implements javax.sql.DataSource {
  private String url = ConnectionUrl.PREFIX;
  private @Nullable Store store;
  private @Nullable PrintWriter logWriter;
  private int loginTimeout;

  /** For a container that calls {@link #setUrl}. */
  public HaltlogDataSource() {}

  /** The program of a {@link HaltlogDriver} URL, which is loaded at the first connection. */
  public HaltlogDataSource(String url) {
    this.url = url;
  }

  /** A model that the application may also read and change directly. */
  public HaltlogDataSource(LiveModel model) {
    this.store = Store.of(model);
  }

  public synchronized String getUrl() {
    return url;
  }

  /** Later connections share a new model. */
  public synchronized void setUrl(String url) {
    this.url = url;
    this.store = null;
  }

  @Override
  public synchronized Connection getConnection() throws SQLException {
    if (store == null) {
      store =
          Store.of(ConnectionUrl.parse(Arguments.given(url, "the URL"), new Properties()).open());
    }
    return Connections.open(url, store);
  }

  /** There are no users, so both arguments are ignored. */
  @Override
  public Connection getConnection(@Nullable String user, @Nullable String password)
      throws SQLException {
    return getConnection();
  }

  @Override
  public synchronized @Nullable PrintWriter getLogWriter() {
    return logWriter;
  }

  /** Nothing is written to it. */
  @Override
  public synchronized void setLogWriter(@Nullable PrintWriter writer) {
    this.logWriter = writer;
  }

  @Override
  public synchronized int getLoginTimeout() {
    return loginTimeout;
  }

  /** It has no effect; the URL's {@code timeout} bounds evaluation. */
  @Override
  public synchronized void setLoginTimeout(int seconds) {
    this.loginTimeout = seconds;
  }

  @Override
  public java.util.logging.Logger getParentLogger() throws SQLFeatureNotSupportedException {
    throw Failures.unsupported("the driver does not log");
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
