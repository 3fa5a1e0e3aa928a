package dev.haltlog.evaluator.internal.storage;

import dev.haltlog.evaluator.internal.terms.TermOrder;
import dev.haltlog.evaluator.internal.terms.TermStore;
import java.util.Arrays;

/** Sorts rows by the order of terms, so that output does not depend on how they were derived. */
public final class RowOrder {
  private RowOrder() {}

  /**
   * The row numbers in order. This is a radix sort with a column as a digit, so terms are compared
   * only to rank each column's distinct values.
   */
  public static int[] of(Rows rows, TermStore terms) {
    int[] order = new int[rows.size()];
    Arrays.setAll(order, row -> row);
    int[] spare = new int[order.length];
    int[] numbers = new int[order.length];
    int[] value = new int[1];
    for (int column = rows.width() - 1; column >= 0; column--) {
      TupleSet values = new TupleSet(1);
      for (int row = 0; row < numbers.length; row++) {
        value[0] = rows.get(row, column);
        numbers[row] = values.intern(value);
      }
      int[] starts = starts(values.rows(), numbers, terms);
      for (int row : order) {
        spare[starts[numbers[row]]++] = row;
      }
      int[] sorted = spare;
      spare = order;
      order = sorted;
    }
    return order;
  }

  /** For each distinct value, how many rows have a lesser one. */
  private static int[] starts(Rows values, int[] numbers, TermStore terms) {
    int[] starts = new int[values.size()];
    for (int number : numbers) {
      starts[number]++;
    }
    Integer[] ranked = new Integer[starts.length];
    Arrays.setAll(ranked, number -> number);
    Arrays.sort(ranked, (a, b) -> TermOrder.compare(terms, values.get(a, 0), values.get(b, 0)));
    int before = 0;
    for (int number : ranked) {
      int count = starts[number];
      starts[number] = before;
      before += count;
    }
    return starts;
  }
}
