package dev.haltlog.jdbc.internal.planner;

import dev.haltlog.jdbc.internal.dialect.ExtraFunctions;
import dev.haltlog.jdbc.internal.dialect.WindowCall;
import dev.haltlog.jdbc.internal.function.DateFunctions;
import dev.haltlog.jdbc.internal.function.NumberFunctions;
import dev.haltlog.jdbc.internal.runtime.SqlValues;
import java.math.RoundingMode;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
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

  /** These keep the scale of their type, if their operands have theirs. */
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
    RexNode bound = TextBinding.bound(call, builder);
    bound = bound == null ? date(call) : bound;
    return bound == null ? number(call) : bound;
  }

  private @Nullable RexNode date(RexCall call) {
    SqlOperator operator = call.getOperator();
    List<RexNode> operands = call.getOperands();
    RelDataType type = call.getType();
    if (ExtraFunctions.isDateArithmetic(operator)) {
      if (SqlTypeUtil.isInterval(type)) {
        List<RexNode> times =
            operands.stream().map(it -> builder.as(SqlTypeName.TIMESTAMP, it)).toList();
        return builder.strictCall(
            "TIME_BETWEEN", type, times, (context, it) -> (Long) it[0] - (Long) it[1]);
      }
      if (!SqlTypeUtil.isDate(type)) {
        List<RexNode> dates =
            operands.stream().map(it -> builder.as(SqlTypeName.DATE, it)).toList();
        return builder.strictCall(
            "DAYS_BETWEEN", type, dates, (context, it) -> (long) (Integer) it[0] - (Integer) it[1]);
      }
      int date = SqlTypeUtil.isDate(operands.get(0).getType()) ? 0 : 1;
      long sign = operator.getName().equals("+") ? 1 : -1;
      return builder.strictCall(
          sign > 0 ? "PLUS_DAYS" : "MINUS_DAYS",
          type,
          List.of(operands.get(date), builder.as(SqlTypeName.BIGINT, operands.get(1 - date))),
          (context, it) -> DateFunctions.plusDays((Integer) it[0], sign * (Long) it[1]));
    }
    if (operator.getName().equals("DATE_TRUNC")) {
      return builder.strictCall(
          "DATE_TRUNC",
          type,
          List.of(operands.get(0), builder.as(SqlTypeName.TIMESTAMP, operands.get(1))),
          (context, it) -> {
            long start = DateFunctions.truncate((String) it[0], (Long) it[1]);
            return SqlTypeUtil.isDate(type) ? (Object) DateFunctions.day(start) : (Object) start;
          });
    }
    return null;
  }

  private RexNode number(RexCall call) {
    RelDataType type = call.getType();
    List<RexNode> operands = call.getOperands();
    String name = call.getOperator().getName();
    SqlOperator checked = CHECKED.get(call.getKind());
    if (checked != null
        && (SqlTypeUtil.isIntType(type)
            || (SqlTypeUtil.isInterval(type)
                && operands.stream().anyMatch(it -> SqlTypeUtil.isInterval(it.getType()))))) {
      return builder.makeCall(call.getParserPosition(), type, checked, operands);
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
      case "POWER", "EXP" ->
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

  /** Calcite joins decimals by {@code equals}, to which 5.25 and 5.250 differ. */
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
