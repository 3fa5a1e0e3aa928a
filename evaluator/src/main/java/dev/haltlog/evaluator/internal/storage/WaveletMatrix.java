package dev.haltlog.evaluator.internal.storage;

import dev.haltlog.evaluator.internal.control.LimitPoller;
import org.jspecify.annotations.Nullable;

/**
 * Counts, or adds up the weights of, the items in a range of positions whose value is below a
 * limit, in logarithmic time. Immutable.
 *
 * <p>It has a level for each bit of the values, the highest first. A level holds that bit of each
 * item, and hands the items on to the next level with those whose bit is 0 in front. So a range of
 * one level is two ranges of the next.
 */
public final class WaveletMatrix {
  private final long[][] bits;

  /** For each level and each of its words, the number of ones before that word. */
  private final int[][] onesBefore;

  private final int[] zeros;

  /** For each level, the prefix sums of the weights of the items whose bit is 0. */
  private final long @Nullable [][] zeroSums;

  /**
   * Builds the levels.
   *
   * @param values from 0 up to their number
   * @param weights null if each is 1. Their absolute values must have a sum that fits a {@code
   *     long}.
   */
  public WaveletMatrix(int[] values, long @Nullable [] weights, LimitPoller poller) {
    int size = values.length;
    int levels = Integer.SIZE - Integer.numberOfLeadingZeros(size + 1);
    this.bits = new long[levels][size / Long.SIZE + 1];
    this.onesBefore = new int[levels][size / Long.SIZE + 1];
    this.zeros = new int[levels];
    this.zeroSums = weights == null ? null : new long[levels][];
    int[] items = RadixSort.identity(size);
    int[] ones = new int[size];
    for (int level = levels - 1; level >= 0; level--) {
      poller.countWork(size / 8);
      int zeroCount = 0;
      for (int at = 0; at < size; at++) {
        int item = items[at];
        int bit = (values[item] >>> level) & 1;
        bits[level][at / Long.SIZE] |= (long) bit << at;
        ones[at - zeroCount] = item;
        items[zeroCount] = item;
        zeroCount += 1 - bit;
      }
      System.arraycopy(ones, 0, items, zeroCount, size - zeroCount);
      zeros[level] = zeroCount;
      for (int word = 1; word < bits[level].length; word++) {
        onesBefore[level][word] =
            onesBefore[level][word - 1] + Long.bitCount(bits[level][word - 1]);
      }
      if (weights != null && zeroSums != null) {
        zeroSums[level] = new long[zeroCount + 1];
        for (int at = 0; at < zeroCount; at++) {
          zeroSums[level][at + 1] = zeroSums[level][at] + weights[items[at]];
        }
      }
    }
  }

  /**
   * The total weight at these positions of the values below the limit, which is at most their
   * number plus 1.
   */
  public long below(int from, int to, int limit) {
    long total = 0;
    int low = from;
    int high = to;
    for (int level = bits.length - 1; level >= 0 && low < high; level--) {
      int zerosBeforeLow = low - ones(level, low);
      int zerosBeforeHigh = high - ones(level, high);
      if (((limit >>> level) & 1) == 0) {
        low = zerosBeforeLow;
        high = zerosBeforeHigh;
      } else {
        total +=
            zeroSums == null
                ? zerosBeforeHigh - zerosBeforeLow
                : zeroSums[level][zerosBeforeHigh] - zeroSums[level][zerosBeforeLow];
        low += zeros[level] - zerosBeforeLow;
        high += zeros[level] - zerosBeforeHigh;
      }
    }
    return total;
  }

  /**
   * The number of ones before the position. A shift takes only the low six bits of its distance.
   */
  private int ones(int level, int position) {
    int word = position / Long.SIZE;
    return onesBefore[level][word] + Long.bitCount(bits[level][word] & ((1L << position) - 1));
  }
}
