package dev.haltlog.evaluator.internal.terms;

import java.util.Arrays;

/**
 * Byte strings that lie side by side in pages. Each is known by its <em>address</em>, a {@code
 * long} that holds its page, its offset and its length.
 *
 * <p>One thread at a time adds. Any thread may read a string whose address it was handed safely,
 * since no page ever moves.
 */
final class ByteArena {
  private static final int FIELD_BITS = 20;
  private static final int FIELD_MASK = (1 << FIELD_BITS) - 1;

  /** In place of a length: the string has the page to itself. */
  private static final int WHOLE_PAGE = FIELD_MASK;

  private static final int MIN_PAGE_BYTES = 64;
  private static final int MAX_PAGE_BYTES = 1 << 18;

  /** A longer string gets a page of its own, so that little of a shared page stays empty. */
  private static final int MAX_SHARING_BYTES = MAX_PAGE_BYTES / 16;

  private volatile byte[][] pages = {{}};
  private int pageCount = 1;

  /**
   * The page that is being filled. Each is twice as long as the last, since most stores are small.
   */
  private byte[] open = {};

  private int openIndex;
  private int used;

  /** An arena that starts with this one's strings, and writes to none of their pages. */
  ByteArena extension() {
    ByteArena larger = new ByteArena();
    larger.pages = Arrays.copyOf(pages, pageCount);
    larger.pageCount = pageCount;
    return larger;
  }

  byte[] page(long address) {
    return pages[(int) (address >>> (2 * FIELD_BITS))];
  }

  static int offset(long address) {
    return (int) (address >>> FIELD_BITS) & FIELD_MASK;
  }

  /** The length of the string, whose page is given. */
  static int length(long address, byte[] page) {
    int length = (int) address & FIELD_MASK;
    return length == WHOLE_PAGE ? page.length : length;
  }

  /** Stores a copy of some bytes, and returns its address. */
  long add(byte[] bytes, int from, int length) {
    if (length > MAX_SHARING_BYTES) {
      return address(addPage(Arrays.copyOfRange(bytes, from, from + length)), 0, WHOLE_PAGE);
    }
    if (used + length > open.length) {
      open = new byte[Math.min(MAX_PAGE_BYTES, MIN_PAGE_BYTES + 2 * Math.max(open.length, length))];
      openIndex = addPage(open);
      used = 0;
    }
    System.arraycopy(bytes, from, open, used, length);
    used += length;
    return address(openIndex, used - length, length);
  }

  boolean holds(long address, byte[] bytes, int from, int length) {
    byte[] page = page(address);
    int offset = offset(address);
    return Arrays.equals(page, offset, offset + length(address, page), bytes, from, from + length);
  }

  /** Compares two strings byte by byte, without signs. */
  int compare(long first, long second) {
    byte[] left = page(first);
    byte[] right = page(second);
    return Arrays.compareUnsigned(
        left,
        offset(first),
        offset(first) + length(first, left),
        right,
        offset(second),
        offset(second) + length(second, right));
  }

  private static long address(int page, int offset, int length) {
    return ((long) page << (2 * FIELD_BITS)) | ((long) offset << FIELD_BITS) | length;
  }

  private int addPage(byte[] page) {
    byte[][] all = pageCount < pages.length ? pages : Arrays.copyOf(pages, 2 * pageCount);
    all[pageCount] = page;
    pages = all;
    return pageCount++;
  }
}
