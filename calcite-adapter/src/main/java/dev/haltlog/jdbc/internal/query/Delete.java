package dev.haltlog.jdbc.internal.query;

import dev.haltlog.evaluator.Row;
import dev.haltlog.jdbc.internal.schema.SqlColumn;
import dev.haltlog.jdbc.internal.schema.TableSource;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlDelete;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/** Deletes the rows that a query over {@link PreparedQuery#WITH_ROWS} selects. */
final class Delete extends DmlStatement {
  private final PreparedQuery selection;
  private final boolean hasSubquery;

  Delete(SqlText text, SqlDelete tree) throws SQLException {
    super(text, tree.getTargetTable());
    this.selection = new PreparedQuery(text, it -> select((SqlDelete) it));
    this.hasSubquery = tree.getCondition() != null && holdsQuery(tree.getCondition());
  }

  @Override
  long apply(List<@Nullable Object> parameters, DmlBatch batch) throws SQLException {
    TableSource source = hasSubquery ? batch.current() : batch.withInserts();
    long count = 0;
    for (List<@Nullable Object> selected :
        selection.run(parameters, source, batch.cancellation()).toList()) {
      batch.cancellation().poll();
      if (selected.get(0) instanceof Row row && batch.delete(predicate, row.values())) {
        count++;
      }
    }
    return count;
  }

  private SqlNode select(SqlDelete tree) {
    SqlParserPos at = tree.getTargetTable().getParserPosition();
    SqlNode table =
        SqlStdOperatorTable.AS.createCall(
            at,
            new SqlIdentifier(List.of(PreparedQuery.WITH_ROWS, tableName), at),
            Objects.requireNonNullElse(tree.getAlias(), new SqlIdentifier(tableName, at)));
    SqlNodeList row = SqlNodeList.of(new SqlIdentifier(SqlColumn.ROW.name(), at));
    return new SqlSelect(
        at, null, row, table, tree.getCondition(), null, null, null, null, null, null, null, null);
  }

  private static boolean holdsQuery(@Nullable SqlNode node) {
    if (node instanceof SqlCall call) {
      return call.isA(SqlKind.QUERY) || call.getOperandList().stream().anyMatch(Delete::holdsQuery);
    }
    return node instanceof SqlNodeList list && list.stream().anyMatch(Delete::holdsQuery);
  }
}
