package dev.haltlog.jdbc.internal.dialect;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOrderBy;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.SqlWithItem;
import org.apache.calcite.sql.parser.SqlParserPos;

/**
 * Prepares WITH clauses for Calcite, which finds their names only in the same case, and lets only
 * the last part of a UNION refer to a recursive query.
 */
final class WithSyntax {
  private WithSyntax() {}

  /** Changes the statement in place. */
  static void prepare(SqlNode statement) {
    List<SqlWithItem> items = new ArrayList<>();
    SyntaxTrees.forEach(
        statement,
        node -> {
          if (node instanceof SqlWithItem item) {
            items.add(item);
          }
        });
    Map<String, String> spellings = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    items.forEach(it -> spellings.putIfAbsent(it.name.getSimple(), it.name.getSimple()));
    List<SqlIdentifier> names = tableNames(statement);
    items.forEach(it -> names.add(it.name));
    for (SqlIdentifier name : names) {
      name.setNames(
          List.of(spellings.getOrDefault(name.getSimple(), name.getSimple())),
          List.of(name.getComponentParserPosition(0)));
    }
    items.stream()
        .filter(it -> it.recursive.booleanValue())
        .forEach(WithSyntax::gatherRecursiveParts);
  }

  /** Turns {@code (first UNION a) UNION b} into {@code first UNION (a UNION b)}. */
  private static void gatherRecursiveParts(SqlWithItem item) {
    if (item.query instanceof SqlOrderBy ordered && refersTo(item, ordered)) {
      throw HaltlogDialect.error(
          item.name,
          "a recursive query takes no ORDER BY or LIMIT; put them in the query that reads it");
    }
    while (item.query.getKind() == SqlKind.UNION
        && item.query instanceof SqlCall union
        && union.operand(0) instanceof SqlCall left
        && left.getOperator().equals(union.getOperator())
        && refersTo(item, left)) {
      SqlParserPos at = union.getParserPosition();
      item.query =
          union
              .getOperator()
              .createCall(
                  at,
                  left.operand(0),
                  union.getOperator().createCall(at, left.operand(1), union.operand(1)));
    }
  }

  private static boolean refersTo(SqlWithItem item, SqlNode query) {
    return tableNames(query).stream().anyMatch(it -> it.names.equals(item.name.names));
  }

  /** The simple names that stand for tables. */
  private static List<SqlIdentifier> tableNames(SqlNode root) {
    List<SqlIdentifier> names = new ArrayList<>();
    SyntaxTrees.forEach(
        root,
        node -> {
          List<SqlNode> tables =
              node instanceof SqlSelect select
                  ? Stream.ofNullable(select.getFrom()).toList()
                  : node instanceof SqlJoin join
                      ? List.of(join.getLeft(), join.getRight())
                      : List.of();
          for (SqlNode table : tables) {
            if (SqlUtil.stripAs(table) instanceof SqlIdentifier name && name.isSimple()) {
              names.add(name);
            }
          }
        });
    return names;
  }
}
