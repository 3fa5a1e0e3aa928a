package dev.haltlog.evaluator.internal.storage;

import dev.haltlog.evaluator.internal.control.LimitPoller;
import dev.haltlog.evaluator.internal.terms.TermOrder;
import dev.haltlog.evaluator.internal.terms.TermStore;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Rows that are grouped by their first columns, the key, and within each group sorted by the next
 * column in the order of terms. They are stored column by column. Immutable.
 */
public final class SortedRun {
  /** How a run can be searched, beyond its key. */
  public enum Search {
    KEY_ONLY,
    /** For a range of the column after the key. */
    RANGE,
    /** For such a range, and within it for the rows whose next column is above a bound. */
    RANGE_AND_ABOVE,
    /** For such a range, and within it for the rows whose next column is below a bound. */
    RANGE_AND_BELOW
  }

  private final int[][] columns;
  private final int size;
  private final int keys;
  private final TermStore terms;
  private final @Nullable ExtremeTree tree;
  private final ColumnKinds secondKinds = new ColumnKinds();

  /** Sorts the first {@code size} rows of the columns, which it does not change. */
  public SortedRun(
      int[][] unsorted, int size, int keys, Search search, TermStore terms, LimitPoller poller) {
    this.size = size;
    this.keys = keys;
    this.terms = terms;
    int[] order = RadixSort.identity(size);
    if (search != Search.KEY_ONLY) {
      order = RadixSort.sort(order, ranks(unsorted[keys], size, terms, poller), poller);
    }
    for (int column = keys - 1; column >= 0; column--) {
      order = RadixSort.sort(order, unsorted[column], poller);
    }
    this.columns = new int[unsorted.length][];
    for (int column = 0; column < columns.length; column++) {
      columns[column] = permuted(unsorted[column], order);
    }
    if (search == Search.KEY_ONLY || search == Search.RANGE) {
      this.tree = null;
    } else {
      this.tree =
          new ExtremeTree(columns[keys + 1], search == Search.RANGE_AND_ABOVE, terms, poller);
      for (int value : columns[keys + 1]) {
        secondKinds.add(value, terms);
      }
    }
  }

  public int size() {
    return size;
  }

  /** The values of one column, which the caller must not change. */
  public int[] column(int index) {
    return columns[index];
  }

  /** The row's value in the column that the groups are sorted by. */
  public int sortedValue(int row) {
    return columns[keys][row];
  }

  /** The row's value in the column of the {@link #tree}. */
  public int secondValue(int row) {
    return columns[keys + 1][row];
  }

  /** The tree over the column after the sorted one, in a run that can be searched by it. */
  public ExtremeTree tree() {
    return Objects.requireNonNull(tree);
  }

  /** What the column of the {@link #tree} holds. */
  public ColumnKinds secondKinds() {
    return secondKinds;
  }

  /** The first row whose key is not before this one. */
  public int groupStart(int[] key) {
    return keys == 0 ? 0 : searchKey(key, 0, size, 0);
  }

  /** The row after the last with this key, given its {@link #groupStart}. */
  public int groupEnd(int[] key, int start) {
    if (keys == 0) {
      return size;
    }
    long step = 1;
    while (start + step < size && compareKey((int) (start + step), key) == 0) {
      step *= 2;
    }
    return searchKey(key, start, (int) Math.min(size, start + step), 1);
  }

  /**
   * Among some rows of one group, the first whose sorted value is not less than this one or, if
   * {@code after}, is greater.
   */
  public int position(int from, int to, int value, boolean after) {
    int[] sorted = columns[keys];
    int wanted = after ? 1 : 0;
    // A run often lies wholly on one side of a bound, as where values grow from round to round.
    if (from == to || compare(terms, sorted[from], value) >= wanted) {
      return from;
    }
    if (compare(terms, sorted[to - 1], value) < wanted) {
      return to;
    }
    int low = from + 1;
    int high = to - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (compare(terms, sorted[middle], value) < wanted) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** The order of terms as -1, 0 or 1, with a fast path for integers of any size. */
  public static int compare(TermStore terms, int first, int second) {
    if (TermStore.isInline(first) && TermStore.isInline(second)) {
      return Integer.compare(first, second);
    }
    long a = terms.integer(first);
    long b = a == TermStore.NOT_INTEGER ? a : terms.integer(second);
    return b != TermStore.NOT_INTEGER
        ? Long.compare(a, b)
        : Integer.signum(TermOrder.compare(terms, first, second));
  }

  private int searchKey(int[] key, int from, int to, int wanted) {
    int low = from;
    int high = to;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (compareKey(middle, key) < wanted) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private int compareKey(int row, int[] key) {
    for (int column = 0; column < keys; column++) {
      if (columns[column][row] != key[column]) {
        return columns[column][row] < key[column] ? -1 : 1;
      }
    }
    return 0;
  }

  private static int[] permuted(int[] values, int[] order) {
    int[] result = new int[order.length];
    for (int row = 0; row < order.length; row++) {
      result[row] = values[order[row]];
    }
    return result;
  }

  /** For each value a number, such that the numbers have the order of the terms. */
  static int[] ranks(int[] values, int size, TermStore terms, LimitPoller poller) {
    int inline = 0;
    while (inline < size && TermStore.isInline(values[inline])) {
      inline++;
    }
    if (inline == size) {
      return values;
    }
    int[] byValue = RadixSort.sort(RadixSort.identity(size), values, poller);
    Integer[] firsts = new Integer[size];
    int distinct = 0;
    for (int at = 0; at < size; at++) {
      if (at == 0 || values[byValue[at]] != values[byValue[at - 1]]) {
        firsts[distinct++] = at;
      }
    }
    Arrays.sort(
        firsts,
        0,
        distinct,
        (a, b) -> {
          poller.countWork();
          return compare(terms, values[byValue[a]], values[byValue[b]]);
        });
    int[] ranks = new int[size];
    for (int rank = 0; rank < distinct; rank++) {
      int value = values[byValue[firsts[rank]]];
      for (int at = firsts[rank]; at < size && values[byValue[at]] == value; at++) {
        ranks[byValue[at]] = rank;
      }
    }
    return ranks;
  }
}
