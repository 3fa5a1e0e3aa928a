package dev.haltlog.evaluator.internal.storage;

import dev.haltlog.evaluator.internal.terms.Fingerprint;
import dev.haltlog.evaluator.internal.terms.Hash;
import dev.haltlog.evaluator.internal.terms.IntArrays;
import dev.haltlog.evaluator.internal.terms.TermStore;
import java.util.Arrays;

/**
 * Finds the rows that may have a value in one column, for readers on any thread. It is filed by the
 * values' {@link Fingerprint}, so a reader never searches the store of terms, which may be growing.
 *
 * <p>It serves every prefix of one append-only list of rows, and extends itself on demand.
 */
public final class ColumnIndex {
  // A slot. NEWEST is a row's number plus 1, and 0 where the slot is free.
  private static final int NEWEST = 0;
  private static final int PRINT = 1;
  private static final int COUNT = 2;
  private static final int SLOT = 4;

  /**
   * The rows with one fingerprint, from the newest back. Some may lie beyond the reader's prefix.
   */
  public static final class Chain {
    private final int newest;
    private final int length;
    private final int[] earlier;

    private Chain(int newest, int length, int[] earlier) {
      this.newest = newest;
      this.length = length;
      this.earlier = earlier;
    }

    /** The first row, or -1. */
    public int first() {
      return newest;
    }

    /** The next row, or -1. */
    public int after(int row) {
      return earlier[row] - 1;
    }

    public int length() {
      return length;
    }
  }

  private final int column;
  private final TermStore terms;
  private int[] slots = new int[8 * SLOT];
  private int keys;

  /** For each row, the last before it in its chain, plus 1. */
  private int[] earlier = {};

  private int covered;

  public ColumnIndex(int column, TermStore terms) {
    this.column = column;
    this.terms = terms;
  }

  public synchronized Chain find(Rows rows, int fingerprint) {
    if (rows.size() > earlier.length) {
      earlier = Arrays.copyOf(earlier, rows.size() + rows.size() / 8);
    }
    for (; covered < rows.size(); covered++) {
      add(Fingerprint.of(terms, rows.get(covered, column)));
    }
    int slot = slot(slots, fingerprint);
    return new Chain(slots[slot + NEWEST] - 1, slots[slot + COUNT], earlier);
  }

  private void add(int fingerprint) {
    if (keys * 2L * SLOT > slots.length) {
      grow();
    }
    int slot = slot(slots, fingerprint);
    keys += slots[slot + NEWEST] == 0 ? 1 : 0;
    earlier[covered] = slots[slot + NEWEST];
    slots[slot + NEWEST] = covered + 1;
    slots[slot + PRINT] = fingerprint;
    slots[slot + COUNT]++;
  }

  private void grow() {
    int[] larger = new int[IntArrays.length(2L * slots.length, "an index's keys")];
    for (int old = 0; old < slots.length; old += SLOT) {
      if (slots[old + NEWEST] != 0) {
        System.arraycopy(slots, old, larger, slot(larger, slots[old + PRINT]), SLOT);
      }
    }
    slots = larger;
  }

  private static int slot(int[] table, int fingerprint) {
    int slot = (Hash.finish(fingerprint) * SLOT) & (table.length - 1);
    while (table[slot + NEWEST] != 0 && table[slot + PRINT] != fingerprint) {
      slot = (slot + SLOT) & (table.length - 1);
    }
    return slot;
  }
}
