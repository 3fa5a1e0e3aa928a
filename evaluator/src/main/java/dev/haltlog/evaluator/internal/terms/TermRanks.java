package dev.haltlog.evaluator.internal.terms;

import java.util.Arrays;

/** Numbers some values as they come, and then ranks them by {@link TermOrder}. */
public final class TermRanks {
  private final TermStore terms;
  private final ValueMap numbers = new ValueMap();
  private int[] values = {};
  private int count;

  public TermRanks(TermStore terms) {
    this.terms = terms;
  }

  /** The value's number, which is the next if the value is new. */
  public int add(int value) {
    int known = numbers.putIfAbsent(value, count);
    if (known != ValueMap.ABSENT) {
      return known;
    }
    values = IntArrays.withRoom(values, count + 1L, "the values to sort");
    values[count] = value;
    return count++;
  }

  /** For each number, how many of the values are less than its value. */
  public int[] ranks() {
    int[] sorted = Arrays.copyOf(values, count);
    int[] ranks = sorted.clone();
    sort(ranks, sorted, 0, count);
    for (int rank = 0; rank < count; rank++) {
      ranks[numbers.get(sorted[rank])] = rank;
    }
    return ranks;
  }

  /**
   * A merge sort, since Java's library sorts no {@code int}s by a comparator. Both arrays start
   * with the same values in the range, and {@code target} ends with them in order.
   */
  private void sort(int[] source, int[] target, int from, int to) {
    if (to - from < 2) {
      return;
    }
    int middle = (from + to) >>> 1;
    sort(target, source, from, middle);
    sort(target, source, middle, to);
    if (TermOrder.compare(terms, source[middle - 1], source[middle]) < 0) {
      System.arraycopy(source, from, target, from, to - from);
      return;
    }
    for (int at = from, left = from, right = middle; at < to; at++) {
      boolean takesLeft =
          right == to
              || (left < middle && TermOrder.compare(terms, source[left], source[right]) < 0);
      target[at] = takesLeft ? source[left++] : source[right++];
    }
  }
}
