package dev.haltlog.jdbc.internal.function;

import dev.haltlog.jdbc.internal.runtime.DataError;
import dev.haltlog.jdbc.internal.runtime.RunContext;
import dev.haltlog.jdbc.internal.runtime.SqlValues;
import dev.haltlog.jdbc.internal.runtime.Timestamps;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDateTime;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.apache.calcite.rel.type.RelDataType;

/** GENERATE_SERIES. The items are made as they are read, so a long series takes no memory. */
public final class Series {
  private Series() {}

  public static List<Object> ofIntegers(long start, long end, long step, RunContext context) {
    return items(
        size(BigDecimal.valueOf(start), BigDecimal.valueOf(end), step),
        i -> start + i * step,
        context);
  }

  /**
   * {@code step} is the amount of an interval. As in PostgreSQL, months are added one step at a
   * time.
   */
  public static List<Object> ofTimes(
      LocalDateTime start,
      LocalDateTime end,
      long step,
      RelDataType interval,
      RelDataType item,
      RunContext context) {
    if (!interval.getSqlTypeName().isYearMonth()) {
      return items(
          size(SqlValues.decimal(start), SqlValues.decimal(end), step),
          i -> Timestamps.ofType(DateFunctions.plus(start, i * step, interval), item),
          context);
    }
    checkStep(step);
    List<Object> times = new ArrayList<>();
    for (LocalDateTime time = start;
        step > 0 ? !time.isAfter(end) : !time.isBefore(end);
        time = time.plusMonths(step)) {
      context.step();
      times.add(Timestamps.ofType(time, item));
    }
    return times;
  }

  private static int size(BigDecimal start, BigDecimal end, long step) {
    checkStep(step);
    BigDecimal size =
        end.subtract(start)
            .divide(BigDecimal.valueOf(step), 0, RoundingMode.FLOOR)
            .add(BigDecimal.ONE);
    if (size.compareTo(BigDecimal.valueOf(Integer.MAX_VALUE)) > 0) {
      throw new DataError("54000", "a series can have at most " + Integer.MAX_VALUE + " items");
    }
    return size.max(BigDecimal.ZERO).intValue();
  }

  private static void checkStep(long step) {
    if (step == 0) {
      throw DataError.badArgument("the step of a series cannot be zero");
    }
  }

  private static List<Object> items(int size, IntFunction<Object> item, RunContext context) {
    return new AbstractList<>() {
      @Override
      public Object get(int index) {
        context.step();
        return item.apply(Objects.checkIndex(index, size));
      }

      @Override
      public int size() {
        return size;
      }
    };
  }
}
