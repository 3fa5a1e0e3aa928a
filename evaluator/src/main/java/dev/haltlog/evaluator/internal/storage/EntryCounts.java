package dev.haltlog.evaluator.internal.storage;

import dev.haltlog.evaluator.internal.terms.IntArrays;
import java.util.LinkedHashSet;
import java.util.Set;

/** A multiset of the entries of an {@link Index}, each with the block that it is in. */
final class EntryCounts {
  private final int[] columns;
  private final TupleSet entries;
  private final Set<Integer> blocks = new LinkedHashSet<>();

  /** Scratch space: a block, and then an entry. */
  private final int[] tuple;

  private int[] counts = {};

  /** For an index whose entries hold these columns. */
  EntryCounts(int[] columns) {
    this.columns = columns;
    this.tuple = new int[1 + columns.length];
    this.entries = new TupleSet(tuple.length);
  }

  /** The blocks that have had an entry here. */
  Set<Integer> blocks() {
    return blocks;
  }

  /** Adds the entry of the row that starts at this offset. */
  void add(int block, int[] rowPage, int rowOffset) {
    tuple[0] = block;
    for (int i = 0; i < columns.length; i++) {
      tuple[1 + i] = rowPage[rowOffset + columns[i]];
    }
    int number = entries.intern(tuple);
    counts = IntArrays.withRoom(counts, number + 1L, "a relation's removals");
    counts[number]++;
    blocks.add(block);
  }

  /**
   * Takes out one copy of the entry that starts at this offset, and returns whether there was one.
   */
  boolean take(int block, int[] page, int at) {
    tuple[0] = block;
    System.arraycopy(page, at, tuple, 1, columns.length);
    int number = entries.find(tuple);
    return number != TupleSet.ABSENT && counts[number]-- > 0;
  }
}
