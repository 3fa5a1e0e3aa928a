package dev.haltlog.evaluator.internal.files;

import java.util.List;

/**
 * One record of a data file.
 *
 * @param number the line on which it starts
 * @param isMarked whether it starts with # or % outside quotes, as a comment does
 */
record FileRecord(int number, List<String> cells, boolean isMarked) {
  /** The number of cells, without the empty ones at the end. */
  int filled() {
    int count = cells.size();
    while (count > 0 && cells.get(count - 1).isEmpty()) {
      count--;
    }
    return count;
  }

  /** Whether the mark stands apart from what follows, unlike that of {@code #ff0000}. */
  boolean readsAsComment() {
    if (!isMarked) {
      return false;
    }
    String first = cells.get(0);
    return first.length() == 1
        ? filled() == 1
        : first.charAt(1) == first.charAt(0) || Character.isWhitespace(first.charAt(1));
  }
}
