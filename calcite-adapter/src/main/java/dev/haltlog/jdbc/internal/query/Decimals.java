package dev.haltlog.jdbc.internal.query;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.schema.impl.ScalarFunctionImpl;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.validate.SqlUserDefinedFunction;
import org.apache.calcite.sql2rel.SqlRexConvertlet;
import org.apache.calcite.sql2rel.SqlRexConvertletTable;
import org.apache.calcite.sql2rel.StandardConvertletTable;
import org.jspecify.annotations.Nullable;

/**
 * Gives each computed decimal the scale of its SQL type. Calcite joins and groups decimals by
 * {@code equals}, to which 5.25 and 5.250 differ, and its division and rounding leave any scale.
 */
public final class Decimals implements SqlRexConvertletTable {
  /** These keep the scale of their type, if their operands have theirs. */
  private static final Set<SqlKind> EXACT =
      EnumSet.of(SqlKind.CAST, SqlKind.PLUS, SqlKind.MINUS, SqlKind.TIMES, SqlKind.AS);

  private static final SqlOperator SCALED =
      new SqlUserDefinedFunction(
          new SqlIdentifier("scaled", SqlParserPos.ZERO),
          SqlKind.OTHER_FUNCTION,
          ReturnTypes.ARG0,
          null,
          null,
          Objects.requireNonNull(ScalarFunctionImpl.create(Decimals.class, "scaled")));

  Decimals() {}

  /** Generated code calls it. */
  public static @Nullable BigDecimal scaled(@Nullable BigDecimal number, int scale) {
    return number == null ? null : number.setScale(scale, RoundingMode.HALF_UP);
  }

  @Override
  public @Nullable SqlRexConvertlet get(SqlCall call) {
    if (call.getOperator() instanceof Widening) {
      return Widening::convert;
    }
    SqlRexConvertlet usual = StandardConvertletTable.INSTANCE.get(call);
    if (usual == null || call.isA(EXACT) || call.getOperator().isAggregator()) {
      return usual;
    }
    return (context, same) -> {
      RexNode result = usual.convertCall(context, same);
      RelDataType type = result.getType();
      if (!(result instanceof RexCall) || type.getSqlTypeName() != SqlTypeName.DECIMAL) {
        return result;
      }
      RexBuilder rex = context.getRexBuilder();
      return rex.makeCall(
          type, SCALED, List.of(result, rex.makeExactLiteral(BigDecimal.valueOf(type.getScale()))));
    };
  }
}
