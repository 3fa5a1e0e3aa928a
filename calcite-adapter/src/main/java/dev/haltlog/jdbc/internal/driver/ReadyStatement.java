package dev.haltlog.jdbc.internal.driver;

import dev.haltlog.jdbc.internal.query.Batch;
import dev.haltlog.jdbc.internal.query.Command;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.calcite.avatica.AvaticaParameter;
import org.apache.calcite.avatica.AvaticaPreparedStatement;
import org.apache.calcite.avatica.AvaticaResultSetMetaData;
import org.apache.calcite.avatica.Meta;
import org.apache.calcite.avatica.remote.TypedValue;
import org.jspecify.annotations.Nullable;

/** A prepared statement. It is parsed now, and planned when it first runs. */
final class ReadyStatement extends AvaticaPreparedStatement {
  private final Command command;
  private final Runner runner;

  ReadyStatement(HaltlogConnection owner, Command command) throws SQLException {
    super(
        owner,
        null,
        signature(command),
        ResultSet.TYPE_FORWARD_ONLY,
        ResultSet.CONCUR_READ_ONLY,
        ResultSet.HOLD_CURSORS_OVER_COMMIT);
    this.command = command;
    this.runner = new Runner(owner, this);
  }

  /** A parameter takes the type of its value. */
  private static Meta.Signature signature(Command command) {
    List<AvaticaParameter> parameters =
        IntStream.range(0, command.parameterCount())
            .mapToObj(
                it ->
                    new AvaticaParameter(
                        true, 0, 0, Types.OTHER, "ANY", Object.class.getName(), "?" + it))
            .toList();
    return new Meta.Signature(
        List.of(),
        command.sql(),
        parameters,
        Map.of(),
        Meta.CursorFactory.ARRAY,
        command.isQuery() ? Meta.StatementType.SELECT : Meta.StatementType.IS_DML);
  }

  @Override
  public boolean execute() throws SQLException {
    return run(Runner.Expect.EITHER).rows() != null;
  }

  @Override
  public ResultSet executeQuery() throws SQLException {
    return Objects.requireNonNull(run(Runner.Expect.ROWS).rows());
  }

  @Override
  public long executeLargeUpdate() throws SQLException {
    return run(Runner.Expect.COUNT).count();
  }

  @Override
  public long[] executeLargeBatch() throws SQLException {
    checkOpen();
    try {
      List<Batch.Call> calls = new ArrayList<>();
      for (List<TypedValue> values : parameterValueBatch) {
        calls.add(call(values));
      }
      return runner.batch(calls);
    } finally {
      parameterValueBatch.clear();
    }
  }

  @Override
  public @Nullable ResultSetMetaData getMetaData() throws SQLException {
    checkOpen();
    if (openResultSet != null && !openResultSet.isClosed()) {
      return openResultSet.getMetaData();
    }
    return command.isQuery()
        ? new AvaticaResultSetMetaData(this, null, runner.watched(command::describe))
        : null;
  }

  @Override
  public synchronized void cancel() {
    runner.cancel();
  }

  @Override
  protected void close_() {
    runner.cancel();
    super.close_();
  }

  @Override
  public @Nullable SQLWarning getWarnings() {
    return runner.warnings();
  }

  @Override
  public void clearWarnings() {
    runner.clearWarnings();
  }

  private Runner.Outcome run(Runner.Expect expect) throws SQLException {
    getMoreResults();
    Runner.Outcome outcome = runner.run(call(getParameterValues()), expect);
    openResultSet = outcome.rows();
    updateCount = outcome.count();
    return outcome;
  }

  /** The values up to the first parameter that has none. */
  private Batch.Call call(List<TypedValue> bound) throws SQLException {
    List<@Nullable Object> values = new ArrayList<>();
    for (int i = 0; i < bound.size() && bound.get(i) != null; i++) {
      Object value = bound.get(i).toJdbc(getCalendar());
      values.add(value instanceof java.sql.Array array ? array.getArray() : value);
    }
    return new Batch.Call(command, values);
  }
}
