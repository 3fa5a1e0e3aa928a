package dev.haltlog.evaluator.internal.storage;

import dev.haltlog.evaluator.internal.control.LimitReached;
import dev.haltlog.evaluator.internal.terms.Hash;
import dev.haltlog.evaluator.internal.terms.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Consumer;

/**
 * An append-only list of tuples of one width. They lie in pages, so growing copies at most the
 * first page, and lists can share their full pages.
 *
 * <p>One thread at a time appends. Others may meanwhile read, without a lock, the rows that were
 * there when they were handed the list or its size. Appending writes no such row, and a first page
 * or a table of pages that grows is replaced by a complete copy through a volatile field. Only
 * {@link RowClustering} moves rows, and only those that no reader knows of yet.
 */
public final class Rows {
  public static final int PAGE_BITS = 13;
  public static final int PAGE_MASK = (1 << PAGE_BITS) - 1;
  static final int PAGE_ROWS = 1 << PAGE_BITS;
  static final int MAX_ROWS = 1 << 30;

  /** What {@link #growAhead} adds at a time: the size of one of the system's huge pages. */
  private static final int CELLS_AHEAD = 1 << 19;

  /** It adds that only to a list which is this many times as long. */
  private static final int MIN_LENGTHS_AHEAD = 8;

  private final int width;

  /** The same object in a list and in all its {@link #frozen} prefixes. */
  private final Object lineage;

  /** The first page starts short and doubles, since most relations are small. */
  private volatile int[][] pages = {{}};

  /** The rows that fit before more room must be made. */
  private int capacity;

  private int size;
  private boolean isGrowingAhead;

  public Rows(int width) {
    this(width, new Object());
  }

  private Rows(int width, Object lineage) {
    this.width = width;
    this.lineage = lineage;
  }

  /**
   * A read-only snapshot of the rows so far. It shares their pages with this list, which may go on
   * growing.
   */
  public Rows frozen() {
    Rows prefix = new Rows(width, lineage);
    prefix.pages = pages.clone();
    prefix.size = size;
    return prefix;
  }

  /** Whether the other is known to be an earlier state of this list. */
  public boolean startsWith(Rows other) {
    return lineage.equals(other.lineage) && other.size <= size;
  }

  public int width() {
    return width;
  }

  public int size() {
    return size;
  }

  public int get(int row, int column) {
    return page(row)[offset(row) + column];
  }

  /** Copies a row into the tuple. */
  public void copy(int row, int[] tuple) {
    int[] page = page(row);
    for (int column = 0, at = offset(row); column < width; column++) {
      tuple[column] = page[at + column];
    }
  }

  /** Visits the rows from {@code first} on, in an array that is reused. */
  public void forEach(int first, Consumer<int[]> visitor) {
    int[] tuple = new int[width];
    for (int row = first; row < size; row++) {
      copy(row, tuple);
      visitor.accept(tuple);
    }
  }

  /** The array that holds the row, from its {@link #offset} on. */
  public int[] page(int row) {
    return pages[row >>> PAGE_BITS];
  }

  public int offset(int row) {
    return (row & PAGE_MASK) * width;
  }

  public void add(int[] tuple) {
    add(tuple, 0);
  }

  /** Appends the tuple that starts at this offset. */
  void add(int[] cells, int at) {
    if (size == capacity) {
      makeRoom();
    }
    write(size, cells, at);
    size++;
  }

  /**
   * Makes room to {@link #write} this many more rows, which {@link #extendTo} then appends at once.
   * Each change of the size takes a line of the cache from all threads that read the list.
   */
  void reserve(int count) {
    while (capacity - size < count) {
      makeRoom();
    }
  }

  /** Fills a reserved row with the tuple that starts at this offset. */
  void write(int row, int[] cells, int at) {
    int[] page = page(row);
    for (int column = 0, start = offset(row); column < width; column++) {
      page[start + column] = cells[at + column];
    }
  }

  void extendTo(int end) {
    size = end;
  }

  /** Appends the first {@code count} tuples that lie one after another in the array. */
  public void addAll(int[] tuples, int count) {
    for (int done = 0; done < count; ) {
      if (size == capacity) {
        makeRoom();
      }
      int fitting =
          Math.min(count - done, Math.min(capacity - size, PAGE_ROWS - (size & PAGE_MASK)));
      System.arraycopy(tuples, done * width, page(size), offset(size), fitting * width);
      size += fitting;
      done += fitting;
    }
  }

  /** {@link #addAll} for one of several threads that append. */
  void addAllLocked(int[] tuples, int count) {
    if (count > 0) {
      synchronized (this) {
        addAll(tuples, count);
      }
    }
  }

  /**
   * For one of several threads that append: adds pages to a long list before they are needed, and
   * outside its lock. The first write to fresh memory is slow, and would hold up all the others.
   */
  void growAhead() {
    int rowsAhead = Math.max(1, CELLS_AHEAD / width / PAGE_ROWS) * PAGE_ROWS;
    if (size / MIN_LENGTHS_AHEAD < rowsAhead || capacity - size > rowsAhead || !startGrowing()) {
      return;
    }
    int[][] fresh = new int[rowsAhead / PAGE_ROWS][PAGE_ROWS * width];
    synchronized (this) {
      isGrowingAhead = false;
      for (int page = 0; page < fresh.length && capacity < MAX_ROWS; page++) {
        addPage(fresh[page]);
      }
    }
  }

  private synchronized boolean startGrowing() {
    boolean wasIdle = !isGrowingAhead;
    isGrowingAhead = true;
    return wasIdle;
  }

  /** A list without the marked rows. A short one keeps its order, and a long one shares pages. */
  public Rows except(BitSet marked) {
    Rows kept = new Rows(width);
    if (size > PAGE_ROWS) {
      kept.shareAllExcept(this, marked);
      return kept;
    }
    for (int row = marked.nextClearBit(0); row < size; row = marked.nextClearBit(row + 1)) {
      kept.add(page(row), offset(row));
    }
    return kept;
  }

  /**
   * Fills this empty list with the other's rows, but for the marked ones, whose places the last
   * rows take. Only the pages that change are copied, and the last, to which rows may be appended.
   */
  void shareAllExcept(Rows source, BitSet marked) {
    int count = source.size - marked.cardinality();
    if (count == 0) {
      return;
    }
    int[][] own = Arrays.copyOf(source.pages, ((count - 1) >>> PAGE_BITS) + 1);
    int copied = -1;
    int filler = count - 1;
    for (int gap = marked.nextSetBit(0);
        0 <= gap && gap < count;
        gap = marked.nextSetBit(gap + 1)) {
      if (gap >>> PAGE_BITS != copied) {
        copied = gap >>> PAGE_BITS;
        own[copied] = own[copied].clone();
      }
      filler = marked.nextClearBit(filler + 1);
      System.arraycopy(source.page(filler), offset(filler), own[copied], offset(gap), width);
    }
    capacity = count < PAGE_ROWS ? count : own.length * PAGE_ROWS;
    own[own.length - 1] = Arrays.copyOf(own[own.length - 1], Math.min(capacity, PAGE_ROWS) * width);
    pages = own;
    size = count;
  }

  /** Fills the array with the rows from {@code first} on. */
  void read(int first, int[] cells) {
    for (int row = first, done = 0; done < cells.length; row = (row | PAGE_MASK) + 1) {
      int start = offset(row);
      int length = Math.min(cells.length - done, page(row).length - start);
      System.arraycopy(page(row), start, cells, done, length);
      done += length;
    }
  }

  boolean holds(int row, int[] tuple) {
    return holds(row, tuple, 0);
  }

  /** Whether the row equals the tuple that starts at this offset. */
  boolean holds(int row, int[] cells, int at) {
    int[] page = page(row);
    for (int column = 0, start = offset(row); column < width; column++) {
      if (page[start + column] != cells[at + column]) {
        return false;
      }
    }
    return true;
  }

  int hash(int row) {
    return Hash.of(0, page(row), offset(row), width);
  }

  private void makeRoom() {
    if (capacity < PAGE_ROWS) {
      int longer = Math.min(PAGE_ROWS, Math.max(2, 2 * capacity));
      pages = new int[][] {Arrays.copyOf(pages[0], longer * width)};
      capacity = longer;
      return;
    }
    if (capacity == MAX_ROWS) {
      throw LimitReached.capacity("a relation has more than " + MAX_ROWS + " tuples");
    }
    addPage(new int[IntArrays.length((long) PAGE_ROWS * width, "a page's tuples")]);
  }

  private void addPage(int[] page) {
    int index = capacity >>> PAGE_BITS;
    int[][] all = index < pages.length ? pages : Arrays.copyOf(pages, 2 * index);
    all[index] = page;
    pages = all;
    capacity += PAGE_ROWS;
  }
}
