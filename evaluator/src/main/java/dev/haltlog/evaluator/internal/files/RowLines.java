package dev.haltlog.evaluator.internal.files;

import dev.haltlog.evaluator.internal.terms.IntArrays;
import java.util.Arrays;

/** The line on which each row of a file starts. Rows on consecutive lines cost nothing. */
final class RowLines {
  /** The first row of each run of consecutive lines, and that row's line. */
  private int[] firstRows = {};

  private int[] firstLines = {};
  private int runs;
  private int rows;
  private int latest;

  /** Notes the next rows, which start on consecutive lines. */
  void add(int line, int count) {
    if (rows == 0 || line != latest + 1) {
      firstRows = IntArrays.withRoom(firstRows, runs + 1L, "the lines of a file");
      firstLines = IntArrays.withRoom(firstLines, runs + 1L, "the lines of a file");
      firstRows[runs] = rows;
      firstLines[runs++] = line;
    }
    latest = line + count - 1;
    rows += count;
  }

  int of(int row) {
    int found = Arrays.binarySearch(firstRows, 0, runs, row);
    int run = found >= 0 ? found : -found - 2;
    return firstLines[run] + row - firstRows[run];
  }
}
