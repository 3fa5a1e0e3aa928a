package dev.haltlog.jdbc.internal.planner;

import dev.haltlog.jdbc.internal.dialect.ExtraFunctions;
import dev.haltlog.jdbc.internal.function.DateFormats;
import dev.haltlog.jdbc.internal.function.DateFunctions;
import dev.haltlog.jdbc.internal.runtime.Timestamps;
import java.util.List;
import java.util.function.Function;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/** The part of {@link FunctionBinding} that deals with dates and timestamps. */
final class DateBinding {
  private final RexCall call;
  private final List<RexNode> operands;
  private final RelDataType type;
  private final ExpressionBuilder builder;

  private DateBinding(RexCall call, ExpressionBuilder builder) {
    this.call = call;
    this.operands = call.getOperands();
    this.type = call.getType();
    this.builder = builder;
  }

  /** The call's replacement, or null if this class has none for it. */
  static @Nullable RexNode bound(RexCall call, ExpressionBuilder builder) {
    return new DateBinding(call, builder).bound();
  }

  private @Nullable RexNode bound() {
    if (ExtraFunctions.isDateArithmetic(call.getOperator())) {
      return arithmetic();
    }
    if (call.isA(SqlKind.BINARY_COMPARISON)
        && operands.stream().anyMatch(it -> Timestamps.isFine(it.getType()))) {
      // A join can hash the two sides only if they have the same form.
      RelDataType fine =
          builder
              .getTypeFactory()
              .createSqlType(SqlTypeName.TIMESTAMP, Timestamps.NANOSECOND_DIGITS);
      return call.clone(type, operands.stream().map(it -> builder.as(fine, it)).toList());
    }
    if (call.isA(SqlKind.MINUS)
        && SqlTypeUtil.isInterval(type)
        && operands.stream().anyMatch(it -> SqlTypeUtil.isTimestamp(it.getType()))) {
      // Calcite would take the days of a date for milliseconds.
      return call.clone(
          type,
          operands.stream()
              .map(it -> SqlTypeUtil.isDate(it.getType()) ? builder.asTimestamp(it) : it)
              .toList());
    }
    String name = call.getOperator().getName();
    return switch (name) {
      case "LAST_DAY" -> call.clone(type, List.of(builder.as(SqlTypeName.DATE, operands.get(0))));
      case "DATE_TRUNC" ->
          routine(
              name,
              List.of(operands.get(0), builder.asTimestamp(operands.get(1))),
              it ->
                  Timestamps.ofType(
                      DateFunctions.truncate((String) it[0], Timestamps.time(it[1])), type));
      case "AGE" -> age();
      case "MAKE_DATE" ->
          routine(
              name,
              operands.stream().map(it -> builder.as(SqlTypeName.INTEGER, it)).toList(),
              it -> DateFunctions.date((Integer) it[0], (Integer) it[1], (Integer) it[2]));
      case "TO_CHAR" ->
          Timestamps.isDateOrTimestamp(operands.get(0).getType())
              ? routine(
                  name,
                  operands,
                  it -> DateFormats.byTemplate(Timestamps.time(it[0]), (String) it[1]))
              : null;
      case "STRFTIME" ->
          routine(
              name,
              List.of(operands.get(0), builder.asTimestamp(operands.get(1))),
              it -> DateFormats.byPercentCodes(Timestamps.time(it[1]), (String) it[0]));
      case "TO_DATE", "TO_TIMESTAMP" ->
          call.clone(
              type,
              List.of(
                  operands.get(0),
                  builder.strictCall(
                      "TEMPLATE",
                      operands.get(1).getType(),
                      List.of(operands.get(1)),
                      (context, it) -> DateFormats.withCapitalFields((String) it[0]))));
      default -> null;
    };
  }

  /** With one argument, the age is that at the start of the current day. */
  private @Nullable RexNode age() {
    if (!operands.stream()
        .map(RexNode::getType)
        .allMatch(it -> Timestamps.isDateOrTimestamp(it) || SqlTypeUtil.isCharacter(it))) {
      return null;
    }
    List<RexNode> times =
        operands.size() == 2
            ? operands
            : List.of(builder.makeCall(SqlStdOperatorTable.CURRENT_DATE), operands.get(0));
    return routine(
        "AGE",
        times.stream().map(builder::asTimestamp).toList(),
        it -> DateFunctions.age(Timestamps.time(it[0]), Timestamps.time(it[1])));
  }

  private RexNode arithmetic() {
    if (SqlTypeUtil.isInterval(type)) {
      return routine(
          "TIME_BETWEEN",
          operands.stream().map(builder::asTimestamp).toList(),
          it -> DateFunctions.millisBetween(Timestamps.time(it[1]), Timestamps.time(it[0])));
    }
    if (!SqlTypeUtil.isDate(type)) {
      return routine(
          "DAYS_BETWEEN",
          operands.stream().map(it -> builder.as(SqlTypeName.DATE, it)).toList(),
          it -> (long) (Integer) it[0] - (Integer) it[1]);
    }
    int date = SqlTypeUtil.isDate(operands.get(0).getType()) ? 0 : 1;
    long sign = call.getOperator().getName().equals("+") ? 1 : -1;
    return routine(
        sign > 0 ? "PLUS_DAYS" : "MINUS_DAYS",
        List.of(operands.get(date), builder.as(SqlTypeName.BIGINT, operands.get(1 - date))),
        it -> DateFunctions.plusDays((Integer) it[0], sign * (Long) it[1]));
  }

  /** Binds the call to a function that never sees NULL. */
  private RexNode routine(
      String name, List<RexNode> arguments, Function<Object[], Object> function) {
    return builder.strictCall(name, type, arguments, (context, it) -> function.apply(it));
  }
}
