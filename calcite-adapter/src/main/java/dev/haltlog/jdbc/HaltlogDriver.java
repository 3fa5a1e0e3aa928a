package dev.haltlog.jdbc;

import dev.haltlog.evaluator.LiveModel;
import dev.haltlog.evaluator.Model;
import dev.haltlog.jdbc.internal.driver.Arguments;
import dev.haltlog.jdbc.internal.driver.ConnectionUrl;
import dev.haltlog.jdbc.internal.driver.Connections;
import dev.haltlog.jdbc.internal.driver.Logging;
import dev.haltlog.jdbc.internal.query.SqlExceptions;
import dev.haltlog.jdbc.internal.schema.SqlDatabase;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.DriverPropertyInfo;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.time.Duration;
import java.util.Properties;
import java.util.ServiceLoader;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * The driver for {@code
 * jdbc:haltlog:PROGRAM[;facts=PATH][;unproven=true][;maxAtoms=N][;timeout=SECONDS][;models=N]}.
 * {@link DriverManager} finds it by itself. A program that is not proved to end fails at connect.
 * Each connection has a model of its own; those of a {@link HaltlogDataSource} share one.
 */
public final class HaltlogDriver implements Driver {
  static {
    // DriverManager goes on to load Calcite's own drivers, which log.
    Logging.startQuietly();
    try {
      DriverManager.registerDriver(new HaltlogDriver());
    } catch (SQLException e) {
      throw new ExceptionInInitializerError(e);
    }
  }

  /** Creates the driver. {@link ServiceLoader} calls this; applications need not. */
  public HaltlogDriver() {}

  /**
   * Opens a read-only connection to a model that has been evaluated already.
   *
   * @param model the model, which many connections may share
   * @return a new connection
   * @throws SQLException if the connection cannot be opened
   */
  public static Connection connect(Model model) throws SQLException {
    return Connections.open(ConnectionUrl.PREFIX, SqlDatabase.of(model));
  }

  /**
   * Opens a connection that reads and changes the model.
   *
   * @param model the model, which many connections may share
   * @return a new connection
   * @throws SQLException if the connection cannot be opened
   */
  public static Connection connect(LiveModel model) throws SQLException {
    return Connections.open(ConnectionUrl.PREFIX, SqlDatabase.of(model));
  }

  /**
   * Opens a connection that reads and changes the model, and limits the time of each statement. The
   * time runs from the start of an execution to its last row, and includes the caller's time
   * between rows. The limits that the model was opened with bound the evaluation of rules.
   *
   * @param model the model, which many connections may share
   * @param statementTimeLimit the time after which a statement fails with the SQLState 54000
   * @return a new connection
   * @throws SQLException if the time limit is null, zero or negative
   */
  public static Connection connect(LiveModel model, Duration statementTimeLimit)
      throws SQLException {
    if (Arguments.given(statementTimeLimit, "the time limit").compareTo(Duration.ZERO) <= 0) {
      throw SqlExceptions.exception("HY024", "the time limit must be above 0", null);
    }
    return Connections.open(ConnectionUrl.PREFIX, SqlDatabase.of(model), statementTimeLimit);
  }

  @Override
  public @Nullable Connection connect(String url, @Nullable Properties info) throws SQLException {
    if (!acceptsURL(Arguments.given(url, "the URL"))) {
      return null;
    }
    return Connections.open(
        url,
        SqlDatabase.of(ConnectionUrl.parse(url, info == null ? new Properties() : info).open()));
  }

  @Override
  public boolean acceptsURL(@Nullable String url) {
    return url != null && url.startsWith(ConnectionUrl.PREFIX);
  }

  @Override
  public DriverPropertyInfo[] getPropertyInfo(String url, @Nullable Properties info) {
    return ConnectionUrl.properties();
  }

  @Override
  public int getMajorVersion() {
    return Connections.majorVersion();
  }

  @Override
  public int getMinorVersion() {
    return Connections.minorVersion();
  }

  @Override
  public boolean jdbcCompliant() {
    return false;
  }

  @Override
  public Logger getParentLogger() throws SQLFeatureNotSupportedException {
    throw SqlExceptions.unsupported("the driver does not log");
  }
}
