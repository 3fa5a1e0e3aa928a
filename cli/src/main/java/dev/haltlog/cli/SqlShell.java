package dev.haltlog.cli;

import dev.haltlog.evaluator.LiveModel;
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
import org.jspecify.annotations.Nullable;
import sqlline.SqlLine;

/**
 * SQLLine over a model. Where standard input is no terminal, it is a script, which ends at a
 * failure.
 */
final class SqlShell {
  private static final String URL = "jdbc:haltlog-shell:";

  private SqlShell() {}

  static int run(LiveModel model, ResultFormat format) throws IOException {
    List<String> options =
        new ArrayList<>(
            List.of(
                "-u",
                URL,
                "-n",
                "",
                "-p",
                "",
                "--isolation=TRANSACTION_NONE",
                "--outputFormat=" + format.name().toLowerCase(Locale.ROOT),
                "--nullValue=" + (format == ResultFormat.CSV ? "default" : "NULL")));
    try {
      Driver driver = new Handover(model);
      DriverManager.registerDriver(driver);
      try {
        return isTerminal() ? converse(options) : script(options);
      } finally {
        DriverManager.deregisterDriver(driver);
      }
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  /** From Java 22 on there may be a console without a terminal, and a method that tells. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean isTerminal() {
    java.io.Console console = System.console();
    try {
      return console != null
          && (Boolean) java.io.Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException olderJava) {
      return true;
    }
  }

  private static int converse(List<String> options) throws IOException {
    SqlLine shell = shell();
    shell.getOpts().set(sqlline.BuiltInProperty.PROMPT, "haltlog> ");
    // The line reader opens the history before the options are read.
    shell.getOpts().setHistoryFile(Path.of(home(), ".haltlog_history").toString());
    options.add("--fastConnect=false");
    shell.begin(options.toArray(String[]::new), null, true);
    return Exit.DONE;
  }

  private static int script(List<String> options) throws IOException {
    Path script = Files.createTempFile("haltlog", ".sql");
    try {
      Files.write(script, System.in.readAllBytes());
      options.addAll(List.of("--silent=true", "--maxWidth=1000000", "-f", script.toString()));
      SqlLine.Status status =
          shell().begin(options.toArray(String[]::new), InputStream.nullInputStream(), false);
      return status == SqlLine.Status.OK ? Exit.DONE : Exit.FAULT;
    } finally {
      Files.delete(script);
    }
  }

  private static SqlLine shell() {
    SqlLine shell =
        new SqlLine() {
          @Override
          public org.jline.reader.LineReader getConsoleReader(
              InputStream in, org.jline.reader.History history) throws IOException {
            org.jline.reader.LineReader reader = super.getConsoleReader(in, history);
            // Otherwise a space or a semicolon after a completed table name takes off its last
            // letter.
            reader.setVariable(org.jline.reader.LineReader.REMOVE_SUFFIX_CHARS, "");
            return reader;
          }
        };
    shell.getOpts().setCsvQuoteCharacter("\"");
    shell.setOutputStream(System.out);
    shell.setErrorStream(System.err);
    return shell;
  }

  private static String home() {
    return Objects.requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home"));
  }

  /** SQLLine connects only by URL, and no URL can name a model that is open already. */
  private record Handover(LiveModel model) implements Driver {
    @Override
    public @Nullable Connection connect(String url, Properties info) throws SQLException {
      if (!acceptsURL(url)) {
        return null;
      }
      // The program's warnings were reported when it was read.
      Connection connection = HaltlogDriver.connect(model);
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
    public java.util.logging.Logger getParentLogger() throws SQLFeatureNotSupportedException {
      return new HaltlogDriver().getParentLogger();
    }
  }
}
