package dev.haltlog.jdbc.internal.query;

import java.util.regex.Pattern;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlInternalOperator;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOperatorBinding;
import org.apache.calcite.sql.SqlWriter;
import org.apache.calcite.sql.type.OperandTypes;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.util.SqlBasicVisitor;
import org.apache.calcite.sql2rel.SqlRexContext;

/**
 * Widens the integers that an aggregate adds up. Calcite adds in the argument's own type, so a sum
 * would wrap round, and a covariance would be a whole number.
 */
final class Widening extends SqlInternalOperator {
  private static final Pattern ADDS =
      Pattern.compile("(?i)sum|avg|var_.*|variance|stddev.*|covar_.*|regr_s..");
  private static final Widening WIDE = new Widening();
  private static final int SUM_DIGITS = 38;

  private Widening() {
    super("WIDE", SqlKind.OTHER, 100, true, Widening::type, null, OperandTypes.ANY);
  }

  static SqlNode in(SqlNode statement) {
    statement.accept(
        new SqlBasicVisitor<Void>() {
          @Override
          public Void visit(SqlCall call) {
            super.visit(call);
            for (int i = 0;
                ADDS.matcher(call.getOperator().getName()).matches() && i < call.operandCount();
                i++) {
              SqlNode argument = call.operand(i);
              // The parser shares a node between the two halves of some abbreviations.
              if (!(argument instanceof SqlCall inner && inner.getOperator() instanceof Widening)) {
                call.setOperand(i, WIDE.createCall(argument.getParserPosition(), argument));
              }
            }
            return null;
          }
        });
    return statement;
  }

  static RexNode convert(SqlRexContext context, SqlCall call) {
    RexNode argument = context.convertExpression(call.operand(0));
    return context
        .getRexBuilder()
        .ensureType(wide(argument.getType(), context.getTypeFactory()), argument, false);
  }

  @Override
  public void unparse(SqlWriter writer, SqlCall call, int left, int right) {
    call.operand(0).unparse(writer, left, right);
  }

  private static RelDataType type(SqlOperatorBinding call) {
    return wide(call.getOperandType(0), call.getTypeFactory());
  }

  private static RelDataType wide(RelDataType type, RelDataTypeFactory types) {
    return SqlTypeUtil.isIntType(type)
        ? types.createTypeWithNullability(
            types.createSqlType(SqlTypeName.DECIMAL, SUM_DIGITS, 0), type.isNullable())
        : type;
  }
}
