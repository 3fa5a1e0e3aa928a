package dev.haltlog.jdbc.internal.operator;

import dev.haltlog.jdbc.internal.runtime.DataError;
import dev.haltlog.jdbc.internal.runtime.SqlValues;
import dev.haltlog.jdbc.internal.runtime.Timestamps;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.calcite.avatica.util.DateTimeUtils;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.type.SqlTypeUtil;

/**
 * The sorted rows of one partition of a window. It finds each row's peers, which are those with the
 * same sort key, and its frame.
 */
final class WindowPartition {
  private static final BigDecimal DAY = BigDecimal.valueOf(DateTimeUtils.MILLIS_PER_DAY);

  /** The rows from {@code start} up to, but not including, {@code end}. */
  record RowRange(int start, int end) {}

  private final List<Object[]> rows;
  private final int[] groupOfRow;

  /** The first row of each group of peers, and then the number of rows. */
  private final int[] groupStarts;

  WindowPartition(List<Object[]> rows, Comparator<Object[]> order) {
    this.rows = rows;
    this.groupOfRow = new int[rows.size()];
    int[] starts = new int[rows.size() + 1];
    int groups = 0;
    for (int i = 0; i < rows.size(); i++) {
      if (i == 0 || order.compare(rows.get(i - 1), rows.get(i)) != 0) {
        starts[groups++] = i;
      }
      groupOfRow[i] = groups - 1;
    }
    starts[groups] = rows.size();
    this.groupStarts = Arrays.copyOf(starts, groups + 1);
  }

  List<Object[]> rows() {
    return rows;
  }

  int group(int row) {
    return groupOfRow[row];
  }

  RowRange peers(int row) {
    return new RowRange(groupStarts[groupOfRow[row]], groupStarts[groupOfRow[row] + 1]);
  }

  /** The row's frame, as ranges that are in order and not empty. EXCLUDE can make it three. */
  List<RowRange> frame(WindowSpec window, int row) {
    int start = bound(window, row, /* isEnd= */ false);
    int end = bound(window, row, /* isEnd= */ true);
    WindowFrame.Exclusion exclusion = window.frame().exclusion();
    RowRange excluded =
        switch (exclusion) {
          case NO_OTHERS -> new RowRange(end, end);
          case CURRENT_ROW -> new RowRange(row, row + 1);
          case GROUP, TIES -> peers(row);
        };
    List<RowRange> ranges = new ArrayList<>(3);
    ranges.add(new RowRange(start, Math.min(end, excluded.start)));
    if (exclusion == WindowFrame.Exclusion.TIES) {
      ranges.add(new RowRange(Math.max(start, row), Math.min(end, row + 1)));
    }
    ranges.add(new RowRange(Math.max(start, excluded.end), end));
    ranges.removeIf(it -> it.start >= it.end);
    return ranges;
  }

  /** The first row of the frame, or the first after it. */
  private int bound(WindowSpec window, int row, boolean isEnd) {
    WindowFrame frame = window.frame();
    WindowFrame.Bound bound = isEnd ? frame.end() : frame.start();
    if (bound == WindowFrame.Bound.UNBOUNDED_PRECEDING
        || bound == WindowFrame.Bound.UNBOUNDED_FOLLOWING) {
      return bound == WindowFrame.Bound.UNBOUNDED_PRECEDING ? 0 : rows.size();
    }
    long steps = isEnd ? 1 : 0;
    if (bound.hasOffset()) {
      int column = window.offsets().get(isEnd ? window.offsets().size() - 1 : 0);
      Object given = rows.get(row)[column];
      if (given == null || SqlValues.decimal(given).signum() < 0) {
        throw new DataError("22013", "the offset of a window frame is NULL or negative");
      }
      BigDecimal offset = SqlValues.decimal(given);
      boolean precedes = bound == WindowFrame.Bound.PRECEDING;
      if (frame.unit() != WindowFrame.Unit.RANGE) {
        steps += offset.min(BigDecimal.valueOf(rows.size())).longValue() * (precedes ? -1 : 1);
      } else if (rows.get(row)[window.order().get(0).column()] != null) {
        boolean subtracts = precedes != window.order().get(0).isDescending();
        return search(
            window, shifted(window, row, subtracts ? offset.negate() : offset, column), isEnd);
      }
    }
    return frame.unit() == WindowFrame.Unit.ROWS
        ? clamp(row + steps, rows.size())
        : groupStarts[clamp(groupOfRow[row] + steps, groupStarts.length - 1)];
  }

  /** The row's sort key plus the offset, in the key's unit. A part of a day is a fraction. */
  private BigDecimal shifted(WindowSpec window, int row, BigDecimal offset, int offsetColumn) {
    int keyColumn = window.order().get(0).column();
    BigDecimal key = SqlValues.decimal(rows.get(row)[keyColumn]);
    RelDataType keyType = window.columnTypes().get(keyColumn);
    RelDataType offsetType = window.columnTypes().get(offsetColumn);
    if (!SqlTypeUtil.isInterval(offsetType) || SqlTypeUtil.isInterval(keyType)) {
      return key.add(offset);
    }
    boolean isDate = SqlTypeUtil.isDate(keyType);
    if (!offsetType.getSqlTypeName().isYearMonth()) {
      return key.add(isDate ? offset.divide(DAY, MathContext.DECIMAL128) : offset);
    }
    LocalDateTime time = Timestamps.time(rows.get(row)[keyColumn]);
    return SqlValues.decimal(Timestamps.ofType(time.plusMonths(offset.longValue()), keyType));
  }

  /** The first row whose key sorts after the limit, or with it unless {@code isEnd}. */
  private int search(WindowSpec window, BigDecimal limit, boolean isEnd) {
    SortKey key = window.order().get(0);
    int low = 0;
    int high = rows.size();
    while (low < high) {
      int middle = low + (high - low) / 2;
      int order = key.compare(rows.get(middle)[key.column()], limit);
      if (order < 0 || (order == 0 && isEnd)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private static int clamp(long value, int max) {
    return (int) Math.max(0, Math.min(max, value));
  }
}
