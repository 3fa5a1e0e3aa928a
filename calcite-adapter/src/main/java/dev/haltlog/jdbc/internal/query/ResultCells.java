package dev.haltlog.jdbc.internal.query;

import dev.haltlog.jdbc.internal.runtime.Timestamps;
import java.math.BigDecimal;
import java.sql.Types;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.avatica.ColumnMetaData;
import org.apache.calcite.avatica.util.ByteString;
import org.apache.calcite.avatica.util.DateTimeUtils;
import org.apache.calcite.avatica.util.TimeUnitRange;
import org.jspecify.annotations.Nullable;

/**
 * Turns the cells that Calcite's generated code gives into plain Java values. That code holds a
 * date as a number of days, for instance, and only the column's type says so.
 *
 * <p>A value is null, a Boolean, a Number, a String, a byte array, a LocalDate, a LocalTime, a
 * LocalDateTime, a List for an array, a {@link RowValue} or an {@link IntervalValue}. A cell of any
 * other type stays as it is.
 */
public final class ResultCells {
  /** A value of a ROW type. */
  public record RowValue(List<@Nullable Object> fields) {}

  /** A value of an INTERVAL type, whose amount is in months or in milliseconds. */
  public record IntervalValue(Number amount, String text) {}

  private static final String INTERVAL = "INTERVAL_";
  private static final long MILLIS_PER_DAY = 86_400_000;

  private ResultCells() {}

  static @Nullable Object value(@Nullable Object cell, ColumnMetaData column) {
    if (cell instanceof Number number) {
      return ofNumber(number, column);
    }
    if (cell instanceof ByteString bytes) {
      return bytes.getBytes();
    }
    if (cell != null && column.type instanceof ColumnMetaData.StructType row) {
      List<@Nullable Object> fields = new ArrayList<>();
      for (ColumnMetaData field : row.columns) {
        fields.add(value(field(cell, field, row.columns.size()), field));
      }
      return new RowValue(fields);
    }
    if (cell instanceof List<?> items && column.type instanceof ColumnMetaData.ArrayType array) {
      ColumnMetaData component = ColumnMetaData.dummy(array.getComponent(), true);
      List<@Nullable Object> values = new ArrayList<>();
      items.forEach(item -> values.add(value(item, component)));
      return values;
    }
    return cell instanceof Character ? cell.toString() : cell;
  }

  private static Object ofNumber(Number number, ColumnMetaData column) {
    if (column.type.getName().startsWith(INTERVAL)) {
      return new IntervalValue(number, intervalText(number, column));
    }
    return switch (column.type.id) {
      case Types.DATE -> LocalDate.ofEpochDay(number.longValue());
      case Types.TIME ->
          LocalTime.ofNanoOfDay(Math.floorMod(number.longValue(), MILLIS_PER_DAY) * 1_000_000);
      case Types.TIMESTAMP -> Timestamps.time(number.longValue());
      case Types.DECIMAL ->
          number instanceof BigDecimal ? number : new BigDecimal(number.toString());
      case Types.DOUBLE, Types.FLOAT -> Double.valueOf(number.doubleValue());
      case Types.BIGINT -> number instanceof Integer ? (Object) number.longValue() : number;
      default -> number;
    };
  }

  private static String intervalText(Number amount, ColumnMetaData column) {
    String units = column.type.getName().substring(INTERVAL.length()).replaceFirst("\\(.*", "");
    TimeUnitRange range = TimeUnitRange.valueOf(units.replace("_TO_", "_").replace("_", "_TO_"));
    return range.monthly()
        ? DateTimeUtils.intervalYearMonthToString(amount.intValue(), range)
        : DateTimeUtils.intervalDayTimeToString(amount.longValue(), range, column.scale);
  }

  /** A row is a list, an array, an object of a generated class, or its only field. */
  static @Nullable Object field(@Nullable Object row, ColumnMetaData field, int width) {
    if (row == null) {
      return null;
    }
    if (row instanceof List<?> list) {
      return list.get(field.ordinal);
    }
    if (row instanceof Object[] array) {
      return array[field.ordinal];
    }
    try {
      return row.getClass().getField(field.label).get(row);
    } catch (ReflectiveOperationException e) {
      if (width == 1) {
        return row;
      }
      throw new IllegalStateException("a row has no field " + field.label, e);
    }
  }
}
