package dev.haltlog.jdbc.internal.query;

import dev.haltlog.jdbc.internal.runtime.Timestamps;
import java.lang.reflect.Type;
import java.math.RoundingMode;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Objects;
import org.apache.calcite.jdbc.JavaTypeFactoryImpl;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rel.type.RelDataTypeSystemImpl;
import org.apache.calcite.sql.type.SqlTypeMappingRule;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/** Calcite's types, made wide enough for Haltlog's values: all of Unicode, and long decimals. */
final class TypeFactory extends JavaTypeFactoryImpl {
  /** Room for the product of two of the longest decimals, with their integer parts. */
  private static final int DECIMAL_DIGITS = 50_000;

  private static final int PLACES_OF_TEXT = 60;
  private static final int AVERAGE_PLACES = 6;
  static final int BIGINT_DIGITS = 19;

  TypeFactory() {
    super(new TypeSystem());
  }

  /** Calcite's own default is Latin-1, and its system property belongs to the host application. */
  @Override
  public Charset getDefaultCharset() {
    return StandardCharsets.UTF_8;
  }

  /**
   * To compare text with a number, Calcite casts it to the longest decimal, which here would take
   * seconds for each row. So that one type is replaced by a shorter one.
   */
  @Override
  public RelDataType createSqlType(SqlTypeName name, int precision, int scale) {
    return name == SqlTypeName.DECIMAL && precision == DECIMAL_DIGITS && scale == DECIMAL_DIGITS / 2
        ? super.createSqlType(name, 2 * PLACES_OF_TEXT, PLACES_OF_TEXT)
        : super.createSqlType(name, precision, scale);
  }

  @Override
  public Type getJavaClass(RelDataType type) {
    return Timestamps.isFine(type) ? LocalDateTime.class : super.getJavaClass(type);
  }

  /**
   * The common type of a CASE or a UNION. Calcite's would drop decimal places to make room for
   * whole digits, and it has none for a date and a timestamp.
   */
  @Override
  public @Nullable RelDataType leastRestrictive(List<RelDataType> types, SqlTypeMappingRule rule) {
    List<RelDataType> known = types.stream().filter(it -> !SqlTypeUtil.isNull(it)).toList();
    RelDataType common;
    if (known.stream().anyMatch(SqlTypeUtil::isDecimal)
        && known.stream().allMatch(SqlTypeUtil::isExactNumeric)) {
      int scale = known.stream().mapToInt(RelDataType::getScale).max().orElseThrow();
      int wholeDigits =
          known.stream().mapToInt(it -> it.getPrecision() - it.getScale()).max().orElseThrow();
      common =
          createSqlType(SqlTypeName.DECIMAL, Math.min(DECIMAL_DIGITS, wholeDigits + scale), scale);
    } else if (known.stream().anyMatch(SqlTypeUtil::isTimestamp)
        && known.stream().allMatch(Timestamps::isDateOrTimestamp)) {
      common =
          createSqlType(
              SqlTypeName.TIMESTAMP,
              known.stream().mapToInt(RelDataType::getPrecision).max().orElseThrow());
    } else {
      return super.leastRestrictive(types, rule);
    }
    return createTypeWithNullability(common, types.stream().anyMatch(RelDataType::isNullable));
  }

  private static final class TypeSystem extends RelDataTypeSystemImpl {
    @Override
    public int getMaxPrecision(SqlTypeName type) {
      return switch (type) {
        case DECIMAL -> DECIMAL_DIGITS;
        case TIMESTAMP -> Timestamps.NANOSECOND_DIGITS;
        default -> super.getMaxPrecision(type);
      };
    }

    /** Calcite's own default would drop the fraction of a second. */
    @Override
    public int getDefaultPrecision(SqlTypeName type) {
      return type == SqlTypeName.TIMESTAMP
          ? Timestamps.MILLISECOND_DIGITS
          : super.getDefaultPrecision(type);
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

    @Override
    public RelDataType deriveCovarType(
        RelDataTypeFactory types, RelDataType first, RelDataType second) {
      return deriveAvgAggType(
          types, Objects.requireNonNullElse(types.leastRestrictive(List.of(first, second)), first));
    }

    /** Calcite would give a quotient of a sum fewer places than the sum has. */
    @Override
    public @Nullable RelDataType deriveDecimalDivideType(
        RelDataTypeFactory types, RelDataType dividend, RelDataType divisor) {
      RelDataType usual = super.deriveDecimalDivideType(types, dividend, divisor);
      return usual == null || usual.getScale() >= dividend.getScale()
          ? usual
          : types.createSqlType(SqlTypeName.DECIMAL, usual.getPrecision(), dividend.getScale());
    }

    @Override
    public RoundingMode roundingMode() {
      return RoundingMode.HALF_UP;
    }

    /** Otherwise {@code CASE} pads the shorter of two string literals with spaces. */
    @Override
    public boolean shouldConvertRaggedUnionTypesToVarying() {
      return true;
    }
  }
}
