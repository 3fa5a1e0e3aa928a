package dev.haltlog.evaluator.internal.storage;

import dev.haltlog.evaluator.internal.control.LimitPoller;

/**
 * One thread's tuples on their way into a relation, where they come in groups and no two groups
 * share a tuple. Duplicates are sought within a group, and the relation's own set is left as it is.
 * The thread must {@link #flush} before its task ends.
 */
public final class GroupBuffer {
  private static final int TUPLES_PER_APPEND = 2048;

  private final MembershipSet earlierRows;
  private final Rows rows;
  private final LimitPoller poller;
  private final GroupSet group;
  private boolean meetsEarlierRows;

  GroupBuffer(MembershipSet earlierRows, Rows rows, LimitPoller poller) {
    this.earlierRows = earlierRows;
    this.rows = rows;
    this.poller = poller;
    this.group = new GroupSet(rows.width());
  }

  /**
   * Ends the present group.
   *
   * @param meetsEarlierRows whether the next may repeat a row that the relation had beforehand
   */
  public void nextGroup(boolean meetsEarlierRows) {
    this.meetsEarlierRows = meetsEarlierRows;
    poller.countAtoms(group.settle());
    group.endGroup();
    if (group.size() >= TUPLES_PER_APPEND) {
      flush();
    }
  }

  public void add(int[] tuple) {
    if (!(meetsEarlierRows && earlierRows.contains(tuple)) && group.append(tuple, 0)) {
      poller.countAtoms(group.settle());
    }
  }

  /** Ends the present group, and appends all tuples so far. */
  public void flush() {
    poller.countAtoms(group.settle());
    group.endGroup();
    rows.growAhead();
    rows.addAllLocked(group.cells(), group.size());
    group.clear();
  }
}
