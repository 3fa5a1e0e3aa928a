package dev.haltlog.evaluator.internal.terms;

/**
 * Fibonacci hashing. A product with the golden ratio spreads neighbouring keys evenly, but only in
 * its upper bits, since a bit of a product depends on no higher bit of the key. So a hash is always
 * taken from the top of the product.
 */
public final class Hash {
  /** 2^64 divided by the golden ratio. */
  public static final long GOLDEN_RATIO_64 = 0x9E3779B97F4A7C15L;

  /** 2^32 divided by the golden ratio. */
  public static final int GOLDEN_RATIO_32 = 0x9E3779B9;

  private Hash() {}

  /** The hash of {@code length} values from {@code from} on. */
  public static int of(int seed, int[] values, int from, int length) {
    long hash = seed;
    for (int i = 0; i < length; i++) {
      hash = (hash + values[from + i]) * GOLDEN_RATIO_64;
      hash ^= hash >>> 32;
    }
    return finish(hash);
  }

  /** Adds one more character or value to a hash that starts at 0, and that {@link #finish} ends. */
  public static long step(long hash, int character) {
    return hash * 1_000_003 + character;
  }

  /** Mixes a hash, so that its low bits can choose a slot. */
  public static int finish(long hash) {
    return (int) ((hash * GOLDEN_RATIO_64) >>> 32);
  }
}
