package dev.haltlog.evaluator.internal.storage;

import dev.haltlog.evaluator.internal.terms.Hash;

/** Estimates the number of different values in a growing column, by HyperLogLog. */
final class DistinctCount {
  private static final int BUCKET_BITS = 7;
  private static final int BUCKETS = 1 << BUCKET_BITS;
  private static final double BIAS = 0.7213 / (1 + 1.079 / BUCKETS);

  private final byte[] longestRuns = new byte[BUCKETS];
  private int covered;
  private double estimate = 1;

  double estimate(Rows rows, int column) {
    if (covered == rows.size()) {
      return estimate;
    }
    int[] value = new int[1];
    for (; covered < rows.size(); covered++) {
      value[0] = rows.get(covered, column);
      int hash = Hash.of(1, value, 0, 1);
      int bucket = hash & (BUCKETS - 1);
      longestRuns[bucket] =
          (byte) Math.max(longestRuns[bucket], Integer.numberOfLeadingZeros(hash) + 1);
    }
    double sum = 0;
    int empty = 0;
    for (byte run : longestRuns) {
      sum += 1.0 / (1L << run);
      empty += run == 0 ? 1 : 0;
    }
    double raw = BIAS * BUCKETS * BUCKETS / sum;
    boolean few = raw <= 2.5 * BUCKETS && empty > 0;
    estimate = Math.min(covered, few ? BUCKETS * StrictMath.log((double) BUCKETS / empty) : raw);
    return estimate;
  }
}
