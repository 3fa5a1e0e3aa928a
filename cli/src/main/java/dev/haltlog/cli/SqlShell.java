package dev.haltlog.cli;

import dev.haltlog.jdbc.HaltlogDriver;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.DriverPropertyInfo;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Properties;
import java.util.logging.Logger;
import org.jline.reader.History;
import org.jline.reader.LineReader;
import org.jspecify.annotations.Nullable;
import sqlline.BuiltInProperty;
import sqlline.SqlLine;

/** SQLLine over a model, for a terminal or for a script that uses its commands. */
final class SqlShell extends SqlLine {
  private static final String URL = "jdbc:haltlog-shell:";

  private int exitCode = ExitCodes.FAULT;

  private SqlShell() {
    getOpts().setCsvQuoteCharacter("\"");
    setOutputStream(System.out);
    setErrorStream(System.err);
  }

  static int interact(Connector connector, ResultFormat format) throws IOException {
    SqlShell shell = new SqlShell();
    shell.getOpts().set(BuiltInProperty.PROMPT, "haltlog> ");
    // The line reader opens the history before the options are read.
    shell.getOpts().setHistoryFile(Path.of(home(), ".haltlog_history").toString());
    shell.start(connector, format, null, List.of("--fastConnect=false"));
    return ExitCodes.DONE;
  }

  /** SQLLine goes on after a failure within a line, so each statement gets a line of its own. */
  static int script(Connector connector, ResultFormat format, List<SqlScript.Part> parts)
      throws IOException {
    Path script = Files.createTempFile("haltlog", ".sql");
    try {
      Files.write(
          script,
          parts.stream()
              .map(it -> it.text().strip())
              .map(it -> it.startsWith("!") || it.endsWith(";") ? it : it + "\n;")
              .toList());
      SqlShell shell = new SqlShell();
      Status status =
          shell.start(
              connector,
              format,
              InputStream.nullInputStream(),
              List.of("--silent=true", "--maxWidth=1000000", "-f", script.toString()));
      return status == Status.OK ? ExitCodes.DONE : shell.exitCode;
    } finally {
      Files.delete(script);
    }
  }

  /** From Java 22 on there may be a console without a terminal, and a method that tells. */
  @SuppressWarnings("SystemConsoleNull")
  static boolean isTerminal() {
    java.io.Console console = System.console();
    try {
      return console != null
          && (Boolean) java.io.Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException olderJava) {
      return true;
    }
  }

  @Override
  public LineReader getConsoleReader(InputStream in, History history) throws IOException {
    LineReader reader = super.getConsoleReader(in, history);
    // Otherwise a space or a semicolon after a completed table name takes off its last letter.
    reader.setVariable(LineReader.REMOVE_SUFFIX_CHARS, "");
    return reader;
  }

  /** In a script, SQLLine would print a stack trace. */
  @Override
  public void handleException(Throwable thrown) {
    for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
      if (cause instanceof SQLException sql && !getOpts().getVerbose()) {
        exitCode = SqlRunner.exitCode(sql);
        System.err.println(sql.getMessage());
        return;
      }
    }
    super.handleException(thrown);
  }

  /**
   * Runs SQLLine to its end. If {@code input} is null, it reads the terminal and keeps a history.
   */
  private Status start(
      Connector connector, ResultFormat format, @Nullable InputStream input, List<String> more)
      throws IOException {
    List<String> options =
        new ArrayList<>(List.of("-u", URL, "-n", "", "-p", "", "--isolation=TRANSACTION_NONE"));
    options.add("--outputFormat=" + format.name().toLowerCase(Locale.ROOT));
    options.add("--nullValue=" + (format == ResultFormat.TABLE ? "NULL" : "default"));
    options.addAll(more);
    try {
      Driver driver = new OpenModelDriver(connector);
      DriverManager.registerDriver(driver);
      try {
        return begin(options.toArray(String[]::new), input, input == null);
      } finally {
        DriverManager.deregisterDriver(driver);
      }
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  private static String home() {
    return Objects.requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home"));
  }

  /** SQLLine connects only by URL, and no URL can name a model that is open already. */
  private record OpenModelDriver(Connector connector) implements Driver {
    @Override
    public @Nullable Connection connect(String url, Properties info) throws SQLException {
      if (!acceptsURL(url)) {
        return null;
      }
      // The program's warnings were reported when it was read.
      Connection connection = connector.connect();
      connection.clearWarnings();
      return connection;
    }

    @Override
    public boolean acceptsURL(String url) {
      return url.equals(URL);
    }

    @Override
    public DriverPropertyInfo[] getPropertyInfo(String url, Properties info) {
      return new DriverPropertyInfo[0];
    }

    @Override
    public int getMajorVersion() {
      return new HaltlogDriver().getMajorVersion();
    }

    @Override
    public int getMinorVersion() {
      return new HaltlogDriver().getMinorVersion();
    }

    @Override
    public boolean jdbcCompliant() {
      return false;
    }

    @Override
    public Logger getParentLogger() throws SQLFeatureNotSupportedException {
      return new HaltlogDriver().getParentLogger();
    }
  }
}
