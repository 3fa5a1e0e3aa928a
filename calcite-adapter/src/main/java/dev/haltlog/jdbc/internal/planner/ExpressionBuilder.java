package dev.haltlog.jdbc.internal.planner;

import dev.haltlog.jdbc.internal.function.Casts;
import dev.haltlog.jdbc.internal.runtime.DataError;
import dev.haltlog.jdbc.internal.runtime.Routine;
import dev.haltlog.jdbc.internal.runtime.RunContext;
import dev.haltlog.jdbc.internal.runtime.SqlValues;
import dev.haltlog.jdbc.internal.runtime.Timestamps;
import dev.haltlog.jdbc.internal.schema.DateTimes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.apache.calcite.DataContext;
import org.apache.calcite.adapter.enumerable.CallImplementor;
import org.apache.calcite.adapter.java.JavaTypeFactory;
import org.apache.calcite.linq4j.tree.Expression;
import org.apache.calcite.linq4j.tree.Expressions;
import org.apache.calcite.linq4j.tree.Primitive;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.schema.FunctionParameter;
import org.apache.calcite.schema.ImplementableFunction;
import org.apache.calcite.schema.ScalarFunction;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.validate.SqlUserDefinedFunction;
import org.apache.calcite.util.DateString;
import org.apache.calcite.util.NlsString;
import org.apache.calcite.util.TimestampString;
import org.jspecify.annotations.Nullable;

/**
 * Builds the scalar expressions of one statement. It can call {@link Routine}s, and does so for the
 * casts that {@link Casts} knows, whether the user wrote them or Calcite put them in.
 */
public final class ExpressionBuilder extends RexBuilder {
  private final List<Routine> routines = new ArrayList<>();
  private final Map<String, SqlOperator> operators = new HashMap<>();

  public ExpressionBuilder(RelDataTypeFactory types) {
    super(types);
  }

  /** What the variable {@link RunContext#ROUTINES} must hold when the plan runs. */
  public List<Routine> routines() {
    return routines;
  }

  /**
   * Builds a call of the routine. Calls with the same name and types share the routine of the
   * first, so the name must tell apart all that behave differently.
   */
  RexNode call(String name, RelDataType type, List<RexNode> operands, Routine routine) {
    SqlOperator operator =
        operators.computeIfAbsent(
            name + RexUtil.types(operands) + type.getFullTypeString(),
            unused -> {
              routines.add(routine);
              return new SqlUserDefinedFunction(
                  new SqlIdentifier(name, SqlParserPos.ZERO),
                  SqlKind.OTHER_FUNCTION,
                  ReturnTypes.explicit(type),
                  null,
                  null,
                  new RoutineCall(routines.size() - 1, type, (JavaTypeFactory) getTypeFactory()));
            });
    return makeCall(type, operator, operands);
  }

  /** A call that gives NULL if an operand is NULL, so that the routine never sees one. */
  RexNode strictCall(
      String name,
      RelDataType type,
      List<RexNode> operands,
      BiFunction<RunContext, Object[], @Nullable Object> routine) {
    return call(
        name,
        getTypeFactory()
            .createTypeWithNullability(
                type,
                type.isNullable() || operands.stream().anyMatch(it -> it.getType().isNullable())),
        operands,
        (context, arguments) ->
            SqlValues.hasNull(arguments) ? null : routine.apply(context, arguments));
  }

  /** The value as one of this type, which is made nullable if the value is. */
  RexNode as(RelDataType type, RexNode value) {
    return SqlTypeUtil.equalSansNullability(getTypeFactory(), type, value.getType())
        ? value
        : makeCast(
            getTypeFactory().createTypeWithNullability(type, value.getType().isNullable()), value);
  }

  RexNode as(SqlTypeName type, RexNode value) {
    return as(getTypeFactory().createSqlType(type), value);
  }

  /** A date, a timestamp or ISO text as a timestamp with all its digits. */
  RexNode asTimestamp(RexNode value) {
    return as(Timestamps.typeFor(value.getType(), getTypeFactory()), value);
  }

  @Override
  public RexNode makeCast(
      SqlParserPos at,
      RelDataType type,
      RexNode value,
      boolean matchNullability,
      boolean safe,
      RexLiteral format) {
    if (SqlTypeUtil.isNull(value.getType()) && !(value instanceof RexLiteral)) {
      return makeNullLiteral(type);
    }
    RelDataType from = SqlTypeUtil.isCharacter(type) ? typeAsText(value) : value.getType();
    Optional<UnaryOperator<Object>> own = Casts.between(from, type);
    if (own.isEmpty() || !format.isNull() || RexLiteral.isNullLiteral(value)) {
      return super.makeCast(at, type, value, matchNullability, safe, format);
    }
    if (safe) {
      return strictCall(
          "TRY_CAST " + from + " TO " + type,
          getTypeFactory().createTypeWithNullability(type, true),
          List.of(value),
          (context, arguments) -> {
            try {
              return own.get().apply(arguments[0]);
            } catch (DataError doesNotFit) {
              return null;
            }
          });
    }
    if (value instanceof RexLiteral literal) {
      try {
        RexNode result = literal(own.get().apply(value(literal, literal.getType())), type);
        return result.getType().equals(type) || !matchNullability
            ? result
            : makeAbstractCast(at, type, result, false);
      } catch (DataError onlyIfItIsEvaluated) {
        // A CASE may never get there.
      }
    }
    return strictCall(
        "CAST " + from + " TO " + type,
        type,
        List.of(value),
        (context, arguments) -> own.get().apply(arguments[0]));
  }

  /**
   * ROUND and TRUNCATE keep their argument's scale, but text should not show the places that they
   * cleared.
   */
  private RelDataType typeAsText(RexNode value) {
    RelDataType type = value.getType();
    if (!(SqlTypeUtil.isDecimal(type)
        && value instanceof RexCall call
        && Set.of("ROUND", "TRUNCATE").contains(call.getOperator().getName()))) {
      return type;
    }
    int places =
        call.getOperands().size() == 1
            ? 0
            : (call.getOperands().get(1) instanceof RexLiteral given && !given.isNull())
                ? RexLiteral.intValue(given)
                : type.getScale();
    return getTypeFactory()
        .createSqlType(
            SqlTypeName.DECIMAL,
            type.getPrecision(),
            Math.max(0, Math.min(type.getScale(), places)));
  }

  /** The literal as generated code holds a value of this type, which is of the same family. */
  static Object value(RexLiteral literal, RelDataType type) {
    if (SqlTypeUtil.isNumeric(type) || SqlTypeUtil.isInterval(type)) {
      return SqlValues.ofType(SqlValues.decimal(Objects.requireNonNull(literal.getValue())), type);
    }
    if (type.getSqlTypeName() == SqlTypeName.TIMESTAMP) {
      return Timestamps.ofType(
          DateTimes.ofCell(String.valueOf(literal.getValueAs(TimestampString.class))), type);
    }
    return Objects.requireNonNull(
        SqlTypeUtil.isCharacter(type) ? literal.getValueAs(String.class) : literal.getValue2());
  }

  private RexNode literal(Object value, RelDataType nullable) {
    RelDataType type = getTypeFactory().createTypeWithNullability(nullable, false);
    return switch (type.getSqlTypeName()) {
      case BOOLEAN -> makeLiteral((Boolean) value);
      case DATE -> makeDateLiteral(DateString.fromDaysSinceEpoch((Integer) value));
      case TIMESTAMP ->
          makeTimestampLiteral(
              new TimestampString(DateTimes.sqlText(Timestamps.time(value))), type.getPrecision());
      case CHAR, VARCHAR ->
          makeLiteral(new NlsString((String) value, null, null), type, SqlTypeName.CHAR);
      default -> makeExactLiteral(SqlValues.decimal(value), type);
    };
  }

  private record RoutineCall(int index, RelDataType type, JavaTypeFactory classes)
      implements ScalarFunction, ImplementableFunction {
    @Override
    public RelDataType getReturnType(RelDataTypeFactory types) {
      return type;
    }

    @Override
    public List<FunctionParameter> getParameters() {
      return List.of();
    }

    @Override
    public CallImplementor getImplementor() {
      return (translator, call, nullAs) -> {
        List<Expression> arguments =
            translator.translateList(call.getOperands()).stream().map(Expressions::box).toList();
        Expression result =
            Expressions.call(
                RunContext.class,
                "call",
                DataContext.ROOT,
                Expressions.constant(index),
                Expressions.newArrayInit(Object.class, arguments));
        return Expressions.convert_(result, Primitive.box(classes.getJavaClass(call.getType())));
      };
    }
  }
}
