package dev.haltlog.jdbc.internal.runtime;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Several values as one key of a hash table. It shares the row's array unless a cell needs another
 * form as a key, so the row must not change afterwards.
 */
final class RowKey {
  /**
   * Small, so that rows which arrive in order fall into nearby buckets. That saves more in cache
   * misses than the collisions cost.
   */
  private static final int MULTIPLIER = 31;

  private final @Nullable Object[] keys;
  private final int hash;

  @SuppressWarnings("ReferenceEquality") // Most values are their own keys.
  RowKey(@Nullable Object[] row) {
    @Nullable Object[] keys = row;
    int hash = 0;
    for (int i = 0; i < row.length; i++) {
      Object key = SqlValues.key(row[i]);
      if (key != row[i]) {
        keys = keys == row ? Arrays.copyOf(row, row.length, Object[].class) : keys;
        keys[i] = key;
      }
      hash = hash * MULTIPLIER + Objects.hashCode(key);
    }
    this.keys = keys;
    this.hash = hash;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof RowKey that && Arrays.equals(keys, that.keys);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
