package dev.haltlog.jdbc.internal.function;

import dev.haltlog.jdbc.internal.runtime.DataError;
import dev.haltlog.jdbc.internal.runtime.SqlValues;
import dev.haltlog.jdbc.internal.runtime.Timestamps;
import dev.haltlog.jdbc.internal.schema.DateTimes;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/** The casts that Calcite gets wrong or refuses. */
public final class Casts {
  private Casts() {}

  /** The conversion of a value that is not NULL; none where Calcite's own serves. */
  public static Optional<UnaryOperator<Object>> between(RelDataType from, RelDataType to) {
    if (SqlTypeUtil.isCharacter(from)) {
      return Optional.ofNullable(fromText(from, to));
    }
    if (SqlTypeUtil.isBoolean(from) && isSigned(to)) {
      return Optional.of(
          it -> SqlValues.ofType((Boolean) it ? BigDecimal.ONE : BigDecimal.ZERO, to));
    }
    boolean isPlainNumber = isSigned(from) && SqlTypeUtil.isExactNumeric(from);
    if (SqlTypeUtil.isCharacter(to) && isPlainNumber) {
      return Optional.of(
          it ->
              fitted(
                  SqlValues.decimal(it)
                      .setScale(from.getScale(), RoundingMode.HALF_UP)
                      .toPlainString(),
                  to));
    }
    if (SqlTypeUtil.isCharacter(to) && from.getSqlTypeName() == SqlTypeName.TIMESTAMP) {
      return Optional.of(it -> padded(cut(DateTimes.sqlText(Timestamps.time(it)), to), to));
    }
    boolean widens =
        isPlainNumber
            && (SqlTypeUtil.isIntType(from) || SqlTypeUtil.isDecimal(to))
            && to.getScale() >= from.getScale()
            && to.getPrecision() - to.getScale() >= from.getPrecision() - from.getScale();
    return isSigned(from) && isSigned(to) && SqlTypeUtil.isExactNumeric(to) && !widens
        ? Optional.of(it -> SqlValues.ofType(SqlValues.decimal(it), to))
        : Optional.empty();
  }

  private static @Nullable UnaryOperator<Object> fromText(RelDataType from, RelDataType to) {
    return switch (to.getSqlTypeName()) {
      case DATE, TIMESTAMP -> it -> Timestamps.ofType(DateFunctions.parse((String) it), to);
      case DECIMAL -> it -> SqlValues.ofType(number((String) it), to);
      case TINYINT, SMALLINT, INTEGER, BIGINT ->
          it -> SqlValues.ofType(wholeNumber((String) it), to);
      case CHAR, VARCHAR ->
          SqlTypeUtil.comparePrecision(to.getPrecision(), from.getPrecision()) >= 0
              ? null
              : it -> padded(cut((String) it, to), to);
      case BOOLEAN -> it -> truth((String) it);
      default -> null;
    };
  }

  private static boolean isSigned(RelDataType type) {
    return SqlTypeUtil.isNumeric(type)
        && !SqlTypeName.UNSIGNED_TYPES.contains(type.getSqlTypeName());
  }

  private static boolean truth(String text) {
    return switch (text.strip().toLowerCase(Locale.ROOT)) {
      case "true", "t", "yes", "y", "on", "1" -> true;
      case "false", "f", "no", "n", "off", "0" -> false;
      default -> throw new DataError("22018", "not a truth value: '" + text + "'");
    };
  }

  private static BigDecimal number(String text) {
    try {
      return new BigDecimal(text.strip());
    } catch (NumberFormatException e) {
      throw new DataError("22018", "not a number: '" + text + "'");
    }
  }

  /**
   * Calcite also casts the text in {@code text * 2} to an integer, where rounding would go unseen.
   */
  private static BigDecimal wholeNumber(String text) {
    BigDecimal number = number(text);
    if (number.stripTrailingZeros().scale() > 0) {
      throw new DataError(
          "22018", "not an integer: '" + text + "'; cast it to DECIMAL(p,s) or DOUBLE");
    }
    return number;
  }

  /** A number that lost its last digits would be another number. */
  private static String fitted(String number, RelDataType type) {
    if (!cut(number, type).equals(number)) {
      throw new DataError("22001", number + " is too long for " + type);
    }
    return padded(number, type);
  }

  private static String cut(String text, RelDataType type) {
    return type.getPrecision() < 0 ? text : TextFunctions.left(text, type.getPrecision());
  }

  private static String padded(String text, RelDataType type) {
    return type.getSqlTypeName() == SqlTypeName.CHAR
        ? TextFunctions.pad(text, type.getPrecision(), " ", /* atLeft= */ false)
        : text;
  }
}
