package dev.haltlog.jdbc.internal.query;

import dev.haltlog.evaluator.Row;
import dev.haltlog.jdbc.internal.schema.Source;
import dev.haltlog.jdbc.internal.schema.SqlColumn;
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

/** Deletes the rows that a query over {@link Query#WITH_ROWS} selects. */
final class Delete extends Change {
  private final Query selection;
  private final boolean hasSubquery;

  Delete(SqlText text, SqlDelete tree) throws SQLException {
    super(text, tree.getTargetTable());
    this.selection = new Query(text, it -> select((SqlDelete) it));
    this.hasSubquery = tree.getCondition() != null && holdsQuery(tree.getCondition());
  }

  @Override
  long apply(List<@Nullable Object> parameters, Batch batch) throws SQLException {
    Source source = hasSubquery ? batch.current() : batch.withInserts();
    long count = 0;
    for (List<@Nullable Object> selected :
        selection.run(parameters, source, batch.control()).toList()) {
      batch.control().poll();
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
            new SqlIdentifier(List.of(Query.WITH_ROWS, tableName), at),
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
