package dev.haltlog.jdbc.internal.driver;

import dev.haltlog.jdbc.internal.query.DmlBatch;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;

/** A statement whose SQL comes with each call. */
final class HaltlogStatement extends AbstractStatement {
  private boolean translatesEscapes = true;

  HaltlogStatement(HaltlogConnection connection) {
    super(connection);
  }

  @Override
  public boolean execute(String sql) throws SQLException {
    reset();
    return run(call(sql), ExpectedResult.EITHER);
  }

  @Override
  public ResultSet executeQuery(String sql) throws SQLException {
    reset();
    return query(call(sql));
  }

  @Override
  public int executeUpdate(String sql) throws SQLException {
    return narrow(executeLargeUpdate(sql));
  }

  @Override
  public long executeLargeUpdate(String sql) throws SQLException {
    reset();
    return update(call(sql));
  }

  @Override
  public boolean execute(String sql, int generatedKeys) throws SQLException {
    checkKeysConstant(generatedKeys);
    return execute(sql);
  }

  @Override
  public boolean execute(String sql, int[] keyColumns) throws SQLException {
    throw noGeneratedKeys();
  }

  @Override
  public boolean execute(String sql, String[] keyColumns) throws SQLException {
    throw noGeneratedKeys();
  }

  @Override
  public int executeUpdate(String sql, int generatedKeys) throws SQLException {
    checkKeysConstant(generatedKeys);
    return executeUpdate(sql);
  }

  @Override
  public int executeUpdate(String sql, int[] keyColumns) throws SQLException {
    throw noGeneratedKeys();
  }

  @Override
  public int executeUpdate(String sql, String[] keyColumns) throws SQLException {
    throw noGeneratedKeys();
  }

  @Override
  public long executeLargeUpdate(String sql, int generatedKeys) throws SQLException {
    checkKeysConstant(generatedKeys);
    return executeLargeUpdate(sql);
  }

  @Override
  public long executeLargeUpdate(String sql, int[] keyColumns) throws SQLException {
    throw noGeneratedKeys();
  }

  @Override
  public long executeLargeUpdate(String sql, String[] keyColumns) throws SQLException {
    throw noGeneratedKeys();
  }

  @Override
  public void addBatch(String sql) throws SQLException {
    checkOpen();
    addToBatch(call(sql));
  }

  /** The escapes of dates, times and functions are part of the dialect, and are always read. */
  @Override
  public void setEscapeProcessing(boolean enable) throws SQLException {
    checkOpen();
    translatesEscapes = enable;
  }

  private DmlBatch.Call call(String sql) throws SQLException {
    return new DmlBatch.Call(
        connection.parse(translatesEscapes ? connection.nativeSQL(sql) : sql), List.of());
  }
}
