package dev.haltlog.jdbc.internal.dialect;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlBetweenOperator;
import org.apache.calcite.sql.fun.SqlCase;
import org.apache.calcite.sql.fun.SqlQuantifyOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/**
 * Spells out predicates on row values, such as {@code (a, b) < (1, 2)}, as the standard defines
 * them. Calcite compares rows as Java objects, to which a NULL is a value like any other.
 */
final class RowComparisons {
  private final SqlParserPos at;

  private RowComparisons(SqlParserPos at) {
    this.at = at;
  }

  /** The call itself, unless it is a predicate on a row. */
  static SqlNode expanded(SqlCall call) {
    return call.operandCount() > 0 && isRow(call.operand(0))
        ? new RowComparisons(call.getParserPosition()).expand(call)
        : call;
  }

  private SqlNode expand(SqlCall call) {
    SqlNode left = call.operand(0);
    SqlOperator operator = call.getOperator();
    return switch (call.getKind()) {
      case EQUALS,
          NOT_EQUALS,
          LESS_THAN,
          LESS_THAN_OR_EQUAL,
          GREATER_THAN,
          GREATER_THAN_OR_EQUAL,
          IS_DISTINCT_FROM,
          IS_NOT_DISTINCT_FROM ->
          compare(operator, left, call.operand(1));
      case IS_NULL, IS_NOT_NULL ->
          joined(
              SqlStdOperatorTable.AND,
              SyntaxTrees.children(left).stream()
                  .map(it -> expanded(operator.createCall(at, it)))
                  .toList());
      case BETWEEN -> {
        SqlBetweenOperator between = (SqlBetweenOperator) operator;
        SqlNode inside = between(left, call.operand(1), call.operand(2));
        yield negatedIf(
            between.isNegated(),
            between.flag == SqlBetweenOperator.Flag.SYMMETRIC
                ? SqlStdOperatorTable.OR.createCall(
                    at, inside, between(left, call.operand(2), call.operand(1)))
                : inside);
      }
      case IN, NOT_IN, SOME, ALL -> {
        SqlOperator comparison =
            operator instanceof SqlQuantifyOperator quantified
                ? RelOptUtil.op(quantified.comparisonKind, SqlStdOperatorTable.EQUALS)
                : SqlStdOperatorTable.EQUALS;
        if (call.operand(1).isA(SqlKind.QUERY)) {
          yield operator instanceof SqlQuantifyOperator
              ? quantified(comparison, left, call.operand(1), call.getKind() == SqlKind.ALL)
              : call;
        }
        List<SqlNode> tests =
            SyntaxTrees.children(call.operand(1)).stream()
                .map(it -> compare(comparison, left, it))
                .toList();
        yield negatedIf(
            call.getKind() == SqlKind.NOT_IN,
            joined(
                call.getKind() == SqlKind.ALL ? SqlStdOperatorTable.AND : SqlStdOperatorTable.OR,
                tests));
      }
      default -> call;
    };
  }

  /**
   * ANY is true if the comparison is true for some row, else unknown if it is unknown for some row,
   * else false. ALL is NOT ANY of the negated comparison.
   */
  private SqlNode quantified(SqlOperator comparison, SqlNode row, SqlNode query, boolean isAll) {
    List<SqlNode> columns = columnNames(row);
    SqlNode test =
        negatedIf(isAll, compare(comparison, row, SqlStdOperatorTable.ROW.createCall(at, columns)));
    SqlNodeList conditions = new SqlNodeList(at);
    for (SqlOperator truth : List.of(SqlStdOperatorTable.IS_TRUE, SqlStdOperatorTable.IS_NULL)) {
      conditions.add(
          SqlStdOperatorTable.EXISTS.createCall(
              at, select(columns.get(0), query, columns, truth.createCall(at, test))));
    }
    return negatedIf(
        isAll,
        new SqlCase(
            at,
            null,
            conditions,
            SqlNodeList.of(SqlLiteral.createBoolean(true, at), SqlLiteral.createUnknown(at)),
            SqlLiteral.createBoolean(false, at)));
  }

  /** Names for the columns of a subquery that is as wide as the row, which hide no user's name. */
  private List<SqlNode> columnNames(SqlNode row) {
    return IntStream.range(0, SyntaxTrees.children(row).size())
        .<SqlNode>mapToObj(i -> new SqlIdentifier("$column" + i, at))
        .toList();
  }

  private SqlNode select(
      SqlNode value, SqlNode query, List<SqlNode> columns, @Nullable SqlNode where) {
    List<SqlNode> named = new ArrayList<>(List.of(query, new SqlIdentifier("$rows", at)));
    named.addAll(columns);
    SqlNode from = SqlStdOperatorTable.AS.createCall(at, named);
    return SyntaxTrees.copy(SyntaxTrees.select(at, SqlNodeList.of(value), from, where));
  }

  private SqlNode between(SqlNode row, SqlNode low, SqlNode high) {
    return SqlStdOperatorTable.AND.createCall(
        at,
        compare(SqlStdOperatorTable.GREATER_THAN_OR_EQUAL, row, low),
        compare(SqlStdOperatorTable.LESS_THAN_OR_EQUAL, row, high));
  }

  private SqlNode compare(SqlOperator operator, SqlNode left, SqlNode right) {
    if (isRow(left) && right.isA(SqlKind.QUERY)) {
      List<SqlNode> columns = columnNames(left);
      return compare(
          operator,
          left,
          SqlStdOperatorTable.ROW.createCall(
              at, columns.stream().map(it -> select(it, right, columns, null)).toList()));
    }
    if (!isRow(left) || !isRow(right)) {
      return operator.createCall(at, SyntaxTrees.copy(left), SyntaxTrees.copy(right));
    }
    List<SqlNode> lefts = SyntaxTrees.children(left);
    List<SqlNode> rights = SyntaxTrees.children(right);
    if (lefts.size() != rights.size()) {
      throw HaltlogDialect.error(
          right, "this row has " + rights.size() + " values, and the other " + lefts.size());
    }
    return switch (operator.getKind()) {
      case EQUALS, IS_NOT_DISTINCT_FROM ->
          pairwise(SqlStdOperatorTable.AND, operator, lefts, rights);
      case NOT_EQUALS, IS_DISTINCT_FROM ->
          pairwise(SqlStdOperatorTable.OR, operator, lefts, rights);
      default -> lexicographic(operator, lefts, rights);
    };
  }

  private SqlNode pairwise(
      SqlOperator connective, SqlOperator operator, List<SqlNode> lefts, List<SqlNode> rights) {
    return joined(
        connective,
        IntStream.range(0, lefts.size())
            .mapToObj(i -> compare(operator, lefts.get(i), rights.get(i)))
            .toList());
  }

  private SqlNode lexicographic(SqlOperator operator, List<SqlNode> lefts, List<SqlNode> rights) {
    boolean isLess =
        operator.getKind() == SqlKind.LESS_THAN || operator.getKind() == SqlKind.LESS_THAN_OR_EQUAL;
    SqlOperator strict = isLess ? SqlStdOperatorTable.LESS_THAN : SqlStdOperatorTable.GREATER_THAN;
    int last = lefts.size() - 1;
    SqlNode rest = compare(operator, lefts.get(last), rights.get(last));
    for (int i = last - 1; i >= 0; i--) {
      SqlNode tie =
          SqlStdOperatorTable.AND.createCall(
              at, compare(SqlStdOperatorTable.EQUALS, lefts.get(i), rights.get(i)), rest);
      rest =
          SqlStdOperatorTable.OR.createCall(at, compare(strict, lefts.get(i), rights.get(i)), tie);
    }
    return rest;
  }

  /** Joins the parts by AND or OR, as a balanced tree, so that a long list does not nest deeply. */
  private SqlNode joined(SqlOperator connective, List<SqlNode> parts) {
    int half = parts.size() / 2;
    return half == 0
        ? parts.get(0)
        : connective.createCall(
            at,
            joined(connective, parts.subList(0, half)),
            joined(connective, parts.subList(half, parts.size())));
  }

  private SqlNode negatedIf(boolean isNegated, SqlNode condition) {
    return isNegated ? SqlStdOperatorTable.NOT.createCall(at, condition) : condition;
  }

  private static boolean isRow(@Nullable SqlNode node) {
    return node != null && node.getKind() == SqlKind.ROW;
  }
}
