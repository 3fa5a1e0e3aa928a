package dev.haltlog.evaluator.internal.storage;

import dev.haltlog.evaluator.internal.control.LimitPoller;

/**
 * One thread's tuples on their way into a relation. They go in together, so that they share their
 * locks and overlap their cache misses. The thread must {@link #flush} before its task ends.
 */
public final class InsertBuffer {
  private final Membership membership;
  private final Rows rows;
  private final boolean areDistinct;
  private final LimitPoller poller;
  private final TupleBatch batch;
  private final int[] cells;
  private int used;

  InsertBuffer(Membership membership, Rows rows, boolean areDistinct, LimitPoller poller) {
    this.membership = membership;
    this.rows = rows;
    this.areDistinct = areDistinct;
    this.poller = poller;
    this.batch = new TupleBatch(rows.width());
    this.cells = batch.cells;
  }

  public void add(int[] tuple) {
    int at = used;
    for (int value : tuple) {
      cells[at++] = value;
    }
    used = at;
    if (at == cells.length) {
      flush();
    }
  }

  /**
   * Adds the buffered tuples. The set tells exactly one thread that a tuple is new, so it gets
   * exactly one row.
   */
  public void flush() {
    if (used == 0) {
      return;
    }
    batch.count = used / rows.width();
    used = 0;
    rows.growAhead();
    if (areDistinct) {
      rows.addAllLocked(cells, batch.count);
      poller.countAtoms(batch.count);
    } else {
      poller.countAtoms(membership.set().addConcurrently(batch));
    }
  }
}
