package dev.haltlog.jdbc.internal.dialect;

import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/** Corrects the types that Calcite gives to the results of some functions. */
final class FunctionTypes {
  /**
   * Calcite gives these the length of their first argument, to which a later cast would cut them.
   */
  private static final Set<String> OF_ANY_LENGTH =
      Set.of(
          "LPAD",
          "RPAD",
          "REPEAT",
          "REPLACE",
          "OVERLAY",
          "TRANSLATE",
          "TRANSLATE3",
          "REGEXP_REPLACE",
          "LEFT",
          "RIGHT",
          "SUBSTR",
          "SUBSTRING",
          "SPLIT_PART",
          "LISTAGG",
          "STRING_AGG",
          "GROUP_CONCAT");

  private FunctionTypes() {}

  /** {@code operands} gives the type of an operand, if it has one. */
  static RelDataType corrected(
      SqlCall call,
      RelDataType type,
      Function<SqlNode, @Nullable RelDataType> operands,
      RelDataTypeFactory types) {
    String name = call.getOperator().getName();
    if (SqlTypeUtil.isCharacter(type) && OF_ANY_LENGTH.contains(name)) {
      boolean isNullable =
          type.isNullable()
              || SyntaxTrees.children(call).stream()
                  .map(operands)
                  .anyMatch(it -> it != null && it.isNullable());
      return types.createTypeWithNullability(types.createSqlType(SqlTypeName.VARCHAR), isNullable);
    }
    if (SqlTypeUtil.isDecimal(type) && name.equals("ROUND")) {
      // Rounding 9.99 up needs one more whole digit.
      RelDataType operand = Objects.requireNonNullElse(operands.apply(call.operand(0)), type);
      int wholeDigits = operand.getPrecision() - operand.getScale() + 1;
      return types.createTypeWithNullability(
          types.createSqlType(SqlTypeName.DECIMAL, wholeDigits + type.getScale(), type.getScale()),
          type.isNullable());
    }
    return type;
  }
}
