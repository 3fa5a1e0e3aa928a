package dev.haltlog.jdbc.internal.driver;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.calcite.avatica.AvaticaConnection;
import org.apache.calcite.avatica.Meta;
import org.apache.calcite.avatica.MetaImpl;
import org.apache.calcite.avatica.QueryState;
import org.apache.calcite.avatica.remote.TypedValue;

/**
 * A {@link Meta} that only lists. Avatica's way to run statements would drop the states of their
 * failures, so they run through {@link Runner}, and never reach the methods below.
 */
abstract class ListingMeta extends MetaImpl {
  ListingMeta(AvaticaConnection connection) {
    super(connection);
  }

  /** A result set whose columns are the fields of one of Avatica's classes. */
  final <T> MetaResultSet list(Class<T> kind, Stream<T> rows) {
    List<java.lang.reflect.Field> fields = List.of(kind.getFields());
    return createResultSet(
        Map.of(),
        fieldMetaData(kind).columns,
        CursorFactory.record(
            kind, fields, fields.stream().map(java.lang.reflect.Field::getName).toList()),
        new Frame(0, true, rows.<Object>map(it -> it).toList()));
  }

  @Override
  public void closeStatement(StatementHandle handle) {}

  @Override
  public StatementHandle prepare(ConnectionHandle handle, String sql, long most) {
    throw unreachable();
  }

  @Override
  @Deprecated
  public ExecuteResult prepareAndExecute(
      StatementHandle handle, String sql, long most, PrepareCallback callback) {
    throw unreachable();
  }

  @Override
  public ExecuteResult prepareAndExecute(
      StatementHandle handle, String sql, long most, int first, PrepareCallback callback) {
    throw unreachable();
  }

  @Override
  public ExecuteBatchResult prepareAndExecuteBatch(
      StatementHandle handle, List<String> statements) {
    throw unreachable();
  }

  @Override
  public ExecuteBatchResult executeBatch(StatementHandle handle, List<List<TypedValue>> values) {
    throw unreachable();
  }

  @Override
  public Frame fetch(StatementHandle handle, long offset, int most) {
    throw unreachable();
  }

  @Override
  @Deprecated
  public ExecuteResult execute(StatementHandle handle, List<TypedValue> values, long most) {
    throw unreachable();
  }

  @Override
  public ExecuteResult execute(StatementHandle handle, List<TypedValue> values, int first) {
    throw unreachable();
  }

  @Override
  public boolean syncResults(StatementHandle handle, QueryState state, long offset) {
    throw unreachable();
  }

  @Override
  public void commit(ConnectionHandle handle) {
    throw unreachable();
  }

  @Override
  public void rollback(ConnectionHandle handle) {
    throw unreachable();
  }

  private static IllegalStateException unreachable() {
    return new IllegalStateException("statements do not run through Avatica's Meta");
  }
}
