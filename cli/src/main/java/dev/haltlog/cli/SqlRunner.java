package dev.haltlog.cli;

import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.HaltlogException;
import dev.haltlog.analysis.Location;
import dev.haltlog.analysis.ProgramException;
import dev.haltlog.evaluator.Model;
import dev.haltlog.jdbc.HaltlogDriver;
import java.io.IOException;
import java.io.Writer;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import org.apache.calcite.runtime.CalciteContextException;
import org.apache.calcite.sql.parser.SqlParseException;

/** Runs one statement, and turns Calcite's failures into errors with a place. */
final class SqlRunner {
  private static final int MOST_NAMES = 30;

  private final Connection connection;
  private final String sql;

  private SqlRunner(Connection connection, String sql) {
    this.connection = connection;
    this.sql = sql;
  }

  static void run(Model model, String text, ResultFormat format, Writer out) throws IOException {
    String sql = text.stripTrailing().replaceFirst(";\\z", "");
    try (Connection connection = HaltlogDriver.connect(model);
        Statement statement = connection.createStatement()) {
      try (ResultSet rows = statement.executeQuery(sql)) {
        ResultWriter.write(rows, format, out);
      } catch (SQLException | RuntimeException | ExceptionInInitializerError | AssertionError e) {
        // Calcite lets the failures of its generated code escape as they are.
        throw new SqlRunner(connection, sql).explain(e);
      }
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  private HaltlogException explain(Throwable failure) throws SQLException {
    Throwable root = failure;
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      root = cause;
      if (cause instanceof HaltlogException own) {
        return own;
      }
      if (cause instanceof SqlParseException it && it.getPos() != null) {
        return error(
            it.getPos().getLineNum(),
            it.getPos().getColumnNum(),
            firstLine(it)
                .replaceFirst("^Encountered", "syntax error at")
                .replaceFirst(" at line -?\\d+, column -?\\d+\\.?", ""),
            "put a name that SQL reserves in double quotes, as in \"value\", and text in single"
                + " quotes");
      }
      if (cause instanceof CalciteContextException it && it.getCause() != null) {
        return error(it.getPosLine(), it.getPosColumn(), firstLine(it.getCause()), tables());
      }
    }
    String message =
        root instanceof NumberFormatException
            ? "not a number: " + firstLine(root)
            : firstLine(root);
    return error(1, 1, "the statement failed: " + message, tables());
  }

  /** The tables that the statement names, with their columns; or else the names of all. */
  private String tables() throws SQLException {
    Set<String> words = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    words.addAll(Arrays.asList(sql.split("\\W+", -1)));
    List<String> all = new ArrayList<>();
    try (ResultSet tables =
        connection.getMetaData().getTables(null, connection.getSchema(), "%", null)) {
      while (tables.next()) {
        all.add(tables.getString("TABLE_NAME"));
      }
    }
    List<String> named = new ArrayList<>();
    for (String table : all.stream().filter(words::contains).toList()) {
      StringJoiner columns = new StringJoiner(", ", table + "(", ")");
      try (ResultSet found =
          connection.getMetaData().getColumns(null, connection.getSchema(), table, "%")) {
        while (found.next()) {
          if (found.getString("TABLE_NAME").equals(table)) {
            columns.add(
                found.getString("COLUMN_NAME")
                    + " "
                    + java.sql.JDBCType.valueOf(found.getInt("DATA_TYPE")));
          }
        }
      }
      named.add(columns.toString());
    }
    if (!named.isEmpty()) {
      return "the columns are " + String.join(", ", named);
    }
    return all.isEmpty()
        ? "the program has no predicates, so there are no tables"
        : "the tables are "
            + String.join(", ", all.subList(0, Math.min(all.size(), MOST_NAMES)))
            + (all.size() > MOST_NAMES ? ", ..." : "");
  }

  private ProgramException error(int line, int column, String message, String hint) {
    Location place = new Location("<sql>", Math.max(1, line), Math.max(1, column));
    String lineText = sql.lines().skip(place.line() - 1L).findFirst().orElse("");
    return new ProgramException(
        Diagnostic.at(Diagnostic.Severity.ERROR, place, lineText, message, hint));
  }

  private static String firstLine(Throwable failure) {
    return Objects.requireNonNullElse(failure.getMessage(), failure.toString())
        .lines()
        .findFirst()
        .orElse("");
  }
}
