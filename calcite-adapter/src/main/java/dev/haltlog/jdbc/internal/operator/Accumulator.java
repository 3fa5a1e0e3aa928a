package dev.haltlog.jdbc.internal.operator;

import org.jspecify.annotations.Nullable;

/** The state of one aggregate function over the rows that it has seen. */
interface Accumulator {
  void add(Object[] row);

  /** The value for the rows so far. More rows may be added afterwards. */
  @Nullable Object result();

  /** An accumulator that can take over another's rows at once, which speeds up sliding frames. */
  interface Mergeable extends Accumulator {
    /** {@code later} is of the same class, and has seen the rows that follow this one's. */
    void merge(Accumulator later);
  }
}
