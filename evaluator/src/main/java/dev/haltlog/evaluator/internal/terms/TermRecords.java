package dev.haltlog.evaluator.internal.terms;

import dev.haltlog.evaluator.internal.control.LimitReached;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;

/**
 * The records of a store's symbols and compound terms, in pages. A record's functor and arguments
 * are written once, before anyone is handed its value.
 *
 * <p>One thread alone appends records one by one. Several threads each {@link #reserve} a range,
 * and what they leave of it stays <em>unused</em>. Any thread may read without a lock, since a
 * first page or a table of pages that grows is replaced by a complete copy through a volatile
 * field.
 */
final class TermRecords {
  private static final int MAX_RECORDS = 1 << 29;
  private static final int PAGE_BITS = 13;
  private static final int PAGE_RECORDS = 1 << PAGE_BITS;
  private static final int WIDE_PAGE_BITS = 14;
  private static final int WIDE_PAGE_CELLS = 1 << WIDE_PAGE_BITS;

  /** A term with more arguments is <em>wide</em>, and has them outside its record. */
  static final int MAX_NARROW_ARITY = 2;

  /** The functor of an unused record. No record holds an integer. */
  private static final int UNUSED = Functors.INTEGER;

  // The fields of a record. The two cells of CONTENTS hold the arguments, or a wide term's address
  // of them. NEWEST_PARENT starts the list of the terms whose youngest argument this term is, and
  // OLDER_SIBLING links that list. The value 0, which is inline, ends it.
  private static final int FUNCTOR = 0;
  private static final int CONTENTS = 1;
  private static final int NEWEST_PARENT = 3;
  private static final int OLDER_SIBLING = 4;
  private static final int RECORD_CELLS = 5;
  private static final int RECORDS_PER_CACHE_LINE = 3;

  /** Holds the handle apart, since making one slows the start of a run that has no use for it. */
  private static final class Cells {
    static final VarHandle HANDLE = MethodHandles.arrayElementVarHandle(int[].class);
  }

  private volatile int[][] pages = {new int[8 * RECORD_CELLS]};
  private int count;

  /** The records that the pages have room for. */
  private int capacity = 8;

  /** The arguments of the wide terms. An address is a page's number and an offset. */
  private volatile int[][] widePages = {{}};

  private int lastWidePage;
  private int wideUsed;

  TermRecords copy() {
    TermRecords copy = new TermRecords();
    copy.pages = copyOf(pages);
    copy.count = count;
    copy.capacity = capacity;
    copy.widePages = copyOf(widePages);
    copy.lastWidePage = lastWidePage;
    copy.wideUsed = wideUsed;
    return copy;
  }

  /** The number of records, the unused ones included. */
  int count() {
    return count;
  }

  boolean isUsed(int value) {
    return functor(value) != UNUSED;
  }

  int functor(int value) {
    return page(value)[offset(value) + FUNCTOR];
  }

  int argument(int value, int index, int arity) {
    return arity <= MAX_NARROW_ARITY
        ? page(value)[offset(value) + CONTENTS + index]
        : wideArgument(page(value)[offset(value) + CONTENTS], index);
  }

  /** Whether the record is that of this term. */
  boolean holds(int value, int functor, int[] arguments, int arity) {
    int[] page = page(value);
    int at = offset(value);
    if (page[at + FUNCTOR] != functor) {
      return false;
    }
    if (arity > MAX_NARROW_ARITY) {
      int address = page[at + CONTENTS];
      return IntArrays.regionEquals(widePage(address), wideOffset(address), arguments, arity);
    }
    return arity == 0
        || (page[at + CONTENTS] == arguments[0]
            && page[at + CONTENTS + arity - 1] == arguments[arity - 1]);
  }

  int newestParent(int value) {
    int newest = page(value)[offset(value) + NEWEST_PARENT];
    VarHandle.acquireFence();
    return newest;
  }

  int olderSibling(int value) {
    return page(value)[offset(value) + OLDER_SIBLING];
  }

  void setNewestParent(int value, int parent) {
    page(value)[offset(value) + NEWEST_PARENT] = parent;
  }

  /**
   * Sets the newest parent if it is still the expected one, and so publishes the new one's record.
   */
  boolean replaceNewestParent(int value, int expected, int parent) {
    return Cells.HANDLE.compareAndSet(page(value), offset(value) + NEWEST_PARENT, expected, parent);
  }

  /**
   * Fills a record.
   *
   * @param address where a wide term's arguments go
   */
  void write(int value, int functor, int[] arguments, int arity, int address, int olderSibling) {
    int[] page = page(value);
    int at = offset(value);
    page[at + FUNCTOR] = functor;
    page[at + OLDER_SIBLING] = olderSibling;
    if (arity > MAX_NARROW_ARITY) {
      page[at + CONTENTS] = address;
      System.arraycopy(arguments, 0, widePage(address), wideOffset(address), arity);
    } else if (arity > 0) {
      page[at + CONTENTS] = arguments[0];
      page[at + CONTENTS + arity - 1] = arguments[arity - 1];
    }
  }

  /** Makes a record unused again that nobody was handed. */
  void erase(int value) {
    page(value)[offset(value) + FUNCTOR] = UNUSED;
  }

  /** Appends unused records, and returns the value of the first. For one thread at a time. */
  int reserve(int records) {
    while (count + records > capacity) {
      addRoom();
    }
    count += records;
    return TermStore.FIRST_RECORD + count - records;
  }

  /** Writes to unused records, so that they come into this thread's cache together. */
  void touch(int first, int records) {
    for (int value = first; value < first + records; value += RECORDS_PER_CACHE_LINE) {
      erase(value);
    }
  }

  /** The address of so many cells for wide terms' arguments. For one thread at a time. */
  int reserveWide(int cells) {
    int[][] all = widePages;
    if (cells > all[lastWidePage].length - wideUsed) {
      if (lastWidePage == 0 && wideUsed + cells <= WIDE_PAGE_CELLS) {
        growFirstWidePage(Math.min(WIDE_PAGE_CELLS, 2 * (wideUsed + cells)));
      } else {
        addWidePage(Math.max(cells, WIDE_PAGE_CELLS));
      }
    }
    wideUsed += cells;
    return lastWidePage << WIDE_PAGE_BITS | (wideUsed - cells);
  }

  /**
   * Gives the first pages their full size, since copying one would lose another thread's writes.
   */
  void prepareForThreads() {
    while (capacity < PAGE_RECORDS) {
      addRoom();
    }
    if (lastWidePage == 0 && widePages[0].length < WIDE_PAGE_CELLS) {
      growFirstWidePage(WIDE_PAGE_CELLS);
    }
  }

  private int[] page(int value) {
    return pages[(value - TermStore.FIRST_RECORD) >>> PAGE_BITS];
  }

  /** The low bits of {@link TermStore#FIRST_RECORD} are 0, so those of a value are its place. */
  private static int offset(int value) {
    return (value & (PAGE_RECORDS - 1)) * RECORD_CELLS;
  }

  private int wideArgument(int address, int index) {
    return widePage(address)[wideOffset(address) + index];
  }

  private int[] widePage(int address) {
    return widePages[address >>> WIDE_PAGE_BITS];
  }

  private static int wideOffset(int address) {
    return address & (WIDE_PAGE_CELLS - 1);
  }

  private void addRoom() {
    if (capacity < PAGE_RECORDS) {
      pages = new int[][] {Arrays.copyOf(pages[0], 2 * capacity * RECORD_CELLS)};
      capacity *= 2;
      return;
    }
    if (capacity == MAX_RECORDS) {
      throw LimitReached.capacity("there are more than " + MAX_RECORDS + " terms");
    }
    pages = withPage(pages, capacity >>> PAGE_BITS, PAGE_RECORDS * RECORD_CELLS);
    capacity += PAGE_RECORDS;
  }

  private void growFirstWidePage(int cells) {
    widePages = new int[][] {Arrays.copyOf(widePages[0], cells)};
  }

  private void addWidePage(int cells) {
    if (lastWidePage + 1 == 1 << (Integer.SIZE - WIDE_PAGE_BITS)) {
      throw LimitReached.capacity("the terms have too many arguments in all");
    }
    widePages = withPage(widePages, lastWidePage + 1, cells);
    lastWidePage++;
    wideUsed = 0;
  }

  private static int[][] withPage(int[][] known, int index, int cells) {
    int[][] all = index < known.length ? known : Arrays.copyOf(known, 2 * index);
    all[index] = new int[cells];
    return all;
  }

  private static int[][] copyOf(int[][] originals) {
    int[][] copies = originals.clone();
    for (int page = 0; page < copies.length && copies[page] != null; page++) {
      copies[page] = copies[page].clone();
    }
    return copies;
  }
}
