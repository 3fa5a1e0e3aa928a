package dev.haltlog.cli;

import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.HaltlogException;
import dev.haltlog.analysis.ProgramException;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Statement;
import java.util.List;

/** Runs statements one after another, up to the first that fails. */
final class SqlRunner {
  private SqlRunner() {}

  static int run(
      Connector connector,
      List<SqlScript.Part> statements,
      ResultFormat format,
      RunMonitor monitor,
      StandardStreams streams)
      throws IOException {
    SqlScript.Part current = SqlScript.Part.whole("");
    try (Connection connection = connector.connect();
        Statement statement = connection.createStatement()) {
      String gap = "";
      for (SqlScript.Part sql : statements) {
        current = sql;
        boolean hasRows = statement.execute(sql.text());
        monitor.clearProgress();
        for (SQLWarning warning = statement.getWarnings();
            warning != null;
            warning = warning.getNextWarning()) {
          streams.report(warning.getMessage());
        }
        if (hasRows) {
          streams.out().write(gap);
          gap = format == ResultFormat.TABLE ? "\n" : "";
          List<Diagnostic> warnings =
              ResultWriter.write(statement.getResultSet(), format, streams.out());
          streams.out().flush();
          streams.report(warnings);
        } else {
          long count = statement.getLargeUpdateCount();
          streams.report(count + (count == 1 ? " row" : " rows") + " changed, in memory only");
        }
      }
      return ExitCodes.DONE;
    } catch (SQLException e) {
      monitor.clearProgress();
      if (e.getCause() instanceof ProgramException own) {
        streams.report(own.diagnostics().stream().map(current::placed).toList());
      } else if (e.getCause() instanceof HaltlogException own) {
        streams.report(own.getMessage());
      } else {
        streams.report(
            current.error("the statement failed: " + e.getMessage(), hint(e)).toString());
      }
      return exitCode(e);
    }
  }

  static int exitCode(SQLException failure) {
    if (failure.getCause() instanceof HaltlogException own) {
      return ExitCodes.of(own);
    }
    return String.valueOf(failure.getSQLState()).matches("5[34].*")
        ? ExitCodes.LIMIT
        : ExitCodes.FAULT;
  }

  private static String hint(SQLException failure) {
    return switch (String.valueOf(failure.getSQLState())) {
      case "22012" -> "divide by NULLIF(divisor, 0) to get NULL instead";
      case "22003" -> "cast an operand to a wider type, such as DECIMAL(38,0) or DOUBLE";
      case "22018" -> "leave out the rows that hold other text before the cast";
      case "21000" -> "use IN, or an aggregate such as MIN";
      default -> "";
    };
  }
}
