package dev.haltlog.evaluator.internal.storage;

import dev.haltlog.evaluator.internal.control.LimitPoller;

/**
 * Brings rows with neighbouring values in their first column together, by one pass of a bucket
 * sort. A join that then reads them in order finds the index blocks and the set entries that it
 * needs in the CPU's cache.
 */
final class RowClustering {
  private static final int MIN_ROWS = 4_000;

  /** The counters of more buckets would not fit the CPU's cache. */
  private static final int MAX_BUCKET_BITS = 17;

  /**
   * Rows are sorted in pieces of this size, which bounds the memory for a copy and the time between
   * two polls.
   */
  private static final int MAX_CELLS = 1 << 22;

  private RowClustering() {}

  /** Whether the rows from this one on are enough to be worth clustering. */
  static boolean isWorthwhile(Rows rows, int from) {
    return rows.size() - from >= MIN_ROWS && rows.width() > 1;
  }

  /**
   * Reorders the rows from {@code from} up to {@code to}, unless they are few or clustered already.
   * Nothing may know them by number yet.
   */
  static void cluster(Rows rows, int from, int to, LimitPoller poller) {
    int piece = MAX_CELLS / rows.width();
    for (int start = from; to - start >= MIN_ROWS; start += piece) {
      poller.poll();
      sortIntoBuckets(rows, start, Math.min(to, start + piece));
    }
  }

  private static void sortIntoBuckets(Rows rows, int from, int to) {
    int width = rows.width();
    if (isClustered(rows, from, to)) {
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
    // The difference of two values can overflow, but is right as an unsigned number, hence >>>.
    int shift =
        Math.max(0, bitLength(greatest - least) - Math.min(MAX_BUCKET_BITS, bitLength(to - from)));
    int[] next = bucketStarts(copy, width, least, shift, from, ((greatest - least) >>> shift) + 1);
    for (int at = 0; at < copy.length; at += width) {
      int row = next[(copy[at] - least) >>> shift]++;
      int[] page = rows.page(row);
      for (int column = 0; column < width; column++) {
        page[(row & Rows.PAGE_MASK) * width + column] = copy[at + column];
      }
    }
  }

  private static int bitLength(int unsigned) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(unsigned);
  }

  /** For each bucket, the number of the row where it starts. */
  private static int[] bucketStarts(
      int[] cells, int width, int least, int shift, int first, int buckets) {
    int[] bucketStarts = new int[buckets + 1];
    bucketStarts[0] = first;
    for (int at = 0; at < cells.length; at += width) {
      bucketStarts[((cells[at] - least) >>> shift) + 1]++;
    }
    for (int bucket = 1; bucket < bucketStarts.length; bucket++) {
      bucketStarts[bucket] += bucketStarts[bucket - 1];
    }
    return bucketStarts;
  }

  /** Whether, in a sample, a row mostly has the first value of the one some way before it. */
  private static boolean isClustered(Rows rows, int from, int to) {
    int samples = 64;
    int same = 0;
    for (int i = 0; i < samples; i++) {
      int row = from + (to - from - samples) / samples * i;
      same += rows.get(row, 0) == rows.get(row + samples / 2, 0) ? 1 : 0;
    }
    return same > samples / 2;
  }
}
