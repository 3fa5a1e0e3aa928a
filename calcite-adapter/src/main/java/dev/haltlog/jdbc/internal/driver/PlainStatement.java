package dev.haltlog.jdbc.internal.driver;

import dev.haltlog.jdbc.internal.query.Batch;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.calcite.avatica.AvaticaStatement;
import org.apache.calcite.avatica.Meta;
import org.jspecify.annotations.Nullable;

/** A statement whose SQL comes with each call. */
final class PlainStatement extends AvaticaStatement {
  private final HaltlogConnection owner;
  private final Runner runner;
  private final List<Batch.Call> batch = new ArrayList<>();

  PlainStatement(HaltlogConnection owner, Meta.@Nullable StatementHandle handle) {
    super(
        owner,
        handle,
        ResultSet.TYPE_FORWARD_ONLY,
        ResultSet.CONCUR_READ_ONLY,
        ResultSet.HOLD_CURSORS_OVER_COMMIT);
    this.owner = owner;
    this.runner = new Runner(owner, this);
  }

  @Override
  public boolean execute(String sql) throws SQLException {
    return run(sql, Runner.Expect.EITHER).rows() != null;
  }

  @Override
  public ResultSet executeQuery(String sql) throws SQLException {
    return Objects.requireNonNull(run(sql, Runner.Expect.ROWS).rows());
  }

  @Override
  public long executeLargeUpdate(String sql) throws SQLException {
    return run(sql, Runner.Expect.COUNT).count();
  }

  @Override
  public boolean execute(String sql, int generatedKeys) throws SQLException {
    return execute(sql);
  }

  @Override
  public int executeUpdate(String sql, int generatedKeys) throws SQLException {
    return executeUpdate(sql);
  }

  @Override
  public void addBatch(String sql) throws SQLException {
    checkOpen();
    batch.add(new Batch.Call(owner.command(sql), List.of()));
  }

  @Override
  public void clearBatch() {
    batch.clear();
  }

  @Override
  protected long[] executeBatchInternal() throws SQLException {
    return runner.batch(batch);
  }

  /** SQL's escapes are always read. */
  @Override
  public void setEscapeProcessing(boolean enable) {}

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

  private Runner.Outcome run(String sql, Runner.Expect expect) throws SQLException {
    getMoreResults();
    Runner.Outcome outcome = runner.run(new Batch.Call(owner.command(sql), List.of()), expect);
    openResultSet = outcome.rows();
    updateCount = outcome.count();
    return outcome;
  }
}
