package dev.haltlog.jdbc.internal.dialect;

import dev.haltlog.jdbc.internal.operator.AggregateSpec;
import dev.haltlog.jdbc.internal.operator.SortKey;
import dev.haltlog.jdbc.internal.operator.WindowFrame;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlFunction;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlWriter;
import org.apache.calcite.sql.type.OperandTypes;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorScope;

/**
 * A function with its OVER clause, as one operator. To Calcite it is a scalar function, so none of
 * its own handling of windows applies. The operands are the function's arguments, the condition of
 * its FILTER, the partition keys, the sort keys and the frame's offsets, in this order.
 */
public final class WindowCall extends SqlFunction {
  /**
   * All of a call but its operands.
   *
   * @param order its columns are places among the operands
   */
  public record Layout(
      String function,
      int arguments,
      boolean isDistinct,
      boolean ignoresNulls,
      boolean hasFilter,
      int partitionKeys,
      List<SortKey> order,
      WindowFrame frame) {
    public int firstPartitionKey() {
      return arguments + (hasFilter ? 1 : 0);
    }

    public int firstOffset() {
      return firstPartitionKey() + partitionKeys + order.size();
    }
  }

  private static final Set<String> NAVIGATION =
      Set.of("LAG", "LEAD", "FIRST_VALUE", "LAST_VALUE", "NTH_VALUE");

  private final Layout layout;
  private final SqlOperator function;

  /** Calcite compares calls by their operators' names, so the name holds the whole layout. */
  WindowCall(Layout layout, SqlOperator function) {
    super(
        layout.toString(),
        SqlKind.OTHER_FUNCTION,
        null,
        null,
        OperandTypes.VARIADIC,
        SqlFunctionCategory.SYSTEM);
    this.layout = layout;
    this.function = function;
  }

  public Layout layout() {
    return layout;
  }

  /** The type that an argument must be cast to, if any, in a call of this type. */
  public Optional<RelDataType> argumentType(
      int index, RelDataType result, RelDataTypeFactory types) {
    boolean navigates = NAVIGATION.contains(layout.function);
    if (index >= layout.arguments || !(navigates || layout.function.equals("NTILE"))) {
      return Optional.empty();
    }
    return Optional.of(
        navigates && index != 1
            ? result
            : types.createTypeWithNullability(types.createSqlType(SqlTypeName.BIGINT), true));
  }

  static boolean isOne(SqlNode node) {
    return node instanceof SqlCall call && call.getOperator() instanceof WindowCall;
  }

  @Override
  public void validateCall(
      SqlCall call,
      SqlValidator validator,
      SqlValidatorScope scope,
      SqlValidatorScope operandScope) {
    call.getOperandList().forEach(it -> it.validateExpr(validator, operandScope));
  }

  @Override
  public void unparse(SqlWriter writer, SqlCall call, int left, int right) {
    SqlWriter.Frame list = writer.startFunCall(layout.function);
    for (SqlNode argument : call.getOperandList().subList(0, layout.arguments)) {
      writer.sep(",");
      argument.unparse(writer, 0, 0);
    }
    writer.endFunCall(list);
    writer.keyword("OVER (...)");
  }

  @Override
  public RelDataType deriveType(SqlValidator validator, SqlValidatorScope scope, SqlCall call) {
    List<RelDataType> operands =
        call.getOperandList().stream().map(it -> validator.deriveType(scope, it)).toList();
    checkClauses(call, operands);
    RelDataTypeFactory types = validator.getTypeFactory();
    RelDataType bigint = types.createSqlType(SqlTypeName.BIGINT);
    boolean navigates = NAVIGATION.contains(layout.function);
    if (layout.ignoresNulls && !navigates && !layout.function.equals("ARRAY_AGG")) {
      throw HaltlogDialect.error(call, layout.function + " takes no IGNORE NULLS");
    }
    return switch (layout.function) {
      case "ROW_NUMBER", "RANK", "DENSE_RANK" -> checked(call, 0, 0, bigint);
      case "PERCENT_RANK", "CUME_DIST" ->
          checked(call, 0, 0, types.createSqlType(SqlTypeName.DOUBLE));
      case "NTILE" -> {
        RelDataType type = checked(call, 1, 1, bigint);
        checkWhole(call.operand(0), operands.get(0));
        yield types.createTypeWithNullability(type, operands.get(0).isNullable());
      }
      default ->
          navigates ? navigationType(call, operands, types) : aggregateType(validator, scope, call);
    };
  }

  private RelDataType navigationType(
      SqlCall call, List<RelDataType> operands, RelDataTypeFactory types) {
    boolean isNth = layout.function.equals("NTH_VALUE");
    checkArguments(call, isNth ? 2 : 1, isNth ? 2 : layout.function.endsWith("VALUE") ? 1 : 3);
    if (layout.arguments > 1) {
      checkWhole(call.operand(1), operands.get(1));
    }
    RelDataType type = operands.get(0);
    boolean isDateAsText =
        layout.arguments == 3
            && SqlTypeUtil.isDatetime(type)
            && SqlTypeUtil.isCharacter(operands.get(2));
    if (layout.arguments == 3 && !isDateAsText) {
      type = types.leastRestrictive(List.of(type, operands.get(2)));
      if (type == null) {
        throw HaltlogDialect.error(
            call.operand(2),
            "the default is " + operands.get(2) + ", and the value " + operands.get(0));
      }
    }
    return types.createTypeWithNullability(type, true);
  }

  /**
   * The type that the aggregate has without a window. Deriving it may put casts around the
   * arguments, which are copied into this call.
   */
  private RelDataType aggregateType(SqlValidator validator, SqlValidatorScope scope, SqlCall call) {
    if (layout.arguments == 0 && layout.function.equals("COUNT")) {
      return validator.getTypeFactory().createSqlType(SqlTypeName.BIGINT);
    }
    SqlCall plain =
        function.createCall(
            call.getParserPosition(), call.getOperandList().subList(0, layout.arguments));
    RelDataType type = validator.deriveType(scope, plain);
    List<Integer> columns = IntStream.range(0, layout.arguments).boxed().toList();
    if (!plain.getOperator().isAggregator()
        || !new AggregateSpec(layout.function, columns, false, -1, List.of(), type).readsRows()) {
      throw HaltlogDialect.error(call, layout.function + " cannot have an OVER clause");
    }
    columns.forEach(i -> call.setOperand(i, plain.operand(i)));
    return validator
        .getTypeFactory()
        .createTypeWithNullability(type, !layout.function.contains("COUNT"));
  }

  private RelDataType checked(SqlCall call, int min, int max, RelDataType type) {
    checkArguments(call, min, max);
    return type;
  }

  private void checkArguments(SqlCall call, int min, int max) {
    if (layout.arguments < min || layout.arguments > max) {
      throw HaltlogDialect.error(
          call,
          layout.function
              + " takes "
              + (min == max ? min : min + " to " + max)
              + (max == 1 ? " argument" : " arguments"));
    }
    if (layout.isDistinct || layout.hasFilter) {
      throw HaltlogDialect.error(
          call, layout.function + " is no aggregate, so it takes no DISTINCT or FILTER");
    }
  }

  private void checkClauses(SqlCall call, List<RelDataType> operands) {
    if (layout.hasFilter && !SqlTypeUtil.isBoolean(operands.get(layout.arguments))) {
      throw HaltlogDialect.error(
          call.operand(layout.arguments), "FILTER clause must be a condition");
    }
    for (int i = layout.firstOffset(); i < operands.size(); i++) {
      RelDataType offset = operands.get(i);
      if (layout.frame.unit() != WindowFrame.Unit.RANGE) {
        checkWhole(call.operand(i), offset);
      } else if (layout.order.size() != 1) {
        throw HaltlogDialect.error(
            call.operand(i), "a RANGE with an offset needs exactly one sort key");
      } else if (!canShift(operands.get(layout.firstOffset() - 1), offset)) {
        throw HaltlogDialect.error(
            call.operand(i),
            "a RANGE over "
                + operands.get(layout.firstOffset() - 1)
                + " takes no offset of "
                + offset);
      }
    }
  }

  private static boolean canShift(RelDataType key, RelDataType offset) {
    if (!SqlTypeUtil.isInterval(offset)) {
      return SqlTypeUtil.isNumeric(key)
          ? SqlTypeUtil.isNumeric(offset)
          : SqlTypeUtil.isDate(key) && SqlTypeUtil.isIntType(offset);
    }
    return key.getSqlTypeName() == SqlTypeName.TIME
        ? !offset.getSqlTypeName().isYearMonth()
        : SqlTypeUtil.isDatetime(key) || key.getFamily().equals(offset.getFamily());
  }

  private static void checkWhole(SqlNode operand, RelDataType type) {
    if (!SqlTypeUtil.isNull(type) && !(SqlTypeUtil.isExactNumeric(type) && type.getScale() == 0)) {
      throw HaltlogDialect.error(operand, "an integer must stand here, not " + type);
    }
  }
}
