package dev.haltlog.evaluator.internal.data;

import dev.haltlog.evaluator.internal.storage.Rows;
import java.util.BitSet;

/**
 * A file's cells as they were read, and its rows as they are typed, in the memory of one.
 *
 * <p>Typing overwrites the rows in place, once, before any other thread knows of them. The grid
 * keeps the old cells of each column of a page that changes, so {@link #get} never changes.
 */
public final class CellGrid {
  private final Rows rows;
  private final ColumnTraits traits;

  /** For each column of each page, the cells as they were read; null while the rows hold them. */
  private final int[][] saved;

  /** The grid takes the rows over. */
  public CellGrid(Rows rows, ColumnTraits traits) {
    this.traits = traits;
    this.rows = rows;
    this.saved = new int[((rows.size() >>> Rows.PAGE_BITS) + 1) * rows.width()][];
  }

  ColumnTraits traits() {
    return traits;
  }

  public int width() {
    return rows.width();
  }

  public int size() {
    return rows.size();
  }

  /** The cell as it was read. */
  public int get(int row, int column) {
    int[] old = saved[(row >>> Rows.PAGE_BITS) * rows.width() + column];
    return old == null ? rows.get(row, column) : old[row & Rows.PAGE_MASK];
  }

  /** The rows, with the values that {@link #setTyped} gave. */
  public Rows typed() {
    return rows;
  }

  public void setTyped(int row, int column, int value) {
    int place = (row >>> Rows.PAGE_BITS) * rows.width() + column;
    if (saved[place] == null) {
      int first = row & ~Rows.PAGE_MASK;
      int[] old = new int[Math.min(Rows.PAGE_MASK + 1, rows.size() - first)];
      for (int i = 0; i < old.length; i++) {
        old[i] = rows.get(first + i, column);
      }
      saved[place] = old;
    }
    rows.page(row)[rows.offset(row) + column] = value;
  }

  /** A copy of the cells as they were read, to be typed in another way. */
  public CellGrid untypedCopy() {
    Rows copy = new Rows(width());
    int[] tuple = new int[width()];
    for (int row = 0; row < size(); row++) {
      for (int column = 0; column < tuple.length; column++) {
        tuple[column] = get(row, column);
      }
      copy.add(tuple);
    }
    return new CellGrid(copy, traits);
  }

  /** Moves all rows up over the first, before any is typed. This grid must not be used again. */
  public CellGrid dropFirstRow() {
    int width = width();
    for (int first = 0; first < size(); first += Rows.PAGE_MASK + 1) {
      int[] page = rows.page(first);
      if (first > 0) {
        System.arraycopy(page, 0, rows.page(first - 1), rows.offset(first - 1), width);
      }
      System.arraycopy(page, width, page, 0, page.length - width);
    }
    BitSet last = new BitSet();
    last.set(size() - 1);
    return new CellGrid(rows.except(last), traits);
  }
}
