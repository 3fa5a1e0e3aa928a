package dev.haltlog.jdbc.internal.dialect;

import java.util.List;
import java.util.Set;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlNumericLiteral;
import org.apache.calcite.sql.SqlOrderBy;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.SqlWindow;
import org.apache.calcite.sql.SqlWith;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.validate.SqlValidatorUtil;

/** Turns {@code DISTINCT ON} into a QUALIFY that keeps the first row for each key. */
final class DistinctOn {
  private DistinctOn() {}

  /** Changes the statement in place. An ORDER BY is met before the SELECT that it belongs to. */
  static void prepare(SqlNode statement) {
    SyntaxTrees.forEach(
        statement,
        node -> {
          SqlNode query = node instanceof SqlOrderBy ordered ? ordered.query : node;
          if ((query instanceof SqlWith with ? with.body : query) instanceof SqlSelect select
              && select.getSelectList().get(0) instanceof SqlCall marker
              && marker.getOperator().getName().equals(ExtraSyntax.DISTINCT_ON)) {
            rewrite(
                select, marker, node instanceof SqlOrderBy ordered ? ordered.orderList : List.of());
          }
        });
  }

  private static void rewrite(SqlSelect select, SqlCall keys, List<SqlNode> order) {
    if (select.getQualify() != null) {
      throw HaltlogDialect.error(keys, "DISTINCT ON cannot stand beside QUALIFY; use a subquery");
    }
    select.getSelectList().remove(0);
    SqlParserPos at = keys.getParserPosition();
    SqlWindow window =
        SqlWindow.create(
            null,
            null,
            resolved(keys.getOperandList(), select),
            resolved(order, select),
            SqlLiteral.createBoolean(false, at),
            null,
            null,
            null,
            at);
    SqlNode number =
        SqlStdOperatorTable.OVER.createCall(
            at, SqlStdOperatorTable.ROW_NUMBER.createCall(at), window);
    select.setQualify(
        SqlStdOperatorTable.EQUALS.createCall(at, number, SqlLiteral.createExactNumeric("1", at)));
  }

  private static SqlNodeList resolved(List<SqlNode> keys, SqlSelect select) {
    return new SqlNodeList(
        keys.stream().map(it -> SyntaxTrees.copy(resolved(it, select.getSelectList()))).toList(),
        select.getParserPosition());
  }

  /** The key with the expression that it means, if it is the number or the alias of a column. */
  private static SqlNode resolved(SqlNode key, List<SqlNode> columns) {
    if (key.isA(Set.of(SqlKind.DESCENDING, SqlKind.NULLS_FIRST, SqlKind.NULLS_LAST))) {
      SqlCall direction = (SqlCall) key;
      return direction
          .getOperator()
          .createCall(key.getParserPosition(), resolved(direction.<SqlNode>operand(0), columns));
    }
    if (key instanceof SqlNumericLiteral number) {
      long place = number.longValue(false);
      if (place < 1
          || place > columns.size()
          || columns.stream()
              .limit(place)
              .anyMatch(it -> it instanceof SqlIdentifier name && name.isStar())) {
        throw HaltlogDialect.error(key, "beside DISTINCT ON, name this column");
      }
      return SqlUtil.stripAs(columns.get((int) place - 1));
    }
    return columns.stream()
        .filter(
            it ->
                key instanceof SqlIdentifier name
                    && name.isSimple()
                    && name.getSimple().equalsIgnoreCase(SqlValidatorUtil.alias(it)))
        .map(SqlUtil::stripAs)
        .findFirst()
        .orElse(key);
  }
}
