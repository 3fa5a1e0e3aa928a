package dev.haltlog.jdbc.internal.planner;

import dev.haltlog.jdbc.internal.function.Casts;
import dev.haltlog.jdbc.internal.function.DateFunctions;
import dev.haltlog.jdbc.internal.runtime.DataError;
import dev.haltlog.jdbc.internal.runtime.SqlValues;
import dev.haltlog.jdbc.internal.runtime.Timestamps;
import dev.haltlog.jdbc.internal.schema.DateTimes;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.validate.SqlUserDefinedFunction;

/**
 * Replaces each call that would hand a fine timestamp, one with more than three digits of a second,
 * to Calcite's generated code; see {@link Timestamps}. It runs on the finished plan, after scans
 * and joins have taken over the comparisons that they can apply.
 */
final class FineTimestampBinding extends RexShuttle {
  /** The functions whose result does not depend on what is less than a millisecond. */
  private static final Set<String> COARSE = Set.of("EXTRACT", "FLOOR", "-");

  private final ExpressionBuilder builder;

  FineTimestampBinding(ExpressionBuilder builder) {
    this.builder = builder;
  }

  @Override
  public RexNode visitLiteral(RexLiteral literal) {
    if (!isFine(literal)) {
      return literal;
    }
    Object value = literal.isNull() ? null : ExpressionBuilder.value(literal, literal.getType());
    return builder.call(
        "TIMESTAMP " + value, literal.getType(), List.of(), (context, none) -> value);
  }

  @Override
  public RexNode visitCall(RexCall given) {
    boolean hasFineOperand = given.getOperands().stream().anyMatch(FineTimestampBinding::isFine);
    if (hasFineOperand && given.isA(SqlKind.SEARCH)) {
      return RexUtil.expandSearch(builder, null, given).accept(this);
    }
    RexCall call = (RexCall) super.visitCall(given);
    RelDataType type = call.getType();
    if (!(hasFineOperand || isFine(call)) || call.getOperator() instanceof SqlUserDefinedFunction) {
      return call;
    }
    if (call.isA(SqlKind.BINARY_COMPARISON)) {
      return comparison(call);
    }
    return switch (call.getKind()) {
      case CAST, SAFE_CAST -> cast(call.getOperands().get(0), type);
      case CASE, COALESCE -> withTimesAs(type, call);
      case ARRAY_VALUE_CONSTRUCTOR ->
          withTimesAs(Objects.requireNonNull(type.getComponentType()), call);
      case IS_NULL, IS_NOT_NULL, ITEM, ROW -> call;
      case PLUS, MINUS -> arithmetic(call);
      case EXTRACT -> extract(call);
      default -> SqlTypeUtil.isCollection(type) ? call : onMilliseconds(call);
    };
  }

  private RexNode comparison(RexCall call) {
    SqlKind kind = call.getKind();
    boolean comparesNulls =
        kind == SqlKind.IS_DISTINCT_FROM || kind == SqlKind.IS_NOT_DISTINCT_FROM;
    List<RexNode> times =
        call.getOperands().stream()
            .map(
                it ->
                    isFine(it)
                        ? it
                        : cast(it, Timestamps.typeFor(it.getType(), builder.getTypeFactory())))
            .toList();
    return builder.call(
        kind.name(),
        call.getType(),
        times,
        (context, it) ->
            (SqlValues.hasNull(it) && !comparesNulls)
                ? null
                : (Object) SqlValues.holds(kind, SqlValues.compare(it[0], it[1])));
  }

  private RexNode cast(RexNode value, RelDataType type) {
    if (Timestamps.isDateOrTimestamp(value.getType()) && Timestamps.isDateOrTimestamp(type)) {
      return value.getType().equals(type)
          ? value
          : routine(
              "CAST", type, List.of(value), it -> Timestamps.ofType(Timestamps.time(it[0]), type));
    }
    return Casts.between(value.getType(), type)
        .map(own -> routine("CAST", type, List.of(value), it -> own.apply(it[0])))
        .orElseGet(
            () ->
                isFine(value)
                    ? builder.makeAbstractCast(type, cast(value, coarse(value.getType())), false)
                    : cast(builder.makeAbstractCast(coarse(value.getType()), value, false), type));
  }

  private RexNode withTimesAs(RelDataType type, RexCall call) {
    return call.clone(
        call.getType(),
        call.getOperands().stream()
            .map(
                it ->
                    Timestamps.isDateOrTimestamp(it.getType())
                        ? cast(
                            it,
                            builder
                                .getTypeFactory()
                                .createTypeWithNullability(type, it.getType().isNullable()))
                        : it)
            .toList());
  }

  private RexNode arithmetic(RexCall call) {
    List<RexNode> operands = call.getOperands();
    RelDataType type = call.getType();
    if (SqlTypeUtil.isInterval(type)) {
      return type.getSqlTypeName().isYearMonth()
          ? onMilliseconds(call)
          : routine(
              "TIME_BETWEEN",
              type,
              operands.subList(0, 2),
              it -> DateFunctions.millisBetween(Timestamps.time(it[1]), Timestamps.time(it[0])));
    }
    int place = SqlTypeUtil.isInterval(operands.get(0).getType()) ? 0 : 1;
    RelDataType interval = operands.get(place).getType();
    long sign = call.isA(SqlKind.PLUS) ? 1 : -1;
    return routine(
        call.getKind().name(),
        type,
        operands,
        it ->
            Timestamps.ofType(
                DateFunctions.plus(
                    Timestamps.time(it[1 - place]),
                    sign * ((Number) it[place]).longValue(),
                    interval),
                type));
  }

  /**
   * EXTRACT. Only MICROSECOND and NANOSECOND, which count from the start of the minute, need the
   * finer digits.
   */
  private RexNode extract(RexCall call) {
    String unit = String.valueOf(((RexLiteral) call.getOperands().get(0)).getValue());
    if (!unit.equals("MICROSECOND") && !unit.equals("NANOSECOND")) {
      return onMilliseconds(call);
    }
    ChronoUnit counted = unit.equals("MICROSECOND") ? ChronoUnit.MICROS : ChronoUnit.NANOS;
    return routine(
        unit,
        call.getType(),
        List.of(call.getOperands().get(1)),
        it -> {
          LocalDateTime time = Timestamps.time(it[0]);
          return counted.between(time.truncatedTo(ChronoUnit.MINUTES), time);
        });
  }

  /** Calcite's own function, over milliseconds. It fails where that could change the result. */
  private RexNode onMilliseconds(RexCall call) {
    String name = call.getOperator().getName();
    List<RexNode> operands =
        call.getOperands().stream()
            .map(
                it ->
                    isFine(it)
                        ? routine(
                            "MILLISECONDS FOR " + name,
                            coarse(it.getType()),
                            List.of(it),
                            time -> milliseconds((LocalDateTime) time[0], name))
                        : it)
            .toList();
    RelDataType type = call.getType();
    return isFine(call)
        ? cast(call.clone(coarse(type), operands), type)
        : call.clone(type, operands);
  }

  private static long milliseconds(LocalDateTime time, String function) {
    if (Timestamps.isWholeMillisecond(time) || COARSE.contains(function)) {
      return Timestamps.millis(time);
    }
    if (function.equals("CEIL")) {
      return Timestamps.millis(time) + 1;
    }
    throw new DataError(
        "22008",
        function
            + " would lose digits of "
            + DateTimes.sqlText(time)
            + "; cast it to TIMESTAMP(3)");
  }

  /** The type is kept as it is, since the plan's row types are settled. */
  private RexNode routine(
      String name, RelDataType type, List<RexNode> operands, Function<Object[], Object> function) {
    return builder.call(
        "FINE " + name,
        type,
        operands,
        (context, it) -> SqlValues.hasNull(it) ? null : function.apply(it));
  }

  private RelDataType coarse(RelDataType like) {
    RelDataTypeFactory types = builder.getTypeFactory();
    return types.createTypeWithNullability(
        types.createSqlType(SqlTypeName.TIMESTAMP, Timestamps.MILLISECOND_DIGITS),
        like.isNullable());
  }

  private static boolean isFine(RexNode node) {
    return Timestamps.isFine(node.getType());
  }
}
