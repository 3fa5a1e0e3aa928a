package dev.haltlog.jdbc.internal.query;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.apache.calcite.jdbc.JavaTypeFactoryImpl;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rel.type.RelDataTypeSystemImpl;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;

/** Calcite's types, made wide enough for Haltlog's values: all of Unicode, and long decimals. */
final class TypeFactory extends JavaTypeFactoryImpl {
  /** Room for the product of two of the longest decimals, with their integer parts. */
  private static final int DECIMAL_DIGITS = 50_000;

  private static final int AVERAGE_PLACES = 6;
  private static final int BIGINT_DIGITS = 19;

  TypeFactory() {
    super(new TypeSystem());
  }

  /** Calcite's own default is Latin-1, and its system property belongs to the host application. */
  @Override
  public Charset getDefaultCharset() {
    return StandardCharsets.UTF_8;
  }

  private static final class TypeSystem extends RelDataTypeSystemImpl {
    @Override
    public int getMaxPrecision(SqlTypeName type) {
      return type == SqlTypeName.DECIMAL ? DECIMAL_DIGITS : super.getMaxPrecision(type);
    }

    @Override
    public int getMaxScale(SqlTypeName type) {
      return type == SqlTypeName.DECIMAL ? DECIMAL_DIGITS : super.getMaxScale(type);
    }

    /** Calcite's own average has its argument's type, so that of 1 and 2 would be 1. */
    @Override
    public RelDataType deriveAvgAggType(RelDataTypeFactory types, RelDataType argument) {
      if (!SqlTypeUtil.isExactNumeric(argument)) {
        return argument;
      }
      RelDataType average =
          types.createSqlType(
              SqlTypeName.DECIMAL,
              argument.getPrecision() + AVERAGE_PLACES + BIGINT_DIGITS,
              argument.getScale() + AVERAGE_PLACES);
      return types.createTypeWithNullability(average, argument.isNullable());
    }

    /** Otherwise {@code CASE} pads the shorter of two string literals with spaces. */
    @Override
    public boolean shouldConvertRaggedUnionTypesToVarying() {
      return true;
    }
  }
}
