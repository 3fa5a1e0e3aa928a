package dev.haltlog.evaluator.internal.storage;

import dev.haltlog.evaluator.internal.control.LimitPoller;
import java.util.BitSet;

/** Finds the loaded rows that repeat an earlier one, without copying any. */
final class RepeatedRows {
  /** A row of a run this short is compared with each one before it. */
  private static final int MAX_SHORT_RUN = 8;

  /** A longer run of one value is better served by a set that does not copy its tuples. */
  private static final int MAX_RUN = 1 << 16;

  private RepeatedRows() {}

  /** The numbers of those rows. There is at least one column. */
  static BitSet in(Rows rows, LimitPoller poller) {
    BitSet repeats = new BitSet();
    if (!markWithinRuns(rows, repeats, poller)) {
      RowHashSet seen = new RowHashSet(rows, rows.size());
      TupleBatch scratch = new TupleBatch(0);
      for (int row = 0; row < rows.size(); row += TupleBatch.CAPACITY) {
        int end = Math.min(rows.size(), row + TupleBatch.CAPACITY);
        seen.includeOrMark(row, end, repeats, scratch);
        poller.countWork(end - row);
      }
    }
    return repeats;
  }

  /**
   * Many files are sorted or grouped by their first column, so that a row can repeat only one in
   * its own run. Returns false as soon as this one proves not to be.
   */
  private static boolean markWithinRuns(Rows rows, BitSet repeats, LimitPoller poller) {
    GroupSet seen = new GroupSet(rows.width());
    for (int row = 0; row < rows.size(); ) {
      int end = endOfRun(rows, row);
      if (end - row > MAX_RUN || (end < rows.size() && rows.get(end, 0) < rows.get(row, 0))) {
        return false;
      }
      if (end - row <= MAX_SHORT_RUN) {
        markInShortRun(rows, row, end, repeats);
      } else if (hasRepeats(rows, row, end, seen)) {
        markInLongRun(rows, row, end, repeats);
      }
      poller.countWork(end - row);
      row = end;
    }
    return true;
  }

  private static int endOfRun(Rows rows, int start) {
    int value = rows.get(start, 0);
    int end = start + 1;
    while (end < rows.size() && rows.get(end, 0) == value) {
      end++;
    }
    return end;
  }

  private static void markInShortRun(Rows rows, int start, int end, BitSet repeats) {
    int last = rows.width() - 1;
    for (int row = start + 1; row < end; row++) {
      for (int other = start, value = rows.get(row, last); other < row; other++) {
        if (rows.get(other, last) == value && rows.holds(other, rows.page(row), rows.offset(row))) {
          repeats.set(row);
        }
      }
    }
  }

  private static boolean hasRepeats(Rows rows, int start, int end, GroupSet seen) {
    for (int row = start; row < end; row++) {
      if (seen.append(rows.page(row), rows.offset(row))) {
        seen.settle();
      }
    }
    seen.settle();
    int distinct = seen.size();
    seen.endGroup();
    seen.clear();
    return distinct < end - start;
  }

  private static void markInLongRun(Rows rows, int start, int end, BitSet repeats) {
    TupleSet seen = new TupleSet(rows.width());
    int[] tuple = new int[rows.width()];
    for (int row = start; row < end; row++) {
      rows.copy(row, tuple);
      repeats.set(row, !seen.add(tuple));
    }
  }
}
