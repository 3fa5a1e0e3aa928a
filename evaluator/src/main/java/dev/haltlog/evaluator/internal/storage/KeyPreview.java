package dev.haltlog.evaluator.internal.storage;

import org.jspecify.annotations.Nullable;

/**
 * The keys that a join will look up for some of its driving rows, as far as they can be known
 * ahead: columns of those rows, or a column of what an index holds for them. Immutable.
 */
public final class KeyPreview {
  private final Relation driver;
  private final int[] columns;
  private final @Nullable Index index;
  private final int entryCell;

  private KeyPreview(Relation driver, int[] columns, @Nullable Index index, int entryCell) {
    this.driver = driver;
    this.columns = columns;
    this.index = index;
    this.entryCell = entryCell;
  }

  public static KeyPreview ofColumns(Relation driver, int[] columns) {
    return new KeyPreview(driver, columns, null, 0);
  }

  /** The values in one cell of the entries whose key is in this column of the driving rows. */
  public static KeyPreview throughIndex(Relation driver, int column, Index index, int entryCell) {
    return new KeyPreview(driver, new int[] {column}, index, entryCell);
  }

  Relation driver() {
    return driver;
  }

  int width() {
    return columns.length;
  }

  /** Puts the keys for rows of one page into the batch, as many as fit. */
  void fill(TupleBatch batch, int from, int to) {
    readColumns(batch, from, to);
    if (index != null) {
      index.replaceByEntries(batch, entryCell);
    }
  }

  /** A key that repeats at once is skipped. */
  private void readColumns(TupleBatch batch, int from, int to) {
    Rows rows = driver.rows();
    int[] page = rows.page(from);
    int[] keys = batch.cells;
    int count = 0;
    for (int row = from, at = rows.offset(from), last = at; row < to; row++) {
      int differences = row == from ? 1 : 0;
      for (int i = 0; i < columns.length; i++) {
        keys[count * columns.length + i] = page[at + columns[i]];
        differences |= page[at + columns[i]] ^ page[last + columns[i]];
      }
      count += differences == 0 ? 0 : 1;
      last = at;
      at += rows.width();
    }
    batch.count = count;
  }
}
