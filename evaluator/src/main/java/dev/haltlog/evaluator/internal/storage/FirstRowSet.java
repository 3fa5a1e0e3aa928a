package dev.haltlog.evaluator.internal.storage;

import java.lang.invoke.VarHandle;
import java.util.Arrays;

/**
 * The form of a relation's set for tuples that have a {@link Placement}. An array gives the first
 * row at each place, and only further rows go into a hash set. Unlike a hash, a place lies near
 * those that were used just before, and so is mostly in the CPU's cache.
 *
 * <p>Threads add under the lock of the rows, and read without it. A cell is written after its row,
 * behind a release fence, and never changes.
 */
final class FirstRowSet implements MembershipSet {
  private static final int PAGE_BITS = 8;
  private static final int PAGE_CELLS = 1 << PAGE_BITS;
  private static final int MAX_CELLS_PER_ROW = 6;
  private static final int FREE_CELLS = 1 << 20;
  private static final int FREE_FURTHER_ROWS = 1 << 13;
  private static final int[] EMPTY_PAGE = new int[PAGE_CELLS];

  private final Rows rows;
  private final int width;
  private final Placement placement;
  private final RowHashSet further;

  /**
   * For each place, the number plus 1 of its first row. A page is made when it is first written.
   */
  private volatile int[][] pages = {};

  private long cells;

  FirstRowSet(Rows rows, Placement placement) {
    this.rows = rows;
    this.width = rows.width();
    this.placement = placement;
    this.further = new RowHashSet(rows, 0);
  }

  /** Whether most tuples share a place or have none, or most places are empty. */
  boolean isWasteful() {
    return further.size() - FREE_FURTHER_ROWS > rows.size() / 2
        || cells > (long) MAX_CELLS_PER_ROW * rows.size() + FREE_CELLS;
  }

  /**
   * Whether a tenth of the tuples went into the hash set, so that another placement may be better.
   */
  boolean isOutgrown() {
    return further.size() > rows.size() / 10;
  }

  boolean isPacked() {
    return placement instanceof PackedColumns;
  }

  @Override
  public boolean contains(int[] tuple) {
    int place = placement.of(tuple, 0);
    if (place < 0) {
      return further.contains(tuple);
    }
    int first = firstRowPlusOne(place);
    return first != 0 && (isAt(first, tuple, 0) || further.contains(tuple));
  }

  @Override
  public boolean add(int[] tuple) {
    return add(placement.of(tuple, 0), tuple, 0);
  }

  /** Most of the work is done before the lock is taken. */
  @Override
  public int addConcurrently(TupleBatch batch) {
    int[] tuples = batch.cells;
    prefetch(batch);
    int missing = 0;
    for (int i = 0; i < batch.count; i++) {
      if (batch.touched[i] == 0 || !isAt(batch.touched[i], tuples, i * width)) {
        batch.touched[missing++] = i;
      }
    }
    return missing == 0 ? 0 : addListed(batch, missing);
  }

  @Override
  public long cells() {
    return cells;
  }

  /** It leaves in the batch each tuple's place, and the first row there plus 1. */
  @Override
  public void prefetch(TupleBatch batch) {
    int[] places = batch.places;
    for (int i = 0; i < batch.count; i++) {
      places[i] = placement.of(batch.cells, i * width);
    }
    for (int i = 0; i < batch.count; i++) {
      batch.touched[i] = places[i] < 0 ? 0 : firstRowPlusOne(places[i]);
    }
  }

  /**
   * Adds the tuples whose indexes in the batch are the first {@code listed} in its scratch space.
   * Those that are the first at their place go in together, and the others one by one.
   */
  private int addListed(TupleBatch batch, int listed) {
    int[] indexes = batch.touched;
    synchronized (rows) {
      int first = rows.size();
      int row = first;
      int others = 0;
      rows.reserve(listed);
      for (int i = 0; i < listed; i++) {
        int place = batch.places[indexes[i]];
        if (place >= 0 && firstRowPlusOne(place) == 0) {
          rows.write(row, batch.cells, indexes[i] * width);
          setFirstRow(place, row++);
        } else {
          indexes[others++] = indexes[i];
        }
      }
      rows.extendTo(row);
      for (int i = 0; i < others; i++) {
        add(batch.places[indexes[i]], batch.cells, indexes[i] * width);
      }
      return rows.size() - first;
    }
  }

  @Override
  public void include(int from, int to) {
    for (int row = from; row < to; row++) {
      int place = placement.of(rows.page(row), rows.offset(row));
      if (place >= 0 && firstRowPlusOne(place) == 0) {
        setFirstRow(place, row);
      } else {
        further.include(row, row + 1);
      }
    }
  }

  private boolean add(int place, int[] tuples, int at) {
    int first = place < 0 ? 0 : firstRowPlusOne(place);
    if (place < 0 || first != 0) {
      return (first == 0 || !isAt(first, tuples, at)) && further.add(tuples, at);
    }
    rows.add(tuples, at);
    setFirstRow(place, rows.size() - 1);
    return true;
  }

  /** Whether the tuple is that of the first row at its place. */
  private boolean isAt(int firstRowPlusOne, int[] tuples, int at) {
    VarHandle.acquireFence();
    return rows.holds(firstRowPlusOne - 1, tuples, at);
  }

  private int firstRowPlusOne(int place) {
    int[][] all = pages;
    int index = place >>> PAGE_BITS;
    return index < all.length ? all[index][place & (PAGE_CELLS - 1)] : 0;
  }

  @SuppressWarnings("ReferenceEquality")
  private void setFirstRow(int place, int row) {
    int[][] all = pages;
    int index = place >>> PAGE_BITS;
    if (index >= all.length || all[index] == EMPTY_PAGE) {
      all = addPage(index);
    }
    VarHandle.releaseFence();
    all[index][place & (PAGE_CELLS - 1)] = row + 1;
  }

  private int[][] addPage(int index) {
    int[][] all = pages;
    if (index >= all.length) {
      int known = all.length;
      all = Arrays.copyOf(all, index + index / 2 + 1);
      Arrays.fill(all, known, all.length, EMPTY_PAGE);
      cells += all.length - known;
    }
    all[index] = new int[PAGE_CELLS];
    cells += PAGE_CELLS;
    pages = all;
    return all;
  }
}
