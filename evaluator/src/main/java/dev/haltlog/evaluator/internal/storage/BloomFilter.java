package dev.haltlog.evaluator.internal.storage;

import dev.haltlog.evaluator.internal.control.LimitPoller;

/** Lets through the values of one column of some rows, and a few others by chance. */
public final class BloomFilter {
  private static final int SPARSENESS_BITS = 10;
  private static final int MAX_BITS = 24;

  private final boolean[] holes;
  private final int shift;

  public BloomFilter(Rows rows, int column) {
    int bits =
        Math.min(
            MAX_BITS, Integer.SIZE - Integer.numberOfLeadingZeros(rows.size()) + SPARSENESS_BITS);
    this.holes = new boolean[1 << bits];
    this.shift = Integer.SIZE - bits;
    for (int row = 0; row < rows.size(); row++) {
      holes[hole(rows.get(row, column), shift)] = true;
    }
  }

  /** Gives the target the rows whose value in this column passes, and makes them visible. */
  public void copy(Rows rows, int column, Relation target, LimitPoller poller) {
    int width = rows.width();
    int[] tuple = new int[width];
    for (int first = 0; first < rows.size(); first += Rows.PAGE_MASK + 1) {
      int[] page = rows.page(first);
      int end = Math.min(Rows.PAGE_MASK + 1, rows.size() - first) * width;
      poller.countWork(end / width);
      for (int at = next(page, column, end, width);
          at < end;
          at = next(page, at + width, end, width)) {
        System.arraycopy(page, at - column, tuple, 0, width);
        target.add(tuple);
      }
    }
    target.advance(poller);
  }

  private int next(int[] page, int from, int end, int stride) {
    boolean[] open = holes;
    int by = shift;
    int at = from;
    while (at < end && !open[hole(page[at], by)]) {
      at += stride;
    }
    return at;
  }

  private static int hole(int value, int shift) {
    return (value * 0x9E3779B9) >>> shift;
  }
}
