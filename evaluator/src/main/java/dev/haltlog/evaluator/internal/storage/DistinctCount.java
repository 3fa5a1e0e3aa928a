package dev.haltlog.evaluator.internal.storage;

import dev.haltlog.evaluator.internal.control.LimitPoller;

/** Estimates how many distinct values some columns have, to a few percent, by HyperLogLog. */
final class DistinctCount {
  private static final int REGISTER_BITS = 10;
  private static final int REGISTERS = 1 << REGISTER_BITS;

  /** The method's correction for bias, for this many registers. */
  private static final double ALPHA = 0.7205;

  private DistinctCount() {}

  /**
   * The count for the columns from {@code first} up to {@code end}, of which there is at least one.
   *
   * @param ignoredBits the low bits of the last of these columns that make no difference
   */
  static double of(Rows rows, int first, int end, int ignoredBits, LimitPoller poller) {
    int[] ranks = new int[REGISTERS];
    for (int row = 0; row < rows.size(); row += Rows.PAGE_ROWS) {
      int cells = Math.min(Rows.PAGE_ROWS, rows.size() - row) * rows.width();
      addPage(rows.page(row), cells, rows.width(), first, end, ignoredBits, ranks);
      poller.poll();
    }
    double sum = 0;
    int empty = 0;
    for (int rank : ranks) {
      sum += Math.scalb(1.0, -rank);
      empty += rank == 0 ? 1 : 0;
    }
    double estimate = ALPHA * REGISTERS * REGISTERS / sum;
    // For few values, the number of registers that none has reached says more.
    return estimate <= 2.5 * REGISTERS && empty > 0
        ? Math.max(1, REGISTERS * Math.log((double) REGISTERS / empty))
        : estimate;
  }

  private static void addPage(
      int[] page, int cells, int width, int first, int end, int ignoredBits, int[] ranks) {
    for (int at = 0; at < cells; at += width) {
      long hash = 0;
      for (int column = first; column < end - 1; column++) {
        hash = TupleHash.mix(hash, page[at + column]);
      }
      hash = TupleHash.finish(TupleHash.mix(hash + 1, page[at + end - 1] >> ignoredBits));
      int register = (int) (hash >>> (Long.SIZE - REGISTER_BITS));
      int rank = Long.numberOfLeadingZeros(hash << REGISTER_BITS) + 1;
      if (rank > ranks[register]) {
        ranks[register] = rank;
      }
    }
  }
}
