package dev.haltlog.evaluator.internal.storage;

import dev.haltlog.evaluator.internal.control.LimitPoller;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Places a tuple by some columns whose values lie in small ranges, packed into one number digit by
 * digit. It suits a table of dynamic programming, and the states of a few counters.
 */
final class PackedColumns implements Placement {
  private static final double MAX_PLACES = 1 << 29;

  /** All columns are packed only if the rows fill this share of the box that their ranges span. */
  private static final double MIN_FILLED_SHARE = 1.0 / 64;

  /** The values of one column, from {@code first} to {@code last}, inclusive. */
  private record Range(long first, long last) {
    long length() {
      return last - first + 1;
    }

    /** With room for twice as many values again, on each side where it has outgrown the other. */
    Range withRoomBeyond(Range earlier) {
      return new Range(
          first < earlier.first ? Math.max(Integer.MIN_VALUE, first - 2 * length()) : first,
          last > earlier.last ? last + 2 * length() : last);
    }
  }

  private final int[] columns;
  private final int[] starts;
  private final int[] lengths;
  private final boolean isInjective;

  private PackedColumns(int[] columns, Range[] ranges) {
    this.columns = columns;
    this.starts = Arrays.stream(columns).map(it -> (int) ranges[it].first).toArray();
    this.lengths = Arrays.stream(columns).map(it -> (int) ranges[it].length()).toArray();
    this.isInjective = columns.length == ranges.length;
  }

  /**
   * A packing for these rows and those that seem about to come: of all columns, or else without the
   * last, which tends to hold a table's value, or else without the widest. Null if none fits.
   */
  static @Nullable PackedColumns fitting(Rows rows, LimitPoller poller) {
    int width = rows.width();
    Range[] seen = new Range[width];
    Range[] expected = new Range[width];
    int widest = 0;
    for (int column = 0; column < width; column++) {
      poller.poll();
      seen[column] = range(rows, column, rows.size());
      expected[column] = seen[column].withRoomBeyond(range(rows, column, rows.size() / 2 + 1));
      widest = seen[column].length() >= seen[widest].length() ? column : widest;
    }
    for (int omitted : new int[] {-1, width - 1, widest}) {
      int[] columns = IntStream.range(0, width).filter(it -> it != omitted).toArray();
      if (columns.length > 0
          && places(columns, expected) <= MAX_PLACES
          && (omitted >= 0 || rows.size() >= MIN_FILLED_SHARE * places(columns, seen))) {
        return new PackedColumns(columns, expected);
      }
    }
    return null;
  }

  @Override
  public int of(int[] cells, int at) {
    int place = 0;
    for (int i = 0; i < columns.length; i++) {
      long digit = (long) cells[at + columns[i]] - starts[i];
      if (digit < 0 || digit >= lengths[i]) {
        return -1;
      }
      place = place * lengths[i] + (int) digit;
    }
    return place;
  }

  @Override
  public boolean isInjective() {
    return isInjective;
  }

  private static Range range(Rows rows, int column, int end) {
    int least = Integer.MAX_VALUE;
    int greatest = Integer.MIN_VALUE;
    for (int row = 0; row < end; row++) {
      least = Math.min(least, rows.get(row, column));
      greatest = Math.max(greatest, rows.get(row, column));
    }
    return new Range(least, greatest);
  }

  private static double places(int[] columns, Range[] ranges) {
    return Arrays.stream(columns).mapToDouble(it -> ranges[it].length()).reduce(1, (a, b) -> a * b);
  }
}
