package dev.haltlog.evaluator.internal.storage;

import dev.haltlog.evaluator.internal.terms.Hash;

/** A hash of 64 bits, of which all but the lowest few depend on every bit of a tuple. */
final class TupleHash {
  private TupleHash() {}

  static long of(int value) {
    return finish(mix(0, value));
  }

  /** The hash of {@code width} values from {@code from} on. */
  static long of(int[] cells, int from, int width) {
    long hash = 0;
    for (int column = 0; column < width; column++) {
      hash = mix(hash, cells[from + column]);
    }
    return finish(hash);
  }

  /** Adds one more value to a hash that starts at 0. */
  static long mix(long hash, int value) {
    return (Long.rotateLeft(hash, 29) + value) * Hash.GOLDEN_RATIO_64;
  }

  /** One product alone sends the values of some strides to neighbouring slots. */
  static long finish(long hash) {
    return (hash ^ hash >>> 32) * Hash.GOLDEN_RATIO_64;
  }

  /** Scales the upper half of a hash to a table of any size, with no division. */
  static int slot(long hash, int slots) {
    return (int) (((hash >>> 32) * slots) >>> 32);
  }
}
