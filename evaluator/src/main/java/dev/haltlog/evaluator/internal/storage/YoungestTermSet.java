package dev.haltlog.evaluator.internal.storage;

import dev.haltlog.evaluator.internal.terms.TermStore;
import java.lang.invoke.VarHandle;
import java.util.Arrays;

/**
 * Finds duplicates among tuples that hold newly built terms. Few tuples share their
 * <em>youngest</em> term, the one that was interned last, and it is still in the CPU's cache. So an
 * array over the new terms gives the first row with each youngest term, and only further rows go
 * into a hash set.
 *
 * <p>Threads add under the lock of the rows, and read without it. A cell is written after its row,
 * behind a release fence, and never changes.
 */
final class YoungestTermSet implements MembershipSet {
  private static final int PAGE_BITS = 8;
  private static final int PAGE_CELLS = 1 << PAGE_BITS;
  private static final int MAX_CELLS_PER_ROW = 8;
  private static final int FREE_CELLS = 1 << 16;
  private static final int[] EMPTY_PAGE = new int[PAGE_CELLS];

  private final Rows rows;
  private final int width;
  private final RowHashSet further;

  /** The first term that was interned after this set was made. */
  private final int firstNewTerm;

  /** For each new term, the number plus 1 of the first row whose youngest term it is. */
  private volatile int[][] pages = {};

  private long cells;

  YoungestTermSet(Rows rows, TermStore terms) {
    this.rows = rows;
    this.width = rows.width();
    this.further = new RowHashSet(rows, 0);
    this.firstNewTerm = TermStore.MISSING + terms.size();
  }

  /** Whether the tuples share their terms after all, or have only a few of the new ones. */
  boolean isWasteful() {
    return further.size() > rows.size() / 2 + FREE_CELLS
        || cells > (long) MAX_CELLS_PER_ROW * rows.size() + FREE_CELLS;
  }

  @Override
  public boolean contains(int[] tuple) {
    int term = youngest(tuple, 0);
    if (term < 0) {
      return further.contains(tuple);
    }
    int first = firstRowPlusOne(term);
    VarHandle.acquireFence();
    return first != 0 && (rows.holds(first - 1, tuple, 0) || further.contains(tuple));
  }

  @Override
  public boolean add(int[] tuple) {
    return add(tuple, 0);
  }

  @Override
  public int addConcurrently(TupleBatch batch) {
    int added = 0;
    synchronized (rows) {
      for (int i = 0; i < batch.count; i++) {
        added += add(batch.cells, i * width) ? 1 : 0;
      }
    }
    return added;
  }

  @Override
  public void include(int from, int to) {
    for (int row = from; row < to; row++) {
      int term = youngest(rows.page(row), rows.offset(row));
      if (term >= 0 && firstRowPlusOne(term) == 0) {
        setFirstRow(term, row);
      } else {
        further.include(row, row + 1);
      }
    }
  }

  private boolean add(int[] tuples, int at) {
    int term = youngest(tuples, at);
    int first = term < 0 ? 0 : firstRowPlusOne(term);
    if (term < 0 || first != 0) {
      return (first == 0 || !rows.holds(first - 1, tuples, at)) && further.add(tuples, at);
    }
    rows.add(tuples, at);
    VarHandle.releaseFence();
    setFirstRow(term, rows.size() - 1);
    return true;
  }

  /** The place of the tuple's youngest term among the new terms, or -1 if it has no new term. */
  private int youngest(int[] tuples, int at) {
    int youngest = firstNewTerm - 1;
    for (int column = 0; column < width; column++) {
      int value = tuples[at + column];
      youngest = TermStore.isInline(value) ? youngest : Math.max(youngest, value);
    }
    return youngest - firstNewTerm;
  }

  private int firstRowPlusOne(int term) {
    int[][] all = pages;
    int index = term >>> PAGE_BITS;
    return index < all.length ? all[index][term & (PAGE_CELLS - 1)] : 0;
  }

  @SuppressWarnings("ReferenceEquality")
  private void setFirstRow(int term, int row) {
    int[][] all = pages;
    int index = term >>> PAGE_BITS;
    if (index >= all.length || all[index] == EMPTY_PAGE) {
      all = addPage(index);
    }
    all[index][term & (PAGE_CELLS - 1)] = row + 1;
  }

  private int[][] addPage(int index) {
    int[][] all = pages;
    if (index >= all.length) {
      int known = all.length;
      all = Arrays.copyOf(all, 2 * index + 1);
      Arrays.fill(all, known, all.length, EMPTY_PAGE);
      cells += all.length - known;
    }
    all[index] = new int[PAGE_CELLS];
    cells += PAGE_CELLS;
    pages = all;
    return all;
  }
}
