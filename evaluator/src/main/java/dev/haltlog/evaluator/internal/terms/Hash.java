package dev.haltlog.evaluator.internal.terms;

/** Hashes and compares runs of values. */
public final class Hash {
  private Hash() {}

  public static int of(int seed, int[] values, int from, int length) {
    long hash = seed;
    for (int i = 0; i < length; i++) {
      hash = (hash + values[from + i]) * 0x9E3779B97F4A7C15L;
      hash ^= hash >>> 32;
    }
    return finish(hash);
  }

  /** Takes in one character of a text. */
  public static long step(long hash, int character) {
    return hash * 1_000_003 + character;
  }

  public static int finish(long hash) {
    return (int) ((hash * 0x9E3779B97F4A7C15L) >>> 32);
  }

  /** Whether {@code stored}, read from {@code from}, starts like {@code wanted}. */
  public static boolean same(int[] stored, int from, int[] wanted, int length) {
    for (int i = 0; i < length; i++) {
      if (stored[from + i] != wanted[i]) {
        return false;
      }
    }
    return true;
  }
}
