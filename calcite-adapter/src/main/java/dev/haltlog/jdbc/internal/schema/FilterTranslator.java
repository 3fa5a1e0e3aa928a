package dev.haltlog.jdbc.internal.schema;

import dev.haltlog.jdbc.internal.runtime.Timestamps;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.util.DateString;
import org.apache.calcite.util.TimestampString;

/** Turns Calcite's filters into conditions, where they mean exactly the same. */
final class FilterTranslator {
  private final List<SqlColumn> columns;

  FilterTranslator(List<SqlColumn> columns) {
    this.columns = columns;
  }

  /** The filter is over all the table's columns, and has no SEARCH. */
  Optional<ScanFilter> of(RexNode filter) {
    if (!(filter instanceof RexCall call)) {
      return Optional.empty();
    }
    List<RexNode> operands = call.getOperands();
    return switch (call.getKind()) {
      case AND -> all(operands).map(ScanFilter.And::new);
      case OR -> all(operands).map(FilterTranslator::any);
      case IS_NULL, IS_NOT_NULL ->
          column(operands.get(0)).map(it -> new ScanFilter.IsNull(it, call.isA(SqlKind.IS_NULL)));
      case EQUALS, NOT_EQUALS, LESS_THAN, LESS_THAN_OR_EQUAL, GREATER_THAN, GREATER_THAN_OR_EQUAL ->
          comparison(operands.get(0), call.getKind(), operands.get(1))
              .or(() -> comparison(operands.get(1), call.getKind().reverse(), operands.get(0)));
      default -> Optional.empty();
    };
  }

  private Optional<List<ScanFilter>> all(List<RexNode> filters) {
    List<ScanFilter> parts = filters.stream().flatMap(it -> of(it).stream()).toList();
    return parts.size() == filters.size() ? Optional.of(parts) : Optional.empty();
  }

  /** Equalities on one column become one key for its index. */
  private static ScanFilter any(List<ScanFilter> parts) {
    List<ScanFilter.Operand> operands = new ArrayList<>();
    Set<Integer> tested = new HashSet<>();
    for (ScanFilter part : parts) {
      if (!(part instanceof ScanFilter.In in)) {
        return new ScanFilter.Or(parts);
      }
      tested.add(in.column());
      operands.addAll(in.operands());
    }
    return tested.size() == 1
        ? new ScanFilter.In(tested.iterator().next(), operands)
        : new ScanFilter.Or(parts);
  }

  private Optional<ScanFilter> comparison(RexNode cell, SqlKind kind, RexNode other) {
    Optional<Integer> column = column(cell);
    Optional<ScanFilter.Operand> operand =
        column.flatMap(it -> operand(uncast(other), columns.get(it)));
    if (operand.isEmpty()) {
      return Optional.empty();
    }
    if (kind == SqlKind.EQUALS) {
      return Optional.of(new ScanFilter.In(column.get(), List.of(operand.get())));
    }
    boolean less = kind != SqlKind.GREATER_THAN && kind != SqlKind.GREATER_THAN_OR_EQUAL;
    boolean equal = kind == SqlKind.LESS_THAN_OR_EQUAL || kind == SqlKind.GREATER_THAN_OR_EQUAL;
    boolean greater = kind != SqlKind.LESS_THAN && kind != SqlKind.LESS_THAN_OR_EQUAL;
    return Optional.of(new ScanFilter.Compare(column.get(), operand.get(), less, equal, greater));
  }

  private Optional<Integer> column(RexNode node) {
    return uncast(node) instanceof RexInputRef cell
            && (SqlTypeUtil.isExactNumeric(cell.getType())
                || SqlTypeUtil.isCharacter(cell.getType())
                || Timestamps.isDateOrTimestamp(cell.getType()))
        ? Optional.of(cell.getIndex())
        : Optional.empty();
  }

  private static Optional<ScanFilter.Operand> operand(RexNode node, SqlColumn column) {
    if (column.isTemporal()) {
      return temporalOperand(node);
    }
    RelDataType type = node.getType();
    if (!(column.isNumeric() ? SqlTypeUtil.isExactNumeric(type) : SqlTypeUtil.isCharacter(type))) {
      return Optional.empty();
    }
    if (node instanceof RexLiteral literal) {
      Object value =
          column.isNumeric()
              ? literal.getValueAs(BigDecimal.class)
              : literal.getValueAs(String.class);
      return Optional.of(new ScanFilter.Operand(value, null));
    }
    return node instanceof RexDynamicParam parameter && (column.isNumeric() || isUnbounded(type))
        ? Optional.of(new ScanFilter.Operand(null, parameter.getName()))
        : Optional.empty();
  }

  private static Optional<ScanFilter.Operand> temporalOperand(RexNode node) {
    if (node instanceof RexDynamicParam parameter && Timestamps.isDateOrTimestamp(node.getType())) {
      return Optional.of(new ScanFilter.Operand(null, parameter.getName()));
    }
    if (!(node instanceof RexLiteral literal)
        || !Timestamps.isDateOrTimestamp(node.getType())
        || literal.isNull()) {
      return Optional.empty();
    }
    Object text =
        SqlTypeUtil.isDate(node.getType())
            ? literal.getValueAs(DateString.class)
            : literal.getValueAs(TimestampString.class);
    LocalDateTime time = DateTimes.ofCell(String.valueOf(text));
    return Optional.of(new ScanFilter.Operand(time, null));
  }

  /** Takes off the casts that change no value. */
  private static RexNode uncast(RexNode node) {
    if (!node.isA(SqlKind.CAST)) {
      return node;
    }
    RexNode inner = ((RexCall) node).getOperands().get(0);
    RelDataType from = inner.getType();
    RelDataType to = node.getType();
    boolean widens =
        SqlTypeUtil.isExactNumeric(from)
            && SqlTypeUtil.isExactNumeric(to)
            && (SqlTypeUtil.isIntType(from) || !SqlTypeUtil.isIntType(to))
            && to.getScale() >= from.getScale()
            && to.getPrecision() - to.getScale() >= from.getPrecision() - from.getScale();
    boolean keepsTime =
        Timestamps.isDateOrTimestamp(from)
            && (to.getSqlTypeName() == SqlTypeName.TIMESTAMP
                ? SqlTypeUtil.isDate(from) || to.getPrecision() >= from.getPrecision()
                : SqlTypeUtil.isDate(from) && SqlTypeUtil.isDate(to));
    return widens || keepsTime || (from.getSqlTypeName() == SqlTypeName.VARCHAR && isUnbounded(to))
        ? uncast(inner)
        : node;
  }

  private static boolean isUnbounded(RelDataType type) {
    return type.getSqlTypeName() == SqlTypeName.VARCHAR
        && type.getPrecision() == RelDataType.PRECISION_NOT_SPECIFIED;
  }
}
