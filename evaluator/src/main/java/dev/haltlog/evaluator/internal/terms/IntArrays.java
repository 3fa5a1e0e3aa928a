package dev.haltlog.evaluator.internal.terms;

import dev.haltlog.evaluator.internal.control.LimitReached;
import java.util.Arrays;

/**
 * Operations on {@code int} arrays. Those that size one throw {@link LimitReached} beyond the JVM's
 * limit, and take a description of its {@code contents} for the message.
 */
public final class IntArrays {
  private static final int MAX_LENGTH = Integer.MAX_VALUE - 16;

  private IntArrays() {}

  /** The array, or a longer copy if it has fewer than {@code needed} cells. */
  public static int[] withRoom(int[] array, long needed, String contents) {
    return needed <= array.length
        ? array
        : Arrays.copyOf(array, (int) Math.min(MAX_LENGTH, length(needed, contents) * 2L));
  }

  /** The number of cells, if an array can have that many. */
  public static int length(long cells, String contents) {
    if (cells > MAX_LENGTH) {
      throw LimitReached.capacity(contents + " need more than " + MAX_LENGTH + " cells");
    }
    return (int) cells;
  }

  /**
   * Whether the {@code length} cells of {@code stored} from {@code from} on equal the first cells
   * of {@code wanted}.
   */
  public static boolean regionEquals(int[] stored, int from, int[] wanted, int length) {
    for (int i = 0; i < length; i++) {
      if (stored[from + i] != wanted[i]) {
        return false;
      }
    }
    return true;
  }
}
