package dev.haltlog.jdbc.internal.dialect;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.validate.SelectScope;
import org.apache.calcite.sql.validate.SqlValidatorUtil;
import org.apache.calcite.util.Litmus;
import org.jspecify.annotations.Nullable;

/**
 * Decides, for the clauses of one SELECT, whether a name means a column of its FROM clause or an
 * alias of its select list. In the arguments of an aggregate or a window function, and in a grouped
 * expression, the column comes first. Subqueries are left as they are.
 */
final class Aliases {
  private final DialectValidator validator;
  private final SqlSelect select;
  private final SelectScope from;
  private final CommonColumns common;

  Aliases(DialectValidator validator, SqlSelect select) {
    this.validator = validator;
    this.select = select;
    this.common = new CommonColumns(validator, select.getFrom());
    this.from = Objects.requireNonNull(validator.getRawSelectScope(select));
  }

  /** For HAVING and QUALIFY. */
  SqlNode inCondition(SqlNode condition) {
    List<SqlNode> grouped = new ArrayList<>();
    addGrouped(select.getGroup(), grouped);
    return SyntaxTrees.replaced(
        condition,
        node -> {
          SqlNode overColumns = columnsFirst(node);
          if (takesColumns(node)
              || grouped.stream().anyMatch(it -> it.equalsDeep(overColumns, Litmus.IGNORE))) {
            return overColumns;
          }
          return node instanceof SqlIdentifier name ? aliased(name).orElse(overColumns) : null;
        });
  }

  /** For ORDER BY, in which Calcite itself takes any other name for an alias first. */
  SqlNode inOrderItem(SqlNode item) {
    return SyntaxTrees.replaced(
        item,
        node ->
            takesColumns(node)
                ? columnsFirst(node)
                : node instanceof SqlIdentifier name && aliased(name).isEmpty()
                    ? common.of(name).orElse(name)
                    : null);
  }

  private boolean takesColumns(SqlNode node) {
    return WindowCall.isOne(node)
        || node.isA(Set.of(SqlKind.FILTER, SqlKind.WITHIN_GROUP))
        || (node instanceof SqlCall call && call.getOperator().isAggregator());
  }

  private SqlNode columnsFirst(SqlNode expression) {
    return SyntaxTrees.replaced(
        expression,
        node ->
            node instanceof SqlIdentifier name
                ? column(name).or(() -> aliased(name)).orElse(name)
                : null);
  }

  private Optional<SqlNode> column(SqlIdentifier name) {
    if (name.isStar() || validator.makeNullaryCall(name) != null) {
      return Optional.of(name);
    }
    boolean isColumn =
        !name.isSimple()
            || !from.findQualifyingTableNames(
                    name.getSimple(), name, validator.getCatalogReader().nameMatcher())
                .isEmpty();
    return isColumn
        ? common.of(name).or(() -> Optional.of(from.fullyQualify(name).identifier))
        : Optional.empty();
  }

  private Optional<SqlNode> aliased(SqlIdentifier name) {
    List<SqlNode> items =
        select.getSelectList().stream()
            .filter(
                it ->
                    name.isSimple()
                        && name.getSimple().equalsIgnoreCase(SqlValidatorUtil.alias(it)))
            .map(SqlUtil::stripAs)
            .map(
                it ->
                    SyntaxTrees.replaced(
                        it,
                        node ->
                            node instanceof SqlIdentifier inner
                                ? column(inner).orElse(inner)
                                : null))
            .toList();
    if (items.stream().anyMatch(it -> !it.equalsDeep(items.get(0), Litmus.IGNORE))) {
      throw HaltlogDialect.error(name, "Column '" + name + "' is ambiguous");
    }
    return items.stream().findFirst();
  }

  private static void addGrouped(@Nullable SqlNode item, List<SqlNode> grouped) {
    if (item instanceof SqlNodeList
        || (item != null
            && item.isA(
                Set.of(
                    SqlKind.ROLLUP,
                    SqlKind.CUBE,
                    SqlKind.GROUPING_SETS,
                    SqlKind.GROUP_BY_DISTINCT,
                    SqlKind.ROW)))) {
      SyntaxTrees.children(item).forEach(it -> addGrouped(it, grouped));
    } else if (item != null) {
      grouped.add(SqlUtil.stripAs(item));
    }
  }
}
