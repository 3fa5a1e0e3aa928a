package dev.haltlog.evaluator.internal.storage;

import java.lang.invoke.VarHandle;
import java.util.BitSet;

/**
 * A hash set of the numbers of some rows. It takes 5 to 11 bytes a tuple, however wide or sparse
 * the tuples are, since it reads them from the rows.
 *
 * <p>The table uses linear probing. A slot holds a row's number plus 1 in its low bits, or 0 if it
 * is free. Its other bits are a <em>tag</em> from the tuple's hash, so that few rows are read in
 * vain. Each search misses the CPU's cache, so a batch first reads all its slots in one short loop,
 * in which the misses overlap.
 *
 * <p>Threads add under the lock of the rows, and read without it. A slot is written after its row,
 * behind a release fence, and a table that grows is replaced when its copy is complete.
 */
final class RowHashSet implements MembershipSet {
  static final int ABSENT = -1;

  private static final int MIN_SLOTS = 4;

  /** The slots, and which of their bits are the tag. */
  private static final class Table {
    final int[] slots;
    final int tagMask;

    Table(int[] slots, int tagMask) {
      this.slots = slots;
      this.tagMask = tagMask;
    }

    int home(long hash) {
      return TupleHash.slot(hash, slots.length);
    }

    int next(int slot) {
      return slot + 1 == slots.length ? 0 : slot + 1;
    }

    boolean hasTag(int entry, long hash) {
      return ((entry ^ (int) hash) & tagMask) == 0;
    }

    int row(int entry) {
      return (entry & ~tagMask) - 1;
    }

    int entry(long hash, int row) {
      return ((int) hash & tagMask) | (row + 1);
    }
  }

  private final Rows rows;
  private final int width;
  private volatile Table table;
  private int count;

  /** One more than the last row that was ever entered. */
  private int end;

  /** The count at which the table is 3/4 full. */
  private int limit;

  /** An empty set, with room for this many of the rows. */
  RowHashSet(Rows rows, int expected) {
    this.rows = rows;
    this.width = rows.width();
    this.table = newTable(expected);
  }

  int size() {
    return count;
  }

  /** Makes room for this many tuples in all. */
  void reserve(long tuples) {
    if (tuples > limit) {
      grow(tuples);
    }
  }

  /** The number of the row that holds the tuple at this offset, or {@link #ABSENT}. */
  int find(int[] cells, int at) {
    Table seen = table;
    int slot = search(seen, TupleHash.of(cells, at, width), cells, at);
    return slot < 0 ? ABSENT : seen.row(seen.slots[slot]);
  }

  @Override
  public boolean contains(int[] tuple) {
    return search(table, TupleHash.of(tuple, 0, width), tuple, 0) >= 0;
  }

  @Override
  public boolean add(int[] tuple) {
    return add(tuple, 0);
  }

  /** {@link #add(int[])} for the tuple that starts at this offset. */
  boolean add(int[] cells, int at) {
    return add(TupleHash.of(cells, at, width), cells, at);
  }

  @Override
  public int addConcurrently(TupleBatch batch) {
    prefetch(batch);
    Table seen = table;
    int[] cells = batch.cells;
    int missing = 0;
    for (int i = 0; i < batch.count; i++) {
      if (search(seen, batch.hashes[i], cells, i * width) < 0) {
        batch.touched[missing++] = i;
      }
    }
    return missing == 0 ? 0 : addListed(batch, missing);
  }

  @Override
  public long cells() {
    return table.slots.length;
  }

  /** It leaves the tuples' hashes in the batch. */
  @Override
  public void prefetch(TupleBatch batch) {
    Table seen = table;
    touchSlots(seen, batch.cells, 0, batch.count, batch.hashes, batch.touched);
    VarHandle.acquireFence();
    touchRows(seen, batch);
  }

  @Override
  public void include(int from, int to) {
    if (count + (to - from) > limit || to > ~table.tagMask) {
      grow(count + (to - from));
    }
    enter(table, from, to);
    count += to - from;
    end = to;
  }

  /**
   * Takes in rows of one page, which may repeat. Each that repeats an earlier one is marked
   * instead. The set must have been made with room for them.
   */
  void includeOrMark(int from, int to, BitSet repeats, TupleBatch scratch) {
    Table own = table;
    int[] page = rows.page(from);
    touchSlots(own, page, rows.offset(from), to - from, scratch.hashes, scratch.touched);
    for (int row = from; row < to; row++) {
      long hash = scratch.hashes[row - from];
      int slot = search(own, hash, page, rows.offset(row));
      if (slot >= 0) {
        repeats.set(row);
      } else {
        own.slots[~slot] = own.entry(hash, row);
        count++;
      }
    }
    end = to;
  }

  /**
   * Takes the tuple out, and returns its row or {@link #ABSENT}. No other thread may use the set
   * meanwhile. Later entries move up into the gap, so that no search ends early at it.
   */
  int remove(int[] tuple) {
    Table own = table;
    int[] slots = own.slots;
    int gap = search(own, TupleHash.of(tuple, 0, width), tuple, 0);
    if (gap < 0) {
      return ABSENT;
    }
    int removed = own.row(slots[gap]);
    for (int slot = own.next(gap); slots[slot] != 0; slot = own.next(slot)) {
      int home = own.home(hashOfRow(own.row(slots[slot])));
      if (Math.floorMod(slot - home, slots.length) >= Math.floorMod(slot - gap, slots.length)) {
        slots[gap] = slots[slot];
        gap = slot;
      }
    }
    slots[gap] = 0;
    count--;
    return removed;
  }

  /**
   * Adds the tuples whose places in the batch are the first {@code listed} in its scratch space.
   */
  private int addListed(TupleBatch batch, int listed) {
    synchronized (rows) {
      int first = rows.size();
      Table own =
          count + listed > limit || first + listed > ~table.tagMask ? grow(count + listed) : table;
      rows.reserve(listed);
      int row = first;
      for (int i = 0; i < listed; i++) {
        long hash = batch.hashes[batch.touched[i]];
        int at = batch.touched[i] * width;
        int slot = search(own, hash, batch.cells, at);
        if (slot < 0) {
          rows.write(row, batch.cells, at);
          VarHandle.releaseFence();
          own.slots[~slot] = own.entry(hash, row++);
        }
      }
      rows.extendTo(row);
      count += row - first;
      end = row;
      return row - first;
    }
  }

  private boolean add(long hash, int[] cells, int at) {
    Table own = table;
    int slot = search(own, hash, cells, at);
    if (slot >= 0) {
      return false;
    }
    int row = rows.size();
    if (count >= limit || row >= ~own.tagMask) {
      own = grow(count + 1);
      slot = search(own, hash, cells, at);
    }
    rows.add(cells, at);
    VarHandle.releaseFence();
    own.slots[~slot] = own.entry(hash, row);
    count++;
    end = row + 1;
    return true;
  }

  /** The tuple's slot, or the complement of the free one where it belongs. */
  private int search(Table in, long hash, int[] cells, int at) {
    for (int slot = in.home(hash); ; slot = in.next(slot)) {
      int entry = in.slots[slot];
      if (entry == 0) {
        return ~slot;
      }
      if (in.hasTag(entry, hash)) {
        VarHandle.acquireFence();
        if (rows.holds(in.row(entry), cells, at)) {
          return slot;
        }
      }
    }
  }

  private void touchSlots(
      Table in, int[] cells, int from, int tuples, long[] hashes, int[] entries) {
    for (int i = 0; i < tuples; i++) {
      hashes[i] = TupleHash.of(cells, from + i * width, width);
    }
    for (int i = 0; i < tuples; i++) {
      entries[i] = in.slots[in.home(hashes[i])];
    }
  }

  /** Reads the rows that the batch's tuples probably repeat, given the entries of their slots. */
  private void touchRows(Table in, TupleBatch batch) {
    int[] touched = batch.touched;
    int matches = 0;
    for (int i = 0; i < batch.count; i++) {
      int entry = touched[i];
      touched[matches] = entry;
      matches += entry != 0 && in.hasTag(entry, batch.hashes[i]) ? 1 : 0;
    }
    for (int i = 0; i < matches; i++) {
      touched[i] = rows.get(in.row(touched[i]), 0);
    }
  }

  /** Enters rows of one page that the table lacks and has room for. */
  private void enter(Table in, int from, int to) {
    long[] hashes = new long[Math.min(TupleBatch.CAPACITY, to - from)];
    int[] touched = new int[hashes.length];
    for (int first = from; first < to; first += hashes.length) {
      int tuples = Math.min(hashes.length, to - first);
      touchSlots(in, rows.page(first), rows.offset(first), tuples, hashes, touched);
      for (int i = 0; i < tuples; i++) {
        enter(in, hashes[i], first + i);
      }
    }
  }

  private static void enter(Table in, long hash, int row) {
    int slot = in.home(hash);
    while (in.slots[slot] != 0) {
      slot = in.next(slot);
    }
    in.slots[slot] = in.entry(hash, row);
  }

  /** Where the set has all rows so far, it reads them in order, which is several times as fast. */
  private Table grow(long needed) {
    Table larger = newTable(Math.max(needed, 2L * count));
    if (count == end) {
      for (int row = 0; row < end; row += Rows.PAGE_ROWS) {
        enter(larger, row, Math.min(end, row + Rows.PAGE_ROWS));
      }
    } else {
      Table old = table;
      for (int entry : old.slots) {
        if (entry != 0) {
          enter(larger, hashOfRow(old.row(entry)), old.row(entry));
        }
      }
    }
    table = larger;
    return larger;
  }

  /** A table for this many tuples, whose tags leave room for the rows that will come meanwhile. */
  private Table newTable(long tuples) {
    int wanted = (int) Math.min(tuples, Rows.MAX_ROWS);
    int[] slots = new int[MIN_SLOTS + wanted + wanted / 3];
    limit = wanted + MIN_SLOTS / 2;
    long lastRow =
        Math.min(Rows.MAX_ROWS, Math.max(limit, rows.size() * 3L / 2 + TupleBatch.CAPACITY) + 1);
    return new Table(slots, -2 * Integer.highestOneBit((int) lastRow));
  }

  private long hashOfRow(int row) {
    return TupleHash.of(rows.page(row), rows.offset(row), width);
  }
}
