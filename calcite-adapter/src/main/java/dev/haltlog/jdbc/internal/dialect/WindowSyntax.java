package dev.haltlog.jdbc.internal.dialect;

import dev.haltlog.jdbc.internal.operator.SortKey;
import dev.haltlog.jdbc.internal.operator.WindowFrame;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOrderBy;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlSelectKeyword;
import org.apache.calcite.sql.SqlWindow;
import org.apache.calcite.sql.SqlWith;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.util.SqlShuttle;
import org.jspecify.annotations.Nullable;

/**
 * Turns each function with an OVER clause into a {@link WindowCall}, and checks where it stands.
 */
final class WindowSyntax extends SqlShuttle {
  /** An item of ORDER BY. Unless it says otherwise, NULL is the greatest value. */
  record OrderItem(SqlNode value, boolean isDescending, boolean nullsFirst) {
    static OrderItem of(SqlNode item) {
      return switch (item.getKind()) {
        case DESCENDING -> new OrderItem(((SqlCall) item).operand(0), true, true);
        case NULLS_FIRST, NULLS_LAST -> {
          OrderItem inner = of(((SqlCall) item).operand(0));
          yield new OrderItem(
              inner.value, inner.isDescending, item.getKind() == SqlKind.NULLS_FIRST);
        }
        default -> new OrderItem(item, false, false);
      };
    }
  }

  /**
   * A window definition, with the clauses that it inherits from a named window. {@code framed} is
   * whichever of the two has the frame.
   */
  private record Definition(
      List<SqlNode> partition, List<SqlNode> order, boolean countsGroups, SqlWindow framed) {}

  /** The WINDOW clause of the query that is being rewritten. */
  private List<SqlNode> declared = List.of();

  private WindowSyntax() {}

  static SqlNode rewritten(SqlNode statement) {
    return Objects.requireNonNull(statement.accept(new WindowSyntax()));
  }

  @Override
  public SqlNode visit(SqlCall given) {
    if (given.getKind() == SqlKind.OVER) {
      return windowCall(given);
    }
    List<SqlNode> outer = declared;
    if ((given instanceof SqlOrderBy ordered ? body(ordered.query) : given)
        instanceof SqlSelect select) {
      declared = select.getWindowList();
    }
    SqlCall call = (SqlCall) Objects.requireNonNull(super.visit(given));
    declared = outer;
    if (call instanceof SqlSelect select) {
      refuseIn(select.getWhere(), "WHERE; use QUALIFY, or a subquery");
      refuseIn(select.getHaving(), "HAVING; use QUALIFY, or a subquery");
      select.setOperand(
          select.getOperandList().indexOf(select.getWindowList()),
          new SqlNodeList(SqlParserPos.ZERO));
    } else if (call instanceof SqlJoin join) {
      refuseIn(join.getCondition(), "the condition of a join");
    }
    return call;
  }

  static void refuseIn(@Nullable SqlNode node, String place) {
    Optional<SqlNode> found = SyntaxTrees.find(node, WindowCall::isOne);
    if (found.isPresent()) {
      throw HaltlogDialect.error(found.get(), "a window function cannot stand in " + place);
    }
  }

  private static SqlNode body(SqlNode query) {
    return query instanceof SqlWith with ? with.body : query;
  }

  private SqlNode windowCall(SqlCall over) {
    SqlCall function = over.operand(0);
    SqlNode filter = null;
    boolean ignoresNulls = false;
    while (function.isA(Set.of(SqlKind.FILTER, SqlKind.IGNORE_NULLS, SqlKind.RESPECT_NULLS))) {
      filter = function.getKind() == SqlKind.FILTER ? function.operand(1) : filter;
      ignoresNulls |= function.getKind() == SqlKind.IGNORE_NULLS;
      function = function.operand(0);
    }
    List<SqlNode> operands = new ArrayList<>(function.getOperandList());
    if (operands.stream().anyMatch(SqlNodeList.class::isInstance)) {
      throw HaltlogDialect.error(
          function, "a window function has no order of its own; put ORDER BY in the OVER clause");
    }
    operands.removeIf(it -> it instanceof SqlIdentifier name && name.isStar());
    int arguments = operands.size();
    if (filter != null) {
      operands.add(filter);
    }
    Definition window = definition(over.operand(1), declared);
    operands.addAll(window.partition);
    List<SortKey> order = new ArrayList<>();
    for (SqlNode node : window.order) {
      OrderItem item = OrderItem.of(node);
      order.add(new SortKey(operands.size(), item.isDescending, item.nullsFirst));
      operands.add(item.value);
    }
    for (SqlNode bound :
        Arrays.asList(window.framed.getLowerBound(), window.framed.getUpperBound())) {
      if (bound instanceof SqlCall offset) {
        operands.add(offset.operand(0));
      }
    }
    SqlLiteral quantifier = function.getFunctionQuantifier();
    WindowCall.Layout layout =
        new WindowCall.Layout(
            SyntaxTrees.upperName(function),
            arguments,
            quantifier != null && quantifier.getValue() == SqlSelectKeyword.DISTINCT,
            ignoresNulls,
            filter != null,
            window.partition.size(),
            order,
            frame(window));
    operands.replaceAll(it -> Objects.requireNonNull(SyntaxTrees.copy(it).accept(this)));
    operands.forEach(it -> refuseIn(it, "another window function; use a subquery"));
    return new WindowCall(layout, function.getOperator())
        .createCall(over.getParserPosition(), operands);
  }

  private static Definition definition(SqlNode node, List<SqlNode> visible) {
    if (node instanceof SqlIdentifier name) {
      for (int i = 0; i < visible.size(); i++) {
        if (name.toString()
            .equalsIgnoreCase(String.valueOf(((SqlWindow) visible.get(i)).getDeclName()))) {
          return definition(
              visible.get(i),
              Stream.concat(visible.stream().limit(i), visible.stream().skip(i + 1L)).toList());
        }
      }
      throw HaltlogDialect.error(name, "Window '" + name + "' not found");
    }
    SqlWindow window = (SqlWindow) node;
    List<SqlNode> partition = new ArrayList<>(window.getPartitionList());
    List<SqlNode> order = new ArrayList<>(window.getOrderList());
    if (partition.removeIf(WindowSyntax::isGroupsMarker)) {
      throw HaltlogDialect.error(window, "a GROUPS frame needs an ORDER BY");
    }
    boolean countsGroups = order.removeIf(WindowSyntax::isGroupsMarker);
    if (window.getRefName() == null) {
      return new Definition(partition, order, countsGroups, window);
    }
    Definition base = definition(window.getRefName(), visible);
    boolean hasFrame = window.getLowerBound() != null;
    if (!partition.isEmpty()
        || (!order.isEmpty() && !base.order.isEmpty())
        || (hasFrame && base.framed.getLowerBound() != null)) {
      throw HaltlogDialect.error(
          window, "a window cannot replace the partition, order or frame of the one that it names");
    }
    return new Definition(
        base.partition,
        order.isEmpty() ? base.order : order,
        countsGroups || base.countsGroups,
        hasFrame ? window : base.framed);
  }

  private static boolean isGroupsMarker(SqlNode node) {
    return node instanceof SqlIdentifier name && name.names.get(0).equals(ExtraSyntax.GROUPS_FRAME);
  }

  private static WindowFrame frame(Definition definition) {
    SqlWindow window = definition.framed;
    WindowFrame.Bound start = bound(window.getLowerBound(), WindowFrame.Bound.UNBOUNDED_PRECEDING);
    WindowFrame.Bound end = bound(window.getUpperBound(), WindowFrame.Bound.CURRENT_ROW);
    if (start.compareTo(end) > 0
        || start == WindowFrame.Bound.UNBOUNDED_FOLLOWING
        || end == WindowFrame.Bound.UNBOUNDED_PRECEDING) {
      throw HaltlogDialect.error(window, "this frame ends before it starts");
    }
    return new WindowFrame(
        definition.countsGroups
            ? WindowFrame.Unit.GROUPS
            : window.isRows() ? WindowFrame.Unit.ROWS : WindowFrame.Unit.RANGE,
        start,
        end,
        exclusion(window.getExclude()));
  }

  private static WindowFrame.Exclusion exclusion(SqlLiteral clause) {
    if (SqlWindow.isExcludeCurrentRow(clause)) {
      return WindowFrame.Exclusion.CURRENT_ROW;
    }
    if (SqlWindow.isExcludeGroup(clause)) {
      return WindowFrame.Exclusion.GROUP;
    }
    return SqlWindow.isExcludeTies(clause)
        ? WindowFrame.Exclusion.TIES
        : WindowFrame.Exclusion.NO_OTHERS;
  }

  private static WindowFrame.Bound bound(@Nullable SqlNode bound, WindowFrame.Bound usual) {
    if (bound == null) {
      return usual;
    }
    if (bound instanceof SqlCall) {
      return bound.getKind() == SqlKind.PRECEDING
          ? WindowFrame.Bound.PRECEDING
          : WindowFrame.Bound.FOLLOWING;
    }
    if (SqlWindow.isCurrentRow(bound)) {
      return WindowFrame.Bound.CURRENT_ROW;
    }
    return SqlWindow.isUnboundedPreceding(bound)
        ? WindowFrame.Bound.UNBOUNDED_PRECEDING
        : WindowFrame.Bound.UNBOUNDED_FOLLOWING;
  }
}
