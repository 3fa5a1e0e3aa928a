package dev.haltlog.evaluator.internal.terms;

import dev.haltlog.evaluator.internal.control.LimitReached;
import java.util.Arrays;

/** Grows arrays up to the JVM's limit, and refuses clearly beyond it. */
public final class IntArrays {
  private static final int LONGEST = Integer.MAX_VALUE - 16;

  private IntArrays() {}

  /** The array, or a longer copy if it has fewer than {@code needed} cells. */
  public static int[] withRoom(int[] array, long needed, String contents) {
    return needed <= array.length
        ? array
        : Arrays.copyOf(array, (int) Math.min(LONGEST, length(needed, contents) * 2L));
  }

  /** The number of cells, if an array can have that many. */
  public static int length(long cells, String contents) {
    if (cells > LONGEST) {
      throw LimitReached.capacity(contents + " need more than " + LONGEST + " cells");
    }
    return (int) cells;
  }
}
