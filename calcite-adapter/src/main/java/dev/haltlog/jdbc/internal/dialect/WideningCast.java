package dev.haltlog.jdbc.internal.dialect;

import dev.haltlog.jdbc.internal.runtime.Timestamps;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCallBinding;
import org.apache.calcite.sql.SqlInternalOperator;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperatorBinding;
import org.apache.calcite.sql.SqlWriter;
import org.apache.calcite.sql.type.OperandTypes;
import org.apache.calcite.sql.type.SqlReturnTypeInference;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;

/** A cast whose type depends on that of its operand, and which loses no digit. */
public final class WideningCast extends SqlInternalOperator {
  private static final int SUM_DIGITS = 38;
  private static final int PLACES_OF_INEXACT = 20;
  private static final int DIGITS_OF_INEXACT = 400;
  private static final Pattern ADDS =
      Pattern.compile("SUM|AVG|VAR_.*|VARIANCE|STDDEV.*|COVAR_.*|REGR_S..");

  /** An aggregate has its argument's type, so a sum of integers would overflow. */
  private static final WideningCast INTEGER_TO_DECIMAL =
      new WideningCast("WIDE", call -> wide(call, false));

  /** {@code x::numeric}, which keeps the fraction, as in PostgreSQL. */
  static final WideningCast TO_DECIMAL = new WideningCast("NUMERIC", call -> wide(call, true));

  /** {@code CAST(x AS TIMESTAMP)}, which keeps all digits of the second. */
  static final WideningCast TO_TIMESTAMP = new WideningCast("TIMESTAMP", WideningCast::timestamp);

  private WideningCast(String name, SqlReturnTypeInference type) {
    super(name, SqlKind.OTHER, 100, true, type, null, OperandTypes.ANY);
  }

  /** Widens the integers that the call adds up, if it is an aggregate that does so. */
  static SqlCall inArgumentsOf(SqlCall call) {
    if (!ADDS.matcher(SyntaxTrees.upperName(call)).matches()) {
      return call;
    }
    List<SqlCall> widened =
        call.getOperandList().stream()
            .map(it -> INTEGER_TO_DECIMAL.createCall(it.getParserPosition(), it))
            .toList();
    return call.getOperator()
        .createCall(call.getFunctionQuantifier(), call.getParserPosition(), widened);
  }

  @Override
  public void unparse(SqlWriter writer, SqlCall call, int left, int right) {
    call.operand(0).unparse(writer, left, right);
  }

  private static RelDataType wide(SqlOperatorBinding call, boolean widensAll) {
    RelDataTypeFactory types = call.getTypeFactory();
    RelDataType type = call.getOperandType(0);
    boolean isInteger = SqlTypeUtil.isIntType(type);
    if (!isInteger && (!widensAll || SqlTypeUtil.isDecimal(type))) {
      return type;
    }
    return types.createTypeWithNullability(
        types.createSqlType(
            SqlTypeName.DECIMAL,
            isInteger ? SUM_DIGITS : DIGITS_OF_INEXACT,
            isInteger ? 0 : PLACES_OF_INEXACT),
        type.isNullable());
  }

  private static RelDataType timestamp(SqlOperatorBinding call) {
    RelDataType from = call.getOperandType(0);
    RelDataType to = Timestamps.typeFor(from, call.getTypeFactory());
    if (call instanceof SqlCallBinding given && !SqlTypeUtil.canCastFrom(to, from, true)) {
      throw HaltlogDialect.error(
          given.getCall(),
          "Cast function cannot convert value of type " + from + " to type TIMESTAMP");
    }
    return to;
  }
}
