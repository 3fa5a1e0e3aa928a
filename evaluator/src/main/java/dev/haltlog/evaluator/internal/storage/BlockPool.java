package dev.haltlog.evaluator.internal.storage;

import dev.haltlog.evaluator.internal.control.LimitReached;
import dev.haltlog.evaluator.internal.terms.IntArrays;
import java.util.Arrays;

/**
 * The memory of an index: blocks of cells, in pages, so that growing copies at most the first page.
 * A block's address is its page's number and its offset. Addresses are positive, and 0 is that of
 * an empty block that is never written.
 */
final class BlockPool {
  private static final int OFFSET_BITS = 16;
  private static final int PAGE_CELLS = 1 << OFFSET_BITS;
  private static final int MAX_PAGES = 1 << (Integer.SIZE - 1 - OFFSET_BITS);

  /** A larger block gets a page of its own, so that little is lost at the end of a page. */
  private static final int MAX_SHARED_CELLS = PAGE_CELLS / 2;

  private static final int[] FREED = {};

  private int[][] pages;
  private int pageCount = 1;

  /** The page that is being filled. */
  private int current;

  private int used;

  BlockPool(int emptyBlockCells) {
    this.pages = new int[][] {new int[emptyBlockCells]};
    this.used = emptyBlockCells;
  }

  static int offset(int block) {
    return block & (PAGE_CELLS - 1);
  }

  int[] page(int block) {
    return pages[block >>> OFFSET_BITS];
  }

  /** A block of zeros. Making it may replace the array of another block. */
  int allocate(long cells) {
    if (cells > MAX_SHARED_CELLS) {
      return addPage(IntArrays.length(cells, "an index's entries")) << OFFSET_BITS;
    }
    int end = used + (int) cells;
    if (end > PAGE_CELLS) {
      current = addPage(PAGE_CELLS);
      end = (int) cells;
    } else if (end > pages[current].length) {
      pages[current] = Arrays.copyOf(pages[current], Math.min(PAGE_CELLS, 2 * end));
    }
    used = end;
    return current << OFFSET_BITS | (end - (int) cells);
  }

  /** Frees a block of this size if it has a page of its own, and returns whether it had. */
  boolean freeIfLarge(int block, long cells) {
    if (cells > MAX_SHARED_CELLS) {
      pages[block >>> OFFSET_BITS] = FREED;
    }
    return cells > MAX_SHARED_CELLS;
  }

  private int addPage(int cells) {
    if (pageCount == MAX_PAGES) {
      throw LimitReached.capacity("an index needs more than " + MAX_PAGES + " pages");
    }
    if (pageCount == pages.length) {
      pages = Arrays.copyOf(pages, 2 * pageCount);
    }
    pages[pageCount] = new int[cells];
    return pageCount++;
  }
}
