package dev.haltlog.evaluator.internal.data;

import java.util.List;

/**
 * One record of a data file.
 *
 * @param number the line on which it starts
 */
record Line(int number, List<String> cells) {
  /** The number of cells, without the empty ones at the end. */
  int filled() {
    int count = cells.size();
    while (count > 0 && cells.get(count - 1).isEmpty()) {
      count--;
    }
    return count;
  }
}
