package dev.haltlog.evaluator.internal.storage;

import dev.haltlog.evaluator.internal.control.LimitPoller;
import java.util.Arrays;

/** A stable sort of numbered items by an {@code int} key, in linear time. */
final class RadixSort {
  private static final int DIGIT_BITS = 11;
  private static final int DIGIT_MASK = (1 << DIGIT_BITS) - 1;

  /** Fewer items than this are compared, which costs less than clearing the counters. */
  private static final int MIN_ITEMS = 256;

  private RadixSort() {}

  /** The items 0, 1, 2 and so on. */
  static int[] identity(int size) {
    int[] items = new int[size];
    for (int item = 0; item < size; item++) {
      items[item] = item;
    }
    return items;
  }

  /** The items in the order of {@code keys[item]}. Those with equal keys keep their order. */
  static int[] sort(int[] items, int[] keys, LimitPoller poller) {
    poller.countWork(items.length);
    // An entry is a key above a position, so that each pass reads its input in sequence.
    long[] entries = new long[items.length];
    int least = Integer.MAX_VALUE;
    int greatest = Integer.MIN_VALUE;
    boolean isSorted = true;
    for (int at = 0; at < items.length; at++) {
      int key = keys[items[at]];
      isSorted &= key >= greatest;
      least = Math.min(least, key);
      greatest = Math.max(greatest, key);
      entries[at] = ((long) key << Integer.SIZE) | at;
    }
    if (isSorted) {
      return items;
    }
    if (items.length < MIN_ITEMS) {
      Arrays.sort(entries);
    } else {
      long[] spare = new long[entries.length];
      int bits = Integer.SIZE - Integer.numberOfLeadingZeros(greatest - least);
      for (int shift = 0; shift < bits; shift += DIGIT_BITS) {
        poller.poll();
        distribute(entries, spare, least, shift);
        long[] sorted = spare;
        spare = entries;
        entries = sorted;
      }
    }
    int[] sorted = new int[items.length];
    for (int at = 0; at < sorted.length; at++) {
      sorted[at] = items[(int) entries[at]];
    }
    return sorted;
  }

  private static void distribute(long[] from, long[] to, int least, int shift) {
    int[] starts = new int[DIGIT_MASK + 2];
    for (long entry : from) {
      starts[digit(entry, least, shift) + 1]++;
    }
    for (int digit = 0; digit <= DIGIT_MASK; digit++) {
      starts[digit + 1] += starts[digit];
    }
    for (long entry : from) {
      to[starts[digit(entry, least, shift)]++] = entry;
    }
  }

  private static int digit(long entry, int least, int shift) {
    return (((int) (entry >> Integer.SIZE) - least) >>> shift) & DIGIT_MASK;
  }
}
