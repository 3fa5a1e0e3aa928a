package dev.haltlog.evaluator.internal.storage;

import dev.haltlog.evaluator.internal.control.LimitPoller;
import dev.haltlog.evaluator.internal.terms.Hash;

/**
 * A Bloom filter with one hash function, over the values in one column of some rows. It matches
 * each of them, and a few other values by chance. It serves a semi-join, which cuts a large
 * relation down to the rows that can join with those.
 */
public final class BloomFilter {
  private static final int LOG2_SLOTS_PER_VALUE = 10;
  private static final int MAX_LOG2_SLOTS = 24;

  private final boolean[] marks;
  private final int shift;

  public BloomFilter(Rows rows, int column) {
    int bits =
        Math.min(
            MAX_LOG2_SLOTS,
            Integer.SIZE - Integer.numberOfLeadingZeros(rows.size()) + LOG2_SLOTS_PER_VALUE);
    this.marks = new boolean[1 << bits];
    this.shift = Integer.SIZE - bits;
    for (int row = 0; row < rows.size(); row++) {
      marks[slot(rows.get(row, column), shift)] = true;
    }
  }

  /** Adds to the target the rows whose value in this column matches, and makes them visible. */
  public void copyMatches(Relation source, int column, Relation target, LimitPoller poller) {
    Rows rows = source.rows();
    int width = rows.width();
    int[] tuple = new int[width];
    for (int first = 0; first < rows.size(); first += Rows.PAGE_MASK + 1) {
      int[] page = rows.page(first);
      int end = Math.min(Rows.PAGE_MASK + 1, rows.size() - first) * width;
      poller.countWork(end / width);
      for (int at = nextMatch(page, column, end, width);
          at < end;
          at = nextMatch(page, at + width, end, width)) {
        if (!source.isRemoved(first + at / width)) {
          System.arraycopy(page, at - column, tuple, 0, width);
          target.add(tuple);
        }
      }
    }
    target.advance(poller);
  }

  /** The offset of the next cell that matches, or one from {@code end} on if none does. */
  private int nextMatch(int[] page, int from, int end, int stride) {
    boolean[] marked = marks;
    int localShift = shift;
    int at = from;
    while (at < end && !marked[slot(page[at], localShift)]) {
      at += stride;
    }
    return at;
  }

  /** The top bits of the value's hash. */
  private static int slot(int value, int shift) {
    return (value * Hash.GOLDEN_RATIO_32) >>> shift;
  }
}
