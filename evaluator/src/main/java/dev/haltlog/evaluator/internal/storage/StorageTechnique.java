package dev.haltlog.evaluator.internal.storage;

import dev.haltlog.evaluator.internal.control.Technique;

/** The ways of storing that are chosen only for some data. */
public enum StorageTechnique implements Technique {
  /** Duplicates are found through a {@link RowHashSet}. */
  ROW_HASHING,
  /** A {@link TupleBitSet} holds codes in place of its last column's values. */
  VALUE_CODES,
  /** Duplicates are found through a {@link BitMatrix}. */
  BIT_MATRIX,
  /** Tuples are placed by {@link PackedColumns}. */
  PACKED_COLUMNS,
  /** Tuples are placed by their youngest term. It is never forced. */
  YOUNGEST_TERMS,
  /** A relation shares the pages of loaded rows. */
  SHARED_PAGES,
  /** An index counts its keys' rows first, and gives each key a block of just that size. */
  BULK_INDEXING,
  /** An index packs a key of several values into one. It is never forced. */
  PACKED_KEYS,
  /** An index hashes a key of several values. */
  HASHED_KEYS,
  /** A rule that cannot repeat a tuple appends with no test. It is never forced. */
  UNCHECKED_APPEND,
  /** A rule fires group by group, and seeks duplicates only within a group. */
  GROUPED_FIRING,
  /** A {@link Prefetcher} runs ahead of a join. */
  PREFETCHING,
  /** A relation's access paths are freed after its last reader. */
  EARLY_RELEASE,
  /** Several threads build terms at once. It is never forced. */
  SHARED_TERMS,
  /** A row is removed. It is never forced. */
  REMOVAL
}
