package dev.haltlog.evaluator.internal.storage;

import dev.haltlog.evaluator.internal.terms.TermRanks;
import dev.haltlog.evaluator.internal.terms.TermStore;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;

/**
 * Sorts rows by the order of terms, so that output does not depend on how they were derived.
 *
 * <p>It sorts by the first column, and by each further one only the rows that are still tied. Terms
 * are compared only to rank the distinct values in those rows.
 */
public final class RowOrder {
  private static final int DIGIT_BITS = 11;
  private static final int DIGITS = 1 << DIGIT_BITS;

  /** A shorter run is sorted by comparisons. */
  private static final int MIN_RADIX_ROWS = 512;

  private final Rows rows;

  /** In the order so far: a row's key in the present column, above the row's number. */
  private final long[] entries;

  /** The places whose row equals the one before it in all columns so far. */
  private final BitSet tied = new BitSet();

  private long[] spare = {};

  private RowOrder(Rows rows) {
    this.rows = rows;
    this.entries = new long[rows.size()];
    for (int row = 0; row < entries.length; row++) {
      entries[row] = row;
    }
    tied.set(1, Math.max(1, entries.length));
  }

  /** The row numbers in order. */
  public static int[] of(Rows rows, TermStore terms) {
    RowOrder sorter = new RowOrder(rows);
    for (int column = 0; column < rows.width() && !sorter.tied.isEmpty(); column++) {
      sorter.breakTies(column, new TermRanks(terms));
    }
    int[] order = new int[rows.size()];
    for (int place = 0; place < order.length; place++) {
      order[place] = (int) sorter.entries[place];
    }
    return order;
  }

  private void breakTies(int column, TermRanks ranks) {
    boolean areInline = true;
    for (int from = nextRun(0); from >= 0; from = nextRun(endOfRun(from))) {
      areInline &= readKeys(from, endOfRun(from), column);
    }
    if (!areInline) {
      replaceKeys(ranks::add);
      int[] rankOfNumber = ranks.ranks();
      replaceKeys(number -> rankOfNumber[number]);
    }
    for (int from = nextRun(0); from >= 0; ) {
      int to = endOfRun(from);
      sort(from, to);
      untie(from, to);
      from = nextRun(to);
    }
  }

  /** The first place of the next run of tied rows, or a negative number. */
  private int nextRun(int from) {
    return tied.nextSetBit(from) - 1;
  }

  private int endOfRun(int from) {
    return tied.nextClearBit(from + 1);
  }

  /** Takes the values as keys, and says whether all are inline, and so in the order of terms. */
  private boolean readKeys(int from, int to, int column) {
    boolean areInline = true;
    for (int place = from; place < to; place++) {
      int value = rows.get((int) entries[place], column);
      areInline &= TermStore.isInline(value);
      setKey(place, value);
    }
    return areInline;
  }

  private void replaceKeys(IntUnaryOperator change) {
    for (int from = nextRun(0); from >= 0; from = nextRun(endOfRun(from))) {
      for (int place = from, to = endOfRun(from); place < to; place++) {
        setKey(place, change.applyAsInt(key(entries[place])));
      }
    }
  }

  private void untie(int from, int to) {
    for (int place = from + 1; place < to; place++) {
      if (key(entries[place]) != key(entries[place - 1])) {
        tied.clear(place);
      }
    }
  }

  private void sort(int from, int to) {
    if (to - from < MIN_RADIX_ROWS) {
      Arrays.sort(entries, from, to);
      return;
    }
    int least = Integer.MAX_VALUE;
    int greatest = Integer.MIN_VALUE;
    boolean isSorted = true;
    for (int place = from; place < to; place++) {
      int key = key(entries[place]);
      isSorted &= key >= greatest;
      least = Math.min(least, key);
      greatest = Math.max(greatest, key);
    }
    int bits = isSorted ? 0 : Integer.SIZE - Integer.numberOfLeadingZeros(greatest - least);
    for (int shift = 0; shift < bits; shift += DIGIT_BITS) {
      sortByDigit(from, to, least, shift);
    }
  }

  /** One stable pass of a radix sort, on the keys' distances from the least. */
  private void sortByDigit(int from, int to, int least, int shift) {
    spare = spare.length < to - from ? new long[to - from] : spare;
    int[] starts = new int[DIGITS + 1];
    for (int place = from; place < to; place++) {
      starts[digit(entries[place], least, shift) + 1]++;
    }
    for (int digit = 0; digit < DIGITS; digit++) {
      starts[digit + 1] += starts[digit];
    }
    for (int place = from; place < to; place++) {
      spare[starts[digit(entries[place], least, shift)]++] = entries[place];
    }
    System.arraycopy(spare, 0, entries, from, to - from);
  }

  private void setKey(int place, int key) {
    entries[place] = ((long) key << Integer.SIZE) | (int) entries[place];
  }

  private static int key(long entry) {
    return (int) (entry >> Integer.SIZE);
  }

  private static int digit(long entry, int least, int shift) {
    return ((key(entry) - least) >>> shift) & (DIGITS - 1);
  }
}
