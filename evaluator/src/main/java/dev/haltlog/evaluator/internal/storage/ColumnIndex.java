package dev.haltlog.evaluator.internal.storage;

import dev.haltlog.evaluator.internal.terms.Fingerprint;
import dev.haltlog.evaluator.internal.terms.Hash;
import dev.haltlog.evaluator.internal.terms.IntArrays;
import dev.haltlog.evaluator.internal.terms.TermStore;
import java.util.Arrays;

/**
 * An index on one column of a finished table, for readers on any thread. Joins use {@link Index}
 * instead.
 *
 * <p>Its keys are the values' {@link Fingerprint}s, so a reader never searches the store of terms,
 * which may be growing. The reader must test each row that it gets, since fingerprints can collide.
 * One index serves every prefix of one append-only list of rows, and extends itself on demand.
 */
public final class ColumnIndex {
  // The cells of a slot of the hash table. NEWEST is a row's number plus 1, and 0 where the slot is
  // free. One cell is padding, so that a mask can wrap an offset round.
  private static final int NEWEST = 0;
  private static final int FINGERPRINT = 1;
  private static final int COUNT = 2;
  private static final int SLOT_CELLS = 4;

  /**
   * The rows with one fingerprint, from the newest back. Some may lie beyond the reader's prefix.
   *
   * <p>A chain is read without the index's lock. Its links were written before {@link
   * ColumnIndex#find} made it, and never change.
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
  private int[] slots = new int[8 * SLOT_CELLS];
  private int keys;

  /** For each row, the number plus 1 of the previous row with its fingerprint, or 0. */
  private int[] earlier = {};

  /** The number of rows that are indexed. */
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
    if (keys * 2L * SLOT_CELLS > slots.length) {
      grow();
    }
    int slot = slot(slots, fingerprint);
    keys += slots[slot + NEWEST] == 0 ? 1 : 0;
    earlier[covered] = slots[slot + NEWEST];
    slots[slot + NEWEST] = covered + 1;
    slots[slot + FINGERPRINT] = fingerprint;
    slots[slot + COUNT]++;
  }

  private void grow() {
    int[] larger = new int[IntArrays.length(2L * slots.length, "an index's keys")];
    for (int old = 0; old < slots.length; old += SLOT_CELLS) {
      if (slots[old + NEWEST] != 0) {
        System.arraycopy(slots, old, larger, slot(larger, slots[old + FINGERPRINT]), SLOT_CELLS);
      }
    }
    slots = larger;
  }

  private static int slot(int[] table, int fingerprint) {
    int slot = (Hash.finish(fingerprint) * SLOT_CELLS) & (table.length - 1);
    while (table[slot + NEWEST] != 0 && table[slot + FINGERPRINT] != fingerprint) {
      slot = (slot + SLOT_CELLS) & (table.length - 1);
    }
    return slot;
  }
}
