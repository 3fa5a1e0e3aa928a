package dev.haltlog.evaluator.internal.output;

import dev.haltlog.evaluator.internal.model.TableSnapshot;
import dev.haltlog.evaluator.internal.storage.Rows;
import dev.haltlog.evaluator.internal.terms.ScalarPrefetcher;

/**
 * A cursor over a table's rows in the order of terms. Those lie all over the memory, so it fetches
 * a block of them at a time, and the misses of the cache overlap.
 */
final class SortedRows {
  private static final int BLOCK_CELLS = 512;

  private final Rows rows;
  private final int[] order;
  private final ScalarPrefetcher scalars;
  private final int blockRows;
  private final int[] block;
  private int place = -1;

  /** Where the present row starts in the block. */
  private int start;

  /** Sorts the rows, and stands before the first. */
  SortedRows(TableSnapshot table) {
    this.rows = table.rows();
    this.order = table.sortedRows();
    this.scalars = new ScalarPrefetcher(table.terms());
    this.blockRows = Math.min(order.length, 1 + BLOCK_CELLS / (1 + rows.width()));
    this.block = new int[blockRows * rows.width()];
  }

  /** Moves to the next row, if there is one. */
  boolean next() {
    if (++place >= order.length) {
      return false;
    }
    start = place % blockRows * rows.width();
    if (start == 0) {
      fetch();
    }
    return true;
  }

  /** The number of the present row in the table. */
  int row() {
    return order[place];
  }

  int cell(int column) {
    return block[start + column];
  }

  private void fetch() {
    int used = 0;
    for (int next = place; next < order.length && used < block.length; next++) {
      for (int column = 0; column < rows.width(); column++) {
        block[used++] = rows.get(order[next], column);
      }
    }
    scalars.prefetch(block, used);
  }
}
