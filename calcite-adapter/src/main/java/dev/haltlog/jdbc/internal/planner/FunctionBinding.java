package dev.haltlog.jdbc.internal.planner;

import dev.haltlog.jdbc.internal.dialect.ExtraFunctions;
import dev.haltlog.jdbc.internal.dialect.WindowCall;
import dev.haltlog.jdbc.internal.function.NumberFunctions;
import dev.haltlog.jdbc.internal.function.Series;
import dev.haltlog.jdbc.internal.runtime.SqlValues;
import dev.haltlog.jdbc.internal.runtime.Timestamps;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.validate.SqlUserDefinedFunction;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the implementation of each scalar call: a routine of Haltlog's where Calcite's is wrong,
 * missing or cannot be stopped, and otherwise Calcite's, with arguments of the types that it takes.
 */
final class FunctionBinding extends RexShuttle {
  private static final Map<SqlKind, SqlOperator> CHECKED =
      Map.of(
          SqlKind.PLUS, SqlStdOperatorTable.CHECKED_PLUS,
          SqlKind.MINUS, SqlStdOperatorTable.CHECKED_MINUS,
          SqlKind.TIMES, SqlStdOperatorTable.CHECKED_MULTIPLY,
          SqlKind.DIVIDE, SqlStdOperatorTable.CHECKED_DIVIDE,
          SqlKind.MINUS_PREFIX, SqlStdOperatorTable.CHECKED_UNARY_MINUS);

  /**
   * The calls whose result has the scale of its type whenever the operands have the scales of
   * theirs.
   */
  private static final Set<SqlKind> KEEP_SCALE =
      EnumSet.of(SqlKind.CAST, SqlKind.PLUS, SqlKind.MINUS, SqlKind.TIMES);

  private final ExpressionBuilder builder;

  FunctionBinding(ExpressionBuilder builder) {
    this.builder = builder;
  }

  @Override
  public RexNode visitCall(RexCall given) {
    RexCall call = (RexCall) super.visitCall(given);
    if (call.getOperator() instanceof SqlUserDefinedFunction
        || call.getOperator() instanceof WindowCall) {
      return call;
    }
    if (call.getOperator().getName().equals("GENERATE_SERIES")) {
      return series(call);
    }
    if (ExtraFunctions.isArrayConcatenation(call.getOperator())) {
      return withItem(call);
    }
    RexNode bound = TextBinding.bound(call, builder);
    bound = bound == null ? DateBinding.bound(call, builder) : bound;
    return bound == null ? number(call) : bound;
  }

  /** As in PostgreSQL, an array that is NULL counts as empty. */
  private RexNode withItem(RexCall call) {
    RelDataType type = call.getType();
    int place = SqlTypeUtil.isArray(call.getOperands().get(0).getType()) ? 0 : 1;
    RexNode array = builder.as(type, call.getOperands().get(place));
    RexNode item =
        builder.as(
            Objects.requireNonNull(type.getComponentType()), call.getOperands().get(1 - place));
    return builder.call(
        place == 0 ? "APPEND" : "PREPEND",
        type,
        List.of(array, item),
        (context, it) -> {
          List<@Nullable Object> items =
              new ArrayList<>(it[0] instanceof List<?> given ? given : List.of());
          items.add(place == 0 ? items.size() : 0, it[1]);
          return items;
        });
  }

  private RexNode series(RexCall call) {
    List<RexNode> operands = call.getOperands();
    RelDataType item = Objects.requireNonNull(call.getType().getComponentType());
    if (SqlTypeUtil.isNumeric(item)) {
      return builder.strictCall(
          "SERIES",
          call.getType(),
          operands.stream().map(it -> builder.as(item, it)).toList(),
          (context, it) ->
              Series.ofIntegers(
                  (Long) it[0], (Long) it[1], it.length == 2 ? 1 : (Long) it[2], context));
    }
    RexNode step = operands.get(2);
    return builder.strictCall(
        "SERIES",
        call.getType(),
        List.of(builder.asTimestamp(operands.get(0)), builder.asTimestamp(operands.get(1)), step),
        (context, it) ->
            Series.ofTimes(
                Timestamps.time(it[0]),
                Timestamps.time(it[1]),
                ((Number) it[2]).longValue(),
                step.getType(),
                item,
                context));
  }

  private RexNode number(RexCall call) {
    RelDataType type = call.getType();
    List<RexNode> operands = call.getOperands();
    String name = call.getOperator().getName();
    SqlOperator checked = CHECKED.get(call.getKind());
    if (checked != null && SqlTypeUtil.isIntType(type)) {
      return builder.makeCall(call.getParserPosition(), type, checked, operands);
    }
    if (checked != null
        && SqlTypeUtil.isInterval(type)
        && operands.stream().anyMatch(it -> SqlTypeUtil.isInterval(it.getType()))) {
      return builder.strictCall(
          "INTERVAL " + name,
          type,
          operands,
          (context, it) -> NumberFunctions.onIntervals(call.getKind(), it, type));
    }
    if (call.getKind() == SqlKind.ITEM && SqlTypeUtil.isArray(operands.get(0).getType())) {
      return scaled(
          call.clone(
              type, List.of(operands.get(0), builder.as(SqlTypeName.INTEGER, operands.get(1)))));
    }
    if (!SqlTypeUtil.isNumeric(type)
        || !operands.stream().allMatch(it -> SqlTypeUtil.isNumeric(it.getType()))) {
      return scaled(call);
    }
    return switch (name) {
      case "/" ->
          builder.strictCall(
              "DIVIDE",
              type,
              operands,
              (context, it) -> NumberFunctions.divide(it[0], it[1], type));
      case "MOD", "%" ->
          operands.stream().allMatch(it -> SqlTypeUtil.isIntType(it.getType()))
              ? call
              : builder.strictCall(
                  "MOD",
                  type,
                  operands,
                  (context, it) -> NumberFunctions.remainder(it[0], it[1], type));
      case "ROUND", "TRUNCATE" -> {
        RoundingMode mode = name.equals("ROUND") ? RoundingMode.HALF_UP : RoundingMode.DOWN;
        yield builder.strictCall(
            name,
            type,
            operands,
            (context, it) ->
                NumberFunctions.round(
                    it[0], it.length == 1 ? 0 : ((Number) it[1]).longValue(), mode, type));
      }
      case "ABS" ->
          SqlTypeUtil.isIntType(type)
              ? builder.strictCall(
                  name,
                  type,
                  operands,
                  (context, it) -> SqlValues.ofType(SqlValues.decimal(it[0]).abs(), type))
              : scaled(call);
      case "POWER", "EXP", "ACOS", "ASIN" ->
          scaled(
              (RexCall)
                  builder.strictCall(
                      "FINITE " + name,
                      type,
                      List.of(call),
                      (context, it) -> NumberFunctions.finite(name, it[0])));
      case "RAND", "RAND_INTEGER" ->
          call.clone(
              type, operands.stream().map(it -> builder.as(SqlTypeName.INTEGER, it)).toList());
      default -> scaled(call);
    };
  }

  /**
   * Gives a decimal result the scale of its type, since Calcite's code compares decimals by {@code
   * equals}, to which 5.25 and 5.250 differ.
   */
  private RexNode scaled(RexCall call) {
    RelDataType type = call.getType();
    return !SqlTypeUtil.isDecimal(type) || call.isA(KEEP_SCALE)
        ? call
        : builder.strictCall(
            "SCALED",
            type,
            List.of(call),
            (context, it) ->
                SqlValues.decimal(it[0]).setScale(type.getScale(), RoundingMode.HALF_UP));
  }
}
