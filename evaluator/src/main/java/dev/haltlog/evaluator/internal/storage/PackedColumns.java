package dev.haltlog.evaluator.internal.storage;

import java.util.Arrays;

/**
 * Places a tuple by some columns whose values lie in small ranges, packed into one number digit by
 * digit. It suits a small graph, a table of dynamic programming, and the states of a few counters.
 */
final class PackedColumns implements Placement {
  private final int[] columns;
  private final int[] starts;
  private final int[] lengths;

  /** The product of the lengths must fit an {@code int}. */
  PackedColumns(int[] columns, int[] starts, int[] lengths) {
    this.columns = columns;
    this.starts = starts;
    this.lengths = lengths;
  }

  /** The number of places. */
  int size() {
    return Arrays.stream(lengths).reduce(1, Math::multiplyExact);
  }

  /** The least value of the packed column with this index. */
  int start(int index) {
    return starts[index];
  }

  int length(int index) {
    return lengths[index];
  }

  @Override
  public int of(int[] cells, int at) {
    int place = 0;
    for (int i = 0; i < columns.length; i++) {
      // No range passes the greatest int, so a value below it wraps round to beyond its end.
      int digit = cells[at + columns[i]] - starts[i];
      if (digit < 0 || digit >= lengths[i]) {
        return -1;
      }
      place = place * lengths[i] + digit;
    }
    return place;
  }
}
