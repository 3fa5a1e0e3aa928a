package dev.haltlog.evaluator.internal.storage;

import dev.haltlog.evaluator.internal.control.LimitPoller;

/**
 * How one join adds its tuples to a relation. It starts by testing each against the relation's set,
 * and may give that up where the join has a cheaper way to know that a tuple is new. All methods
 * are for the engine's thread, while no other runs.
 */
public final class Insertion {
  private final Relation relation;
  private final Membership membership;
  private boolean areDistinct;

  Insertion(Relation relation, Membership membership) {
    this.relation = relation;
    this.membership = membership;
  }

  /** Declares, before any buffer is made, that no tuple will repeat another or a row. */
  public void assumeDistinct() {
    areDistinct = true;
    membership.fallBehind();
    relation.techniques().used(StorageTechnique.UNCHECKED_APPEND);
  }

  /**
   * Must come before each slice of the join. Returns whether even one thread should add through a
   * buffer.
   */
  public boolean prepare(LimitPoller poller) {
    if (areDistinct) {
      return true;
    }
    membership.update(poller);
    return membership.prefersBatches();
  }

  /** Must come between {@link #prepare} and a slice that several threads run. */
  public void prepareForThreads() {
    if (!areDistinct) {
      membership.set().prepareForThreads();
    }
  }

  /** How many rows one slice should add at most, so that the set can change its form in time. */
  public long rowsUntilReview() {
    return areDistinct ? Long.MAX_VALUE : membership.rowsUntilReview();
  }

  public InsertBuffer newBuffer(LimitPoller poller) {
    return new InsertBuffer(membership, relation.rows(), areDistinct, poller);
  }

  /** Must follow {@link #prepare}. From then on, tuples may be added only through such buffers. */
  public GroupBuffer newGroupBuffer(LimitPoller poller) {
    membership.fallBehind();
    return new GroupBuffer(membership.set(), relation.rows(), poller);
  }
}
