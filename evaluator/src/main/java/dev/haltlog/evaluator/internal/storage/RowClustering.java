package dev.haltlog.evaluator.internal.storage;

import dev.haltlog.evaluator.internal.control.LimitPoller;

/**
 * Brings rows with neighbouring values in their first column together. A join that then reads them
 * in order finds the index blocks and the set entries of one neighbourhood in the cache.
 */
final class RowClustering {
  private static final int FEWEST_ROWS = 4_000;

  /** More would not fit the cache while rows are dealt out to them. */
  private static final int MAX_BUCKET_BITS = 17;

  /** Bounds the memory for a copy, and the time without a look at the limits. */
  private static final int MAX_CELLS = 1 << 22;

  private RowClustering() {}

  /**
   * Reorders the rows from {@code from} up to {@code to}, unless they are few or grouped already.
   */
  static void of(Rows rows, int from, int to, LimitPoller poller) {
    int piece = MAX_CELLS / Math.max(1, rows.width());
    for (int start = from; rows.width() > 1 && to - start >= FEWEST_ROWS; start += piece) {
      poller.poll();
      group(rows, start, Math.min(to, start + piece));
    }
  }

  private static void group(Rows rows, int from, int to) {
    int width = rows.width();
    if (isGrouped(rows, from, to)) {
      return;
    }
    int[] copy = new int[(to - from) * width];
    rows.read(from, copy);
    int least = Integer.MAX_VALUE;
    int greatest = Integer.MIN_VALUE;
    for (int at = 0; at < copy.length; at += width) {
      least = Math.min(least, copy[at]);
      greatest = Math.max(greatest, copy[at]);
    }
    int shift = Math.max(0, bits(greatest - least) - Math.min(MAX_BUCKET_BITS, bits(to - from)));
    int[] next = starts(copy, width, least, shift, from, ((greatest - least) >>> shift) + 1);
    for (int at = 0; at < copy.length; at += width) {
      int row = next[(copy[at] - least) >>> shift]++;
      int[] page = rows.page(row);
      for (int column = 0; column < width; column++) {
        page[(row & Rows.PAGE_MASK) * width + column] = copy[at + column];
      }
    }
  }

  private static int bits(int unsigned) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(unsigned);
  }

  private static int[] starts(
      int[] cells, int width, int least, int shift, int first, int buckets) {
    int[] starts = new int[buckets + 1];
    starts[0] = first;
    for (int at = 0; at < cells.length; at += width) {
      starts[((cells[at] - least) >>> shift) + 1]++;
    }
    for (int bucket = 1; bucket < starts.length; bucket++) {
      starts[bucket] += starts[bucket - 1];
    }
    return starts;
  }

  /** Whether, in a sample, a row mostly has the first value of the one some way before it. */
  private static boolean isGrouped(Rows rows, int from, int to) {
    int samples = 64;
    int same = 0;
    for (int i = 0; i < samples; i++) {
      int row = from + (to - from - samples) / samples * i;
      same += rows.get(row, 0) == rows.get(row + samples / 2, 0) ? 1 : 0;
    }
    return same > samples / 2;
  }
}
