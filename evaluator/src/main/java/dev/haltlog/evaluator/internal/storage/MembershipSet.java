package dev.haltlog.evaluator.internal.storage;

/**
 * One form of the set by which a relation tells whether it has a tuple. It appends each new tuple
 * to the relation's rows. {@link Membership} chooses the form.
 *
 * <p>Any number of threads may test and {@link #addConcurrently} at once. A test may then miss a
 * tuple that is being added, but never finds one that was not.
 */
sealed interface MembershipSet extends Prefetcher.Target
    permits TupleBitSet, BitMatrix, RowHashSet, FirstRowSet {
  boolean contains(int[] tuple);

  /** Appends the tuple if it is new, and returns whether it was. No other thread may be adding. */
  boolean add(int[] tuple);

  /** Must be called, while no other thread runs, before {@link #addConcurrently} is. */
  default void prepareForThreads() {}

  /** Appends the batch's new tuples, and returns their number. It scrambles the batch. */
  int addConcurrently(TupleBatch batch);

  /** Takes in rows that were appended without it. They lie in one page, and repeat no row. */
  void include(int from, int to);
}
