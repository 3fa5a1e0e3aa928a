package dev.haltlog.jdbc.internal;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.apache.calcite.jdbc.JavaTypeFactoryImpl;
import org.apache.calcite.rel.type.RelDataTypeSystemImpl;
import org.apache.calcite.sql.type.SqlTypeName;

/** Calcite's types, made wide enough for Haltlog's values: all of Unicode, and long decimals. */
final class TypeFactory extends JavaTypeFactoryImpl {
  /** Room for the product of two of the longest decimals, with their integer parts. */
  private static final int DECIMAL_DIGITS = 50_000;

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

    /** Otherwise {@code CASE} pads the shorter of two string literals with spaces. */
    @Override
    public boolean shouldConvertRaggedUnionTypesToVarying() {
      return true;
    }
  }
}
