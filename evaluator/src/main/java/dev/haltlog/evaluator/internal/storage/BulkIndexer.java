package dev.haltlog.evaluator.internal.storage;

import dev.haltlog.evaluator.internal.control.LimitPoller;

/**
 * Fills an empty {@link Index} with many rows at once. It counts each key's rows first, so that the
 * key gets a block of just that size, which never moves.
 */
final class BulkIndexer {
  private static final int BATCH_ROWS = Index.BATCH_ROWS;

  private final Index index;
  private final Relation relation;
  private final Rows rows;
  private final KeyReader keys;
  private final KeyDirectory blocks;
  private final LimitPoller poller;

  /** For a batch of runs of one key: the row at which each starts, and its key. */
  private final int[] runStarts = new int[BATCH_ROWS + 1];

  private final int[] runKeys = new int[BATCH_ROWS];

  /** What was read only to fill the cache. Storing it keeps the JVM from dropping the reads. */
  private final int[] touched = new int[BATCH_ROWS];

  BulkIndexer(
      Index index, Relation relation, KeyReader keys, KeyDirectory blocks, LimitPoller poller) {
    this.index = index;
    this.relation = relation;
    this.rows = relation.rows();
    this.keys = keys;
    this.blocks = blocks;
    this.poller = poller;
  }

  /** Indexes the rows below {@code end}. */
  void index(int end) {
    int column = keys.plainColumn();
    int runs = column < 0 || relation.allowsRemoval() ? 0 : runsIfSorted(column, end);
    if (runs > 0) {
      blocks.reserve(runs, rows.get(0, column), rows.get(end - 1, column));
      for (int row = 0; row < end; ) {
        row = indexRuns(column, row, end);
      }
      return;
    }
    for (int row = 0; row < end; row += BATCH_ROWS) {
      count(row, Math.min(end, row + BATCH_ROWS));
      poller.poll();
    }
    for (int row = 0; row < end; row += BATCH_ROWS) {
      fill(row, Math.min(end, row + BATCH_ROWS));
      poller.countWork(Math.min(end - row, BATCH_ROWS));
    }
  }

  /** The number of distinct values in a column that never falls, and 0 for any other. */
  private int runsIfSorted(int column, int end) {
    int runs = 1;
    for (int row = 0; row < end && runs > 0; row += Rows.PAGE_ROWS) {
      int previous = rows.get(Math.max(0, row - 1), column);
      int rises = rises(rows.page(row), column, Math.min(Rows.PAGE_ROWS, end - row), previous);
      runs = rises < 0 ? 0 : runs + rises;
      poller.poll();
    }
    return runs;
  }

  /** How often the column rises in the page's first rows, or -1 if it ever falls. */
  private int rises(int[] page, int column, int count, int before) {
    int rises = 0;
    int previous = before;
    for (int i = 0, width = rows.width(); i < count; i++) {
      int value = page[i * width + column];
      if (value < previous) {
        return -1;
      }
      rises += value > previous ? 1 : 0;
      previous = value;
    }
    return rises;
  }

  /** Indexes a batch of runs, each of which has all the rows of its key. Returns the next row. */
  private int indexRuns(int column, int from, int end) {
    int runs = 0;
    int row = from;
    for (; row < end && runs < BATCH_ROWS; runs++) {
      runStarts[runs] = row;
      runKeys[runs] = rows.get(row, column);
      do {
        row++;
      } while (row < end && rows.get(row, column) == runKeys[runs]);
    }
    runStarts[runs] = row;
    for (int run = 0; run < runs; run++) {
      touched[run] = blocks.touch(runKeys[run]);
    }
    for (int run = 0; run < runs; run++) {
      indexRun(runKeys[run], runStarts[run], runStarts[run + 1]);
    }
    return row;
  }

  private void indexRun(int key, int from, int to) {
    int block = index.newExactBlock(to - from);
    blocks.put(key, block);
    for (int row = from; row < to; row++) {
      index.append(block, rows.page(row), rows.offset(row));
    }
    poller.countWork(to - from);
  }

  /** Until a key has a block, the directory holds minus the number of its rows. */
  private void count(int from, int to) {
    index.touchDirectory(from, to);
    int[] page = rows.page(from);
    for (int row = from; row < to; row++) {
      if (!relation.isRemoved(row) && keys.read(page, rows.offset(row))) {
        int code = blocks.code(keys.key());
        blocks.put(code, blocks.get(code) - 1);
      }
    }
  }

  private void fill(int from, int to) {
    index.touchBlocks(from, to);
    int[] page = rows.page(from);
    for (int row = from; row < to; row++) {
      if (!relation.isRemoved(row) && keys.read(page, rows.offset(row))) {
        int code = blocks.code(keys.key());
        int block = blocks.get(code);
        if (block < 0) {
          block = index.newExactBlock(-block);
          blocks.put(code, block);
        }
        index.append(block, page, rows.offset(row));
      }
    }
  }
}
