package dev.haltlog.jdbc.internal.query;

import com.google.common.base.Throwables;
import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.HaltlogException;
import dev.haltlog.analysis.Location;
import dev.haltlog.analysis.ProgramException;
import dev.haltlog.evaluator.LimitException;
import dev.haltlog.jdbc.internal.schema.PlannedTables;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.SQLIntegrityConstraintViolationException;
import java.sql.SQLSyntaxErrorException;
import java.sql.SQLTimeoutException;
import java.time.DateTimeException;
import java.util.Objects;
import java.util.Optional;
import org.apache.calcite.runtime.CalciteContextException;
import org.apache.calcite.runtime.CalciteException;
import org.apache.calcite.sql.parser.SqlParseException;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/**
 * Turns failures into SQLExceptions with a fitting state, whose cause is Haltlog's own exception.
 */
public final class SqlExceptions {
  /**
   * The state of whatever is not supported. The standard's class is 0A, but HikariCP takes the
   * state 0A000 for a broken connection, so this has a subclass from the range that is left to
   * drivers.
   */
  static final String NOT_SUPPORTED = "0A500";

  private SqlExceptions() {}

  /** For a feature that is missing; {@code message} says which. */
  public static SQLFeatureNotSupportedException unsupported(String message) {
    return new SQLFeatureNotSupportedException(message, NOT_SUPPORTED);
  }

  /**
   * The SQLException for a failure while a statement runs, with the SQLState that its root cause
   * suggests.
   */
  public static SQLException of(Throwable failure) {
    if (failure instanceof SQLException known) {
      return known;
    }
    if (failure instanceof DmlBatch.Failed failed) {
      return failed.failure();
    }
    Optional<HaltlogException> own = find(failure, HaltlogException.class);
    if (own.isPresent()) {
      return exception(state(own.get()), String.valueOf(own.get().getMessage()), own.get());
    }
    Optional<SQLException> carried = find(failure, SQLException.class);
    if (carried.isPresent()) {
      return carried.get();
    }
    Throwable root = Throwables.getRootCause(failure);
    String message = firstLine(root);
    if (root instanceof OutOfMemoryError) {
      return exception("53200", "out of memory; give the JVM more, or select less", root);
    }
    if (root instanceof StackOverflowError) {
      return exception("54001", "the statement nests too deeply", root);
    }
    if (root instanceof NumberFormatException) {
      return exception("22018", "not a number: " + message, failure);
    }
    if (root instanceof DateTimeException) {
      return exception("22007", message, failure);
    }
    if (root instanceof ArithmeticException) {
      return exception(
          message.matches(".*(by zero|undefined).*") ? "22012" : "22003", message, failure);
    }
    if (message.contains("SINGLE_VALUE")) {
      return exception(
          "21000", "a subquery that stands for a value gives more than one row", failure);
    }
    boolean isData = root instanceof IllegalArgumentException || root instanceof CalciteException;
    return exception(isData ? "22000" : "HY000", message, failure);
  }

  static SQLException ofParsing(SqlParseException failure, String sql) {
    SqlParserPos place = Objects.requireNonNullElse(failure.getPos(), SqlParserPos.ZERO);
    return at(
        sql,
        place.getLineNum(),
        place.getColumnNum(),
        "42601",
        firstLine(failure)
            .replaceFirst("^Encountered", "syntax error at")
            .replaceFirst(" at line -?\\d+, column -?\\d+\\.?", ""),
        parsingHint(sql));
  }

  private static String parsingHint(String sql) {
    if (sql.matches("(?is)\\s*(create|drop|alter|truncate|show|use|begin|commit|rollback)\\b.*")) {
      return "there are queries, EXPLAIN of a query, INSERT and DELETE; the program defines the"
          + " tables, and the shell lists them with !tables";
    }
    return "put a name that SQL reserves in double quotes, as in \"value\", and text in single"
        + " quotes";
  }

  static SQLException ofPlanning(Throwable failure, SqlText text, PlannedTables plannedTables) {
    Optional<CalciteContextException> invalid = find(failure, CalciteContextException.class);
    if (invalid.isEmpty()
        || find(failure, HaltlogException.class).isPresent()
        || find(failure, SQLException.class).isPresent()) {
      SQLException other = of(failure);
      return "HY000".equals(other.getSQLState())
          ? exception(
              NOT_SUPPORTED, "Calcite cannot plan this statement: " + other.getMessage(), failure)
          : other;
    }
    String message = firstLine(Objects.requireNonNullElse(invalid.get().getCause(), invalid.get()));
    boolean noTable = message.matches("(Object|Table) .* not found.*");
    return at(
        text.sql(),
        invalid.get().getPosLine(),
        invalid.get().getPosColumn(),
        noTable ? "42S02" : message.matches("Column .* not found.*") ? "42S22" : "42000",
        message,
        noTable ? text.tablesHint() : text.hint(plannedTables));
  }

  /** An error at a line and column of the SQL text, which the message shows as for a program. */
  static SQLException at(
      String sql, int line, int column, String state, String message, String hint) {
    Location place = new Location("<sql>", Math.max(1, line), Math.max(1, column));
    String lineText = sql.lines().skip(place.line() - 1L).findFirst().orElse("");
    ProgramException cause =
        new ProgramException(
            Diagnostic.at(Diagnostic.Severity.ERROR, place, lineText, message, hint));
    return exception(state, String.valueOf(cause.getMessage()), cause);
  }

  /** The subclass that JDBC assigns to the state's class. */
  public static SQLException exception(String state, String message, @Nullable Throwable cause) {
    return switch (state.substring(0, 2)) {
      case "0A" -> new SQLFeatureNotSupportedException(message, state, cause);
      case "22" -> new SQLDataException(message, state, cause);
      case "23" -> new SQLIntegrityConstraintViolationException(message, state, cause);
      case "42" -> new SQLSyntaxErrorException(message, state, cause);
      default ->
          state.equals("HYT00")
              ? new SQLTimeoutException(message, state, cause)
              : new SQLException(message, state, cause);
    };
  }

  private static String state(HaltlogException failure) {
    if (failure instanceof LimitException hit) {
      return switch (hit.limit()) {
        case TIME -> "HYT00";
        case INTERRUPTED -> "57014";
        case MEMORY -> "53200";
        case ATOMS, CAPACITY, MODELS -> "54000";
      };
    }
    return failure instanceof ProgramException ? "22000" : "23000";
  }

  private static <T> Optional<T> find(Throwable failure, Class<T> kind) {
    return Throwables.getCausalChain(failure).stream()
        .filter(kind::isInstance)
        .map(kind::cast)
        .findFirst();
  }

  private static String firstLine(Throwable failure) {
    return Objects.requireNonNullElse(failure.getMessage(), failure.toString())
        .lines()
        .findFirst()
        .orElse("");
  }
}
