package dev.haltlog.jdbc;

import dev.haltlog.evaluator.LiveModel;
import dev.haltlog.evaluator.Model;
import dev.haltlog.jdbc.internal.driver.Arguments;
import dev.haltlog.jdbc.internal.driver.ConnectionUrl;
import dev.haltlog.jdbc.internal.driver.Connections;
import dev.haltlog.jdbc.internal.driver.Logging;
import dev.haltlog.jdbc.internal.query.Failures;
import dev.haltlog.jdbc.internal.schema.Store;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.DriverPropertyInfo;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.Properties;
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

  /** For {@link java.util.ServiceLoader}. */
  public HaltlogDriver() {}

  /**
   * A read-only connection to a model that has been evaluated already. Many may share one model.
   */
  public static Connection connect(Model model) throws SQLException {
    return Connections.open(ConnectionUrl.PREFIX, Store.of(model));
  }

  /** A connection that reads and changes the model. Many may share one model. */
  public static Connection connect(LiveModel model) throws SQLException {
    return Connections.open(ConnectionUrl.PREFIX, Store.of(model));
  }

  @Override
  public @Nullable Connection connect(String url, @Nullable Properties info) throws SQLException {
    if (!acceptsURL(Arguments.given(url, "the URL"))) {
      return null;
    }
    return Connections.open(
        url, Store.of(ConnectionUrl.parse(url, info == null ? new Properties() : info).open()));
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
    throw Failures.unsupported("the driver does not log");
  }
}
