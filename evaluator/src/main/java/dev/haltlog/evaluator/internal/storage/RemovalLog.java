package dev.haltlog.evaluator.internal.storage;

import dev.haltlog.evaluator.internal.terms.IntArrays;
import java.util.BitSet;

/**
 * The rows that were removed from one relation, in the order of their removal. The rows themselves
 * stay where they are, so that earlier versions can still be read.
 */
final class RemovalLog {
  private final BitSet removed = new BitSet();

  /** The rows whose removal a round has made visible. */
  private final BitSet visible = new BitSet();

  private int[] rows = {};
  private int size;
  private int visibleSize;

  int size() {
    return size;
  }

  int visibleSize() {
    return visibleSize;
  }

  /** The row of the removal with this number. */
  int row(int removal) {
    return rows[removal];
  }

  /** The removed rows, visible or not. The caller must not change the set. */
  BitSet all() {
    return removed;
  }

  boolean isVisiblyRemoved(int row) {
    return visible.get(row);
  }

  void add(int row) {
    rows = IntArrays.withRoom(rows, size + 1L, "a relation's removals");
    rows[size++] = row;
    removed.set(row);
  }

  /** Makes the removals so far visible. */
  void advance() {
    for (; visibleSize < size; visibleSize++) {
      visible.set(rows[visibleSize]);
    }
  }
}
