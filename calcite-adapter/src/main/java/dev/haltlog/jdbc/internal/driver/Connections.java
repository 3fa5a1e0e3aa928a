package dev.haltlog.jdbc.internal.driver;

import dev.haltlog.jdbc.internal.schema.SqlDatabase;
import java.sql.Connection;
import java.time.Duration;
import java.util.Objects;

/** Opens connections, and knows the driver's version. */
public final class Connections {
  /** As the jar's manifest gives it. */
  static final String VERSION =
      Objects.requireNonNullElse(Connections.class.getPackage().getImplementationVersion(), "0.0");

  static {
    Logging.startQuietly();
  }

  private Connections() {}

  public static Connection open(String url, SqlDatabase database) {
    return new HaltlogConnection(url, database, null);
  }

  public static Connection open(String url, SqlDatabase database, Duration statementTimeLimit) {
    return new HaltlogConnection(url, database, statementTimeLimit);
  }

  public static int majorVersion() {
    return Integer.parseInt(VERSION.split("\\D", -1)[0]);
  }

  public static int minorVersion() {
    return Integer.parseInt(VERSION.split("\\D", -1)[1]);
  }
}
