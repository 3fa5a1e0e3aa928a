package dev.haltlog.jdbc.internal.dialect;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.util.SqlShuttle;
import org.jspecify.annotations.Nullable;

/** Walks over Calcite's syntax trees. */
final class SyntaxTrees {
  private SyntaxTrees() {}

  /** {@code SELECT items FROM from WHERE where}, with no other clause. */
  static SqlSelect select(
      SqlParserPos at, SqlNodeList items, SqlNode from, @Nullable SqlNode where) {
    return new SqlSelect(
        at, null, items, from, where, null, null, null, null, null, null, null, null);
  }

  static List<SqlNode> children(@Nullable SqlNode node) {
    List<? extends @Nullable SqlNode> all =
        node instanceof SqlCall call
            ? call.getOperandList()
            : node instanceof SqlNodeList list ? list : List.of();
    List<SqlNode> children = new ArrayList<>(all);
    children.removeIf(Objects::isNull);
    return children;
  }

  static void forEach(SqlNode node, Consumer<SqlNode> action) {
    action.accept(node);
    children(node).forEach(it -> forEach(it, action));
  }

  /** The first node that passes the test, outside subqueries. */
  static Optional<SqlNode> find(@Nullable SqlNode node, Predicate<SqlNode> test) {
    if (node == null || node.isA(SqlKind.QUERY)) {
      return Optional.empty();
    }
    return test.test(node)
        ? Optional.of(node)
        : children(node).stream().flatMap(it -> find(it, test).stream()).findFirst();
  }

  /** The validator tells nodes apart by identity, so one that is to stand twice must be copied. */
  static SqlNode copy(SqlNode node) {
    return Objects.requireNonNull(
        node.accept(
            new SqlShuttle() {
              @Override
              public @Nullable SqlNode visit(SqlCall call) {
                CallCopyingArgHandler operands = new CallCopyingArgHandler(call, true);
                call.getOperator().acceptCall(this, call, false, operands);
                return operands.result();
              }

              @Override
              public SqlNode visit(SqlNodeList list) {
                List<@Nullable SqlNode> items = new ArrayList<>();
                list.forEach(it -> items.add(it == null ? null : it.accept(this)));
                return new SqlNodeList(items, list.getParserPosition());
              }

              @Override
              public SqlNode visit(SqlIdentifier name) {
                return name.clone(name.getParserPosition());
              }

              @Override
              public SqlNode visit(SqlLiteral literal) {
                return SqlUtil.isNullLiteral(literal, false)
                    ? literal.clone(literal.getParserPosition())
                    : literal;
              }
            }));
  }

  /**
   * Replaces the outermost calls and names for which the rule gives something, outside subqueries.
   */
  static SqlNode replaced(SqlNode root, Function<SqlNode, @Nullable SqlNode> rule) {
    return Objects.requireNonNull(
        root.accept(
            new SqlShuttle() {
              @Override
              public @Nullable SqlNode visit(SqlCall call) {
                SqlNode replacement = call.isA(SqlKind.QUERY) ? call : rule.apply(call);
                if (replacement != null) {
                  return replacement;
                }
                CallCopyingArgHandler operands = new CallCopyingArgHandler(call, false);
                call.getOperator().acceptCall(this, call, true, operands);
                return operands.result();
              }

              @Override
              public SqlNode visit(SqlIdentifier name) {
                return Objects.requireNonNullElse(rule.apply(name), name);
              }
            }));
  }

  static String upperName(SqlCall call) {
    return call.getOperator().getName().toUpperCase(Locale.ROOT);
  }
}
