package dev.haltlog.jdbc.internal.driver;

import org.slf4j.LoggerFactory;

/** Calcite logs through SLF4J, which complains at its start if the application has no logger. */
public final class Logging {
  private static final String VERBOSITY = "slf4j.internal.verbosity";

  private Logging() {}

  /** An application whose logger is too old for SLF4J 2 still hears of that. */
  public static synchronized void startQuietly() {
    boolean hasOldLogger =
        Logging.class.getResource("/org/slf4j/impl/StaticLoggerBinder.class") != null;
    if (!hasOldLogger && System.getProperty(VERBOSITY) == null) {
      System.setProperty(VERBOSITY, "ERROR");
      try {
        LoggerFactory.getILoggerFactory();
      } finally {
        System.clearProperty(VERBOSITY);
      }
    }
  }
}
