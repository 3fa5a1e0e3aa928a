package dev.haltlog.jdbc.internal.driver;

import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.evaluator.LiveModel;
import dev.haltlog.evaluator.Program;
import dev.haltlog.jdbc.internal.query.Answer;
import dev.haltlog.jdbc.internal.query.Batch;
import dev.haltlog.jdbc.internal.query.Command;
import dev.haltlog.jdbc.internal.query.Control;
import dev.haltlog.jdbc.internal.query.Failures;
import java.sql.BatchUpdateException;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.sql.SQLWarning;
import java.sql.Statement;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.calcite.avatica.AvaticaResultSet;
import org.apache.calcite.avatica.AvaticaStatement;
import org.jspecify.annotations.Nullable;

/** Runs the commands of one statement, and keeps what a caller can ask about the last run. */
final class Runner {
  /** What a method of JDBC is meant for. */
  enum Expect {
    ROWS,
    COUNT,
    EITHER
  }

  /** Either rows, or else a count. */
  record Outcome(@Nullable AvaticaResultSet rows, long count) {}

  private final HaltlogConnection connection;
  private final AvaticaStatement statement;
  private volatile Control control = new Control(0);
  private List<Diagnostic> warnings = List.of();

  Runner(HaltlogConnection connection, AvaticaStatement statement) {
    this.connection = connection;
    this.statement = statement;
  }

  Outcome run(Batch.Call call, Expect expect) throws SQLException {
    Command command = call.command();
    if (expect == (command.isQuery() ? Expect.COUNT : Expect.ROWS)) {
      throw command.isQuery()
          ? Failures.exception("07003", "a query gives rows; run it with executeQuery", null)
          : Failures.exception("07005", "a change gives no rows; run it with executeUpdate", null);
    }
    if (!command.isQuery()) {
      return new Outcome(null, change(List.of(call))[0]);
    }
    Answer answer = watched(() -> command.ask(checked(call).parameters(), control));
    return new Outcome(new Results(statement, answer, control), -1);
  }

  /** Since nothing of a failed batch stays, every statement counts as failed. */
  long[] batch(List<Batch.Call> calls) throws SQLException {
    try {
      if (calls.stream().anyMatch(it -> it.command().isQuery())) {
        throw Failures.exception("07003", "a batch cannot hold a query", null);
      }
      return calls.isEmpty() ? new long[0] : change(calls);
    } catch (SQLTimeoutException e) {
      throw e;
    } catch (SQLException e) {
      long[] counts = new long[calls.size()];
      Arrays.fill(counts, Statement.EXECUTE_FAILED);
      throw new BatchUpdateException(e.getMessage(), e.getSQLState(), 0, counts, e.getCause());
    }
  }

  <T> T watched(Control.Work<T> work) throws SQLException {
    control = new Control(statement.getQueryTimeout());
    LiveModel live = connection.store().live();
    int earlier = live == null ? 0 : live.warnings().size();
    warnings = List.of();
    T result = control.run(work);
    warnings = live == null ? List.of() : live.warnings().stream().skip(earlier).toList();
    return result;
  }

  void cancel() {
    control.cancel();
  }

  @Nullable SQLWarning warnings() {
    return chain(warnings);
  }

  void clearWarnings() {
    warnings = List.of();
  }

  static @Nullable SQLWarning chain(List<Diagnostic> diagnostics) {
    SQLWarning first = null;
    for (int i = diagnostics.size() - 1; i >= 0; i--) {
      SQLWarning earlier = new SQLWarning(diagnostics.get(i).toString(), "01000");
      earlier.setNextWarning(first);
      first = earlier;
    }
    return first;
  }

  private long[] change(List<Batch.Call> calls) throws SQLException {
    for (Batch.Call call : calls) {
      checked(call);
    }
    LiveModel live = Objects.requireNonNull(connection.store().live());
    Program before = live.program();
    Batch.Outcome outcome = watched(() -> connection.change(calls, control));
    if (outcome.filledColumn()) {
      Set<String> known =
          before.warnings().stream().map(Diagnostic::toString).collect(Collectors.toSet());
      Stream<Diagnostic> added =
          live.program().warnings().stream().filter(it -> !known.contains(it.toString()));
      warnings = Stream.concat(warnings.stream(), added).toList();
    }
    return outcome.counts().stream().mapToLong(it -> it).toArray();
  }

  private static Batch.Call checked(Batch.Call call) throws SQLException {
    if (call.parameters().size() < call.command().parameterCount()) {
      throw Failures.exception(
          "07001", "parameter " + (call.parameters().size() + 1) + " has no value", null);
    }
    return call;
  }
}
