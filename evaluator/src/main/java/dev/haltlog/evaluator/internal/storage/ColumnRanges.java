package dev.haltlog.evaluator.internal.storage;

import dev.haltlog.evaluator.internal.control.LimitPoller;
import org.jspecify.annotations.Nullable;

/** The range of each column of some rows, and the range that it seems about to reach. */
final class ColumnRanges {
  private static final double MAX_PLACES = 1 << 29;

  /** The values of one column, from {@code first} to {@code last}, inclusive. */
  private record Range(long first, long last) {
    long length() {
      return last - first + 1;
    }

    Range plus(Range other) {
      return new Range(Math.min(first, other.first), Math.max(last, other.last));
    }

    /** With room for eight times the growth since then, but at most twice its length, each way. */
    Range withRoomBeyond(Range earlier) {
      long below = Math.min(2 * length(), 8 * (earlier.first - first));
      long above = Math.min(2 * length(), 8 * (last - earlier.last));
      return new Range(
          Math.max(Integer.MIN_VALUE, first - below), Math.min(Integer.MAX_VALUE, last + above));
    }
  }

  private final Range[] seen;
  private final Range[] expected;

  /** There must be a row. */
  ColumnRanges(Rows rows, LimitPoller poller) {
    this.seen = new Range[rows.width()];
    this.expected = new Range[rows.width()];
    int half = (rows.size() + 1) / 2;
    for (int column = 0; column < seen.length; column++) {
      poller.poll();
      Range earlier = range(rows, column, 0, half);
      seen[column] = earlier.plus(range(rows, column, half - 1, rows.size()));
      expected[column] = seen[column].withRoomBeyond(earlier);
    }
  }

  /** The size of the box that the rows span. It never shrinks. */
  double places() {
    return places(allBut(-1), seen);
  }

  /** A packing of all columns into at most this many places, if there is one. */
  @Nullable PackedColumns packAll(double maxPlaces) {
    double limit = Math.min(maxPlaces, Integer.MAX_VALUE - Long.SIZE);
    PackedColumns roomy = pack(allBut(-1), expected, limit);
    return roomy == null ? pack(allBut(-1), seen, limit) : roomy;
  }

  /**
   * A packing without the last column, which tends to hold a table's value, or else without the
   * widest. Null if neither fits.
   */
  @Nullable PackedColumns packAllButOne() {
    int widest = 0;
    for (int column = 1; column < seen.length; column++) {
      widest = seen[column].length() >= seen[widest].length() ? column : widest;
    }
    PackedColumns withoutLast = pack(allBut(seen.length - 1), expected, MAX_PLACES);
    return withoutLast == null ? pack(allBut(widest), expected, MAX_PLACES) : withoutLast;
  }

  private int[] allBut(int omitted) {
    int[] columns = new int[omitted < 0 ? seen.length : seen.length - 1];
    for (int i = 0; i < columns.length; i++) {
      columns[i] = omitted < 0 || i < omitted ? i : i + 1;
    }
    return columns;
  }

  private static @Nullable PackedColumns pack(int[] columns, Range[] ranges, double maxPlaces) {
    if (columns.length == 0 || places(columns, ranges) > maxPlaces) {
      return null;
    }
    int[] starts = new int[columns.length];
    int[] lengths = new int[columns.length];
    for (int i = 0; i < columns.length; i++) {
      starts[i] = (int) ranges[columns[i]].first;
      lengths[i] = (int) ranges[columns[i]].length();
    }
    return new PackedColumns(columns, starts, lengths);
  }

  private static double places(int[] columns, Range[] ranges) {
    double places = 1;
    for (int column : columns) {
      places *= (double) ranges[column].length();
    }
    return places;
  }

  private static Range range(Rows rows, int column, int from, int to) {
    Range range = new Range(rows.get(from, column), rows.get(from, column));
    for (int row = from; row < to; row = (row | Rows.PAGE_MASK) + 1) {
      int last = Math.min(to - 1, row | Rows.PAGE_MASK);
      range =
          range.plus(
              range(
                  rows.page(row),
                  rows.offset(row) + column,
                  rows.offset(last) + column,
                  rows.width()));
    }
    return range;
  }

  private static Range range(int[] page, int firstCell, int lastCell, int stride) {
    int least = Integer.MAX_VALUE;
    int greatest = Integer.MIN_VALUE;
    for (int at = firstCell; at <= lastCell; at += stride) {
      least = Math.min(least, page[at]);
      greatest = Math.max(greatest, page[at]);
    }
    return new Range(least, greatest);
  }
}
