package dev.haltlog.evaluator.internal.storage;

import dev.haltlog.evaluator.internal.control.LimitPoller;
import java.util.BitSet;

/**
 * A range of rows, partitioned by the values in one column. All rows with one value are in one
 * group, and the groups are small. Neighbouring values tend to be in neighbouring groups, so that a
 * join over the groups reads its indexes in order. Immutable.
 */
public final class RowGroups {
  private static final int MAX_GROUP_BITS = 19;

  private final Rows rows;
  private final int bits;

  /** The rows' numbers, group after group, and ascending within each. */
  private final int[] order;

  /** For each group, its end in {@link #order}. */
  private final int[] ends;

  private int largest;

  /** Groups the rows from {@code from} up to {@code to}, by a counting sort. */
  public RowGroups(Rows rows, int from, int to, int column, LimitPoller poller) {
    this.bits = Math.min(MAX_GROUP_BITS, Integer.SIZE - Integer.numberOfLeadingZeros(to - from));
    this.rows = rows;
    this.order = new int[to - from];
    this.ends = new int[1 << bits];
    for (int row = from; row < to; row++) {
      poller.countWork();
      ends[groupOf(rows.get(row, column))]++;
    }
    for (int group = 0, start = 0; group < ends.length; group++) {
      int size = ends[group];
      largest = Math.max(largest, size);
      ends[group] = start;
      start += size;
    }
    for (int row = from; row < to; row++) {
      poller.countWork();
      order[ends[groupOf(rows.get(row, column))]++] = row;
    }
  }

  public int count() {
    return ends.length;
  }

  /** The most rows in one group. */
  public int largest() {
    return largest;
  }

  /** The place of the group's first row; see {@link #rowAt}. */
  public int start(int group) {
    return group == 0 ? 0 : ends[group - 1];
  }

  public int end(int group) {
    return ends[group];
  }

  public int rowAt(int place) {
    return order[place];
  }

  /** Brings the rows at these places into the CPU's cache, and returns a sum of no meaning. */
  public int touchRows(int from, int to) {
    int sum = 0;
    for (int place = from; place < Math.min(to, order.length); place++) {
      sum += rows.get(order[place], 0);
    }
    return sum;
  }

  /** The groups that the values in a column of other rows would fall into. */
  public BitSet groupsOf(Rows others, int column, LimitPoller poller) {
    BitSet groups = new BitSet(ends.length);
    for (int row = 0; row < others.size(); row++) {
      poller.countWork();
      groups.set(groupOf(others.get(row, column)));
    }
    return groups;
  }

  /** The value's low bits, moved on by a hash of the others. */
  private int groupOf(int value) {
    return (value + (int) (TupleHash.of(value >> bits) >>> 32)) & (ends.length - 1);
  }
}
