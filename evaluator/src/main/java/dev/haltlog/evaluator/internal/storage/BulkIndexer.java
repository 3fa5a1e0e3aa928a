package dev.haltlog.evaluator.internal.storage;

import dev.haltlog.evaluator.internal.control.LimitPoller;

/**
 * Fills an empty {@link Index} with many rows at once. It counts each key's rows first, so that the
 * key gets a block of just that size.
 */
final class BulkIndexer {
  private static final int BATCH_ROWS = Index.BATCH_ROWS;

  /** Rows this close to sorted are indexed in one pass, without being counted first. */
  private static final int MIN_RISES_PER_FALL = 64;

  /** The room beyond an estimate of the number of keys. */
  private static final double MARGIN = 1.08;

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

  // What a survey of a key's column finds.
  private int rises;
  private int falls;
  private int least = Integer.MAX_VALUE;
  private int greatest = Integer.MIN_VALUE;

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
    if (isPlain()) {
      survey(column, end);
      double distinct =
          falls == 0 ? rises + 1 : MARGIN * DistinctCount.of(rows, column, column + 1, 0, poller);
      blocks.reserve((int) Math.min(end, distinct), least, greatest);
      if (falls <= rises / MIN_RISES_PER_FALL && rises <= 2 * distinct) {
        for (int row = 0; row < end; ) {
          row = indexRuns(column, row, end);
        }
        return;
      }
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

  /** Whether every row counts, and one of its columns is its key. */
  private boolean isPlain() {
    return keys.plainColumn() >= 0 && !relation.allowsRemoval();
  }

  private void survey(int column, int end) {
    for (int row = 0; row < end; row += Rows.PAGE_ROWS) {
      int previous = rows.get(Math.max(0, row - 1), column);
      survey(rows.page(row), column, Math.min(Rows.PAGE_ROWS, end - row), previous);
      poller.poll();
    }
  }

  private void survey(int[] page, int column, int count, int before) {
    long previous = before;
    for (int i = 0, width = rows.width(); i < count; i++) {
      int value = page[i * width + column];
      // The sign bit of a difference counts with no branch, which unsorted rows would mispredict.
      rises += (int) ((previous - value) >>> (Long.SIZE - 1));
      falls += (int) ((value - previous) >>> (Long.SIZE - 1));
      least = Math.min(least, value);
      greatest = Math.max(greatest, value);
      previous = value;
    }
  }

  /**
   * Indexes a batch of runs, most of which have all the rows of their key. Returns the next row.
   */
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
    int block = blocks.get(key);
    boolean isFirstRun = block == 0;
    if (isFirstRun) {
      block = index.newExactBlock(to - from);
      blocks.put(key, block);
    }
    for (int row = from; row < to; row++) {
      index.append(isFirstRun ? block : index.blockWithRoom(key), rows.page(row), rows.offset(row));
    }
    poller.countWork(to - from);
  }

  /** Until a key has a block, the directory holds minus the number of its rows. */
  private void count(int from, int to) {
    index.touchDirectory(from, to);
    int[] page = rows.page(from);
    if (isPlain()) {
      for (int at = rows.offset(from) + keys.plainColumn(), left = to - from; left > 0; left--) {
        blocks.put(page[at], blocks.get(page[at]) - 1);
        at += rows.width();
      }
      return;
    }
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
